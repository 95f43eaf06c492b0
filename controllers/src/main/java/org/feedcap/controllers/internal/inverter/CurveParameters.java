package org.feedcap.controllers.internal.inverter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.feedcap.controllers.internal.settings.Parameter;
import org.feedcap.controllers.internal.settings.Settings;

/**
 * One curve as numbered pairs of parameters, since an FMU's parameters are numbers. A negative x leaves a point out.
 *
 * @param all x and y by turns
 */
public record CurveParameters(String name, List<Parameter> all) {
    private static final double HIGHEST_X = 1.5;

    static CurveParameters of(String name, int points, String xMeaning, String yMeaning, double lowestY) {
        List<Parameter> all = new ArrayList<>();
        for (int point = 1; point <= points; point++) {
            all.add(Parameter.number(
                    name + "_x" + point, "", -1, -1, HIGHEST_X, xMeaning + "; negative for no point."));
            all.add(Parameter.share(name + "_y" + point, 1, lowestY, 1, yMeaning + " at that point."));
        }
        return new CurveParameters(name, List.copyOf(all));
    }

    /** Throws IllegalArgumentException unless x rises and y never does. */
    Curve read(Settings settings) {
        double[] points = new double[all.size()];
        int count = 0;
        for (int at = 0; at < points.length; at += 2) {
            double x = settings.get(all.get(at));
            double y = settings.get(all.get(at + 1));
            if (x >= 0) {
                if (count > 0 && (x <= points[count - 2] || y > points[count - 1])) {
                    throw new IllegalArgumentException(name + " is not monotone at point " + (at / 2 + 1));
                }
                points[count++] = x;
                points[count++] = y;
            }
        }
        return Curve.of(Arrays.copyOf(points, count));
    }
}
