package org.feedcap.dss.internal.opendss;

import java.util.HashMap;
import java.util.Map;
import org.feedcap.dss.internal.engine.DssContext;
import org.feedcap.powerflow.internal.model.ScriptDemand;
import org.jspecify.annotations.Nullable;

/** Reads load shapes from the engine, each once, as points at even intervals. */
final class LoadShapes {
    private static final int RESAMPLED_S = 60;

    /** Ten years. Hours beyond that are a slip, and would fill the memory. */
    private static final double MOST_RESAMPLED_H = 87_840;

    /** Within this the engine takes an hour for a point's own. */
    private static final double SAME_HOUR_H = 1e-5;

    private final DssContext engine;
    private final Map<String, ScriptDemand.Shape> shapes = new HashMap<>();

    LoadShapes(DssContext engine) {
        this.engine = engine;
    }

    /** Null if it has no points. This ends the selection of an element. */
    ScriptDemand.@Nullable Shape named(String name) {
        return shapes.computeIfAbsent(name, unseen -> {
            DssContext.LoadShape shape = engine.loadShape(name);
            if (shape.active().length == 0) {
                return null;
            }
            double[] active = shape.active();
            double[] reactive = shape.reactive().length > 0 ? shape.reactive() : null;
            if (shape.intervalS() <= 0 && shape.hours().length == active.length) {
                boolean held =
                        engine.query("loadshape." + name + ".interpolation").equals("edge");
                active = byMinute(shape.hours(), active, held);
                reactive = reactive == null ? null : byMinute(shape.hours(), reactive, held);
            }
            double intervalS = shape.intervalS() > 0 ? shape.intervalS() : RESAMPLED_S;
            return new ScriptDemand.Shape(name, intervalS, shape.actual(), active, reactive);
        });
    }

    /** Points at hours of their own are held or joined by straight lines, and read at each minute's end. */
    private static double[] byMinute(double[] hours, double[] values, boolean held) {
        double lastHour = Math.min(hours[hours.length - 1], MOST_RESAMPLED_H);
        double[] minutes = new double[Math.max(1, (int) Math.round(lastHour * 3600 / RESAMPLED_S))];
        int next = 0;
        for (int minute = 0; minute < minutes.length; minute++) {
            double hour = (minute + 1) * RESAMPLED_S / 3600.0;
            while (next < hours.length - 1 && hours[next] < hour - SAME_HOUR_H) {
                next++;
            }
            int before = Math.max(0, next - 1);
            double span = hours[next] - hours[before];
            double share = held ? 0 : (hour - hours[before]) / span;
            boolean reached = span <= 0 || hours[next] < hour + SAME_HOUR_H;
            minutes[minute] = reached ? values[next] : values[before] + share * (values[next] - values[before]);
        }
        return minutes;
    }
}
