package org.feedcap.simulation.internal.inverters;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.feedcap.controllers.internal.inverter.Curve;
import org.feedcap.controllers.internal.inverter.Inverter;
import org.feedcap.powerflow.internal.model.Port;
import org.feedcap.powerflow.internal.model.PowerFlowResult;
import org.feedcap.simulation.internal.grid.Connection;
import org.feedcap.simulation.internal.grid.InverterSetpoints;

/**
 * One inverter as the search for the steady state sees it.
 *
 * <p>Its unknown is not the voltage u that it acts on, but its <em>drive</em>: u plus the fall in voltage that its
 * response to u would cause if all inverters responded alike. Adding the error in u to the drive then never overshoots,
 * however steep the curves are. The tables that lead back from the drive to u may be rough: they only steer the search.
 */
final class InverterResponse {
    /** Far enough beyond any curve's points to stand for all voltages. */
    private static final double[] OUTER_PU = {-10, 10};

    final InverterSetpoints setpoints;
    final int[] ports;
    final double perNominalV;
    final double noLoadPu;

    private final double puPerKw;
    private final Curve driveUncut;
    private final Curve limitKw;
    private final Curve voltageUncut;
    private final Curve voltageCut;

    /**
     * The two figures say how far its voltage moves, for each of its own kW and kvar, when all inverters move alike.
     */
    InverterResponse(Connection connection, double puPerKw, double puPerKvar) {
        this.puPerKw = puPerKw;
        setpoints = Objects.requireNonNull(connection.setpoints());
        ports = connection.fedPorts().stream().mapToInt(Port::index).toArray();
        perNominalV = 1 / connection.customer().nominalV();
        noLoadPu = perNominalV
                * connection.fedPorts().stream()
                        .mapToDouble(Port::noLoadV)
                        .max()
                        .orElseThrow();

        Inverter inverter = setpoints.inverter;
        double[] pu = DoubleStream.concat(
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
        driveUncut = new Curve(pu, uncut);
        limitKw = new Curve(pu, limits);
        voltageUncut = new Curve(uncut, pu);
        voltageCut = new Curve(cut, pu);
    }

    boolean isOn(int step) {
        return setpoints.outputKw[step] >= 0;
    }

    double drive(double voltagePu, int step) {
        double cutKw = Math.max(0, Math.min(setpoints.outputKw[step] - limitKw.at(voltagePu), setpoints.spareKw[step]));
        return driveUncut.at(voltagePu) + puPerKw * cutKw;
    }

    /** The inverse of {@link #drive}. */
    double voltagePu(double drive, int step) {
        double uncut = voltageUncut.at(drive);
        double cut = voltageCut.at(drive - puPerKw * setpoints.outputKw[step]);
        if (cut >= uncut) {
            return uncut;
        }
        double exhausted = voltageUncut.at(drive - puPerKw * setpoints.spareKw[step]);
        return cut > exhausted ? cut : exhausted;
    }

    double givenUpKw(double voltagePu, int step) {
        return setpoints.inverter.givenUpKw(voltagePu, setpoints.outputKw[step], setpoints.spareKw[step]);
    }

    double drawnKvar(double voltagePu, int step, double givenUpKw) {
        return setpoints.inverter.drawnKvar(voltagePu, setpoints.outputKw[step], givenUpKw);
    }

    /** Of the highest phase that it feeds. */
    double measuredPu(PowerFlowResult result, int column) {
        float volts = 0;
        for (int port : ports) {
            volts = result.volts[port][column] > volts ? result.volts[port][column] : volts;
        }
        return volts * perNominalV;
    }
}
