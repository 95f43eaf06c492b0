package org.feedcap.powerflow.internal.plants;

import java.util.function.IntToDoubleFunction;
import org.feedcap.powerflow.internal.switching.NetworkControl.Phases;
import org.jspecify.annotations.Nullable;

/**
 * A generator or PV plant of the script. Its first ports are its legs, which feed in equal parts. Where its control
 * measures other voltages than theirs, as many ports without power follow.
 *
 * @param noLoadV by port
 * @param band null if it feeds constant power at any voltage
 * @param sensor null without a control
 */
public record ScriptPlant(
        PlantOutput output, int legs, double[] noLoadV, @Nullable VoltageBand band, @Nullable Sensor sensor) {

    /**
     * Outside these volts across a leg, OpenDSS makes the leg the impedance that has its power at the band's edge.
     *
     * @param shareOutside of that power
     */
    public record VoltageBand(double lowV, double highV, double shareOutside) {
        double share(double volts) {
            if (volts > lowV && volts <= highV) {
                return 1;
            }
            double ratio = volts / (volts > highV ? highV : lowV);
            return shareOutside * ratio * ratio;
        }
    }

    /**
     * How the control makes one voltage of the last {@link #legs} ports.
     *
     * @param kva the inverter's rating
     */
    public record Sensor(Phases phases, double baseV, double kva) {}

    int ports() {
        return noLoadV.length;
    }

    boolean readsVoltage() {
        return band != null || sensor != null;
    }

    /** What a leg draws at this voltage, for each kW or kvar of the plant's {@link #output}. */
    double drawnShare(double volts) {
        return -(band == null ? 1 : band.share(volts)) / legs;
    }

    double noLoadSensedPu() {
        return sensedPu(port -> noLoadV[port]);
    }

    /** In a solution in which the plant's ports begin at {@code firstPort}. */
    double sensedPu(float[][] volts, int firstPort, int column) {
        return sensedPu(port -> volts[firstPort + port][column]);
    }

    private double sensedPu(IntToDoubleFunction volts) {
        if (sensor == null) {
            return 1;
        }
        double sensedV = sensor.phases == Phases.LOWEST ? Double.POSITIVE_INFINITY : 0;
        for (int port = ports() - legs; port < ports(); port++) {
            sensedV = switch (sensor.phases) {
                case LOWEST -> Math.min(sensedV, volts.applyAsDouble(port));
                case HIGHEST -> Math.max(sensedV, volts.applyAsDouble(port));
                case MEAN -> sensedV + volts.applyAsDouble(port) / legs;
            };
        }
        return sensedV / sensor.baseV;
    }
}
