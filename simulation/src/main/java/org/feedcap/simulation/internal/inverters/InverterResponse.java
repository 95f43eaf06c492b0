package org.feedcap.simulation.internal.inverters;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.feedcap.controllers.internal.inverter.Curve;
import org.feedcap.controllers.internal.inverter.Inverter;

/**
 * One inverter as the search for the steady state sees it. It serves one thread.
 *
 * <p>Its unknown is not the voltage u that it acts on, but its <em>drive</em>: u plus the fall in voltage that its
 * response to u would cause if all inverters responded alike. Adding the error in u to the drive then never overshoots,
 * however steep the curves are. The tables that lead back from the drive to u may be rough: they only steer the search.
 */
final class InverterResponse {
    /** Far enough beyond any curve's points to stand for all voltages. */
    private static final double[] OUTER_PU = {-10, 10};

    private final double puPerKw;
    private final Curve.Cursor driveUncut;
    private final Curve.Cursor limitKw;
    private final Curve.Cursor voltageUncut;
    private final Curve.Cursor voltageExhausted;
    private final Curve.Cursor voltageCut;

    /** The voltages of the curves' points, and the least limit at any voltage up to each. */
    private final double[] pu;

    private final double[] leastLimitKw;

    /**
     * The two figures say how far its voltage moves, for each of its own kW and kvar, when all inverters move alike.
     */
    InverterResponse(Inverter inverter, double puPerKw, double puPerKvar) {
        this.puPerKw = puPerKw;
        pu = DoubleStream.concat(
                        Arrays.stream(OUTER_PU),
                        Stream.of(inverter.voltVar(), inverter.voltWatt())
                                .flatMapToDouble(curve ->
                                        IntStream.range(0, curve.points()).mapToDouble(curve::x)))
                .sorted()
                .distinct()
                .toArray();

        double[] uncut = new double[pu.length];
        double[] cut = new double[pu.length];
        double[] limits = new double[pu.length];
        for (int i = pu.length - 1; i >= 0; i--) {
            // Injecting costs active power too, but the tables must be monotone.
            limits[i] = Math.max(inverter.limitKw(pu[i]), i + 1 < pu.length ? limits[i + 1] : 0);
            uncut[i] = pu[i] + puPerKvar * inverter.voltVarKvar(pu[i]);
            cut[i] = uncut[i] - puPerKw * limits[i];
        }
        driveUncut = new Curve(pu, uncut).cursor();
        limitKw = new Curve(pu, limits).cursor();
        voltageUncut = new Curve(uncut, pu).cursor();
        voltageExhausted = new Curve(uncut, pu).cursor();
        voltageCut = new Curve(cut, pu).cursor();

        leastLimitKw = new double[pu.length];
        for (int i = 0; i < pu.length; i++) {
            leastLimitKw[i] = Math.min(inverter.limitKw(pu[i]), i > 0 ? leastLimitKw[i - 1] : inverter.kva());
        }
    }

    /** Up to this voltage the curves take nothing from the output. Between two points a limit is least at one end. */
    double uncutUpToPu(double outputKw) {
        int point = pu.length - 1;
        while (point >= 0 && leastLimitKw[point] < outputKw) {
            point--;
        }
        return point < 0 ? Double.NEGATIVE_INFINITY : pu[point];
    }

    double drive(double voltagePu, double outputKw, double spareKw) {
        double cutKw = outputKw - limitKw.at(voltagePu);
        return driveUncut.at(voltagePu) + (cutKw > 0 ? puPerKw * Math.min(cutKw, spareKw) : 0);
    }

    /** The inverse of {@link #drive}, if the result is a voltage at which nothing is cut. */
    double uncutVoltagePu(double drive) {
        return voltageUncut.at(drive);
    }

    /** The inverse of {@link #drive}. */
    double voltagePu(double drive, double outputKw, double spareKw) {
        double uncut = voltageUncut.at(drive);
        double cut = voltageCut.at(drive - puPerKw * outputKw);
        if (cut >= uncut) {
            return uncut;
        }
        double exhausted = voltageExhausted.at(drive - puPerKw * spareKw);
        return cut > exhausted ? cut : exhausted;
    }
}
