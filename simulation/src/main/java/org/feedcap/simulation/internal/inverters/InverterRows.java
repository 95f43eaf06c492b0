package org.feedcap.simulation.internal.inverters;

import java.util.Arrays;
import java.util.Objects;
import org.feedcap.controllers.internal.inverter.Curve;
import org.feedcap.controllers.internal.inverter.Inverter;
import org.feedcap.powerflow.internal.model.Injections;
import org.feedcap.powerflow.internal.model.Port;
import org.feedcap.powerflow.internal.model.PowerFlowResult;
import org.feedcap.simulation.internal.grid.Connection;
import org.feedcap.simulation.internal.grid.InverterSetpoints;

/** One inverter in all the steps under way, as rows with a place for each step. */
final class InverterRows {
    private final InverterSetpoints setpoints;
    private final Inverter inverter;
    private final InverterResponse response;
    private final Curve.Cursor voltVar;
    private final int[] ports;
    private final double perNominalV;
    private final double noLoadPu;

    /** Negative while it is off. */
    private final double[] outputKw;

    private final double[] spareKw;
    private final double[] actedOnPu;
    private final double[] settledPu;
    private final double[] givenUpKw;
    private final double[] drawnKvar;
    private final float[] highestV;
    private boolean everOn;

    /** Up to this voltage nothing is cut in any of the steps, which saves most of the arithmetic. */
    private double uncutUpToPu;

    InverterRows(Connection connection, InverterResponse response, int places) {
        this.response = response;
        setpoints = Objects.requireNonNull(connection.setpoints());
        inverter = setpoints.inverter;
        voltVar = inverter.voltVar().cursor();
        ports = connection.fedPorts().stream().mapToInt(Port::index).toArray();
        perNominalV = 1 / connection.customer().nominalV();
        noLoadPu = perNominalV
                * connection.fedPorts().stream()
                        .mapToDouble(Port::noLoadV)
                        .max()
                        .orElseThrow();
        outputKw = new double[places];
        spareKw = new double[places];
        actedOnPu = new double[places];
        settledPu = new double[places];
        givenUpKw = new double[places];
        drawnKvar = new double[places];
        highestV = new float[places];
    }

    /** Takes up these steps, and acts on its voltage without load. */
    void begin(int[] steps) {
        double mostKw = -1;
        for (int place = 0; place < steps.length; place++) {
            outputKw[place] = setpoints.outputKw[steps[place]];
            spareKw[place] = setpoints.spareKw[steps[place]];
            mostKw = outputKw[place] > mostKw ? outputKw[place] : mostKw;
        }
        everOn = mostKw >= 0;
        uncutUpToPu = response.uncutUpToPu(mostKw);
        Arrays.fill(actedOnPu, noLoadPu);
        Arrays.fill(settledPu, noLoadPu);
        Arrays.fill(givenUpKw, 0);
        Arrays.fill(drawnKvar, 0);
        for (int place = 0; everOn && place < steps.length; place++) {
            if (isOn(place)) {
                actOn(place, noLoadPu);
            }
        }
    }

    private boolean isOn(int place) {
        return outputKw[place] >= 0;
    }

    private void actOn(int place, double voltagePu) {
        double kw = givenUpKwAt(place, voltagePu);
        actedOnPu[place] = voltagePu;
        givenUpKw[place] = kw;
        drawnKvar[place] = drawnKvarAt(place, voltagePu, kw);
    }

    private double givenUpKwAt(int place, double voltagePu) {
        return voltagePu <= uncutUpToPu ? 0 : inverter.givenUpKw(voltagePu, outputKw[place], spareKw[place]);
    }

    private double drawnKvarAt(int place, double voltagePu, double givenUp) {
        return inverter.voltVar().isUsed()
                ? inverter.possibleKvar(voltVar.at(voltagePu), outputKw[place])
                : inverter.drawnKvar(voltagePu, outputKw[place], givenUp);
    }

    /** Splits its powers equally over the phases that it feeds. By place, the whole plant may be scaled down. */
    void addTo(Injections injections, int[] open, double[] scales) {
        double share = 1.0 / ports.length;
        for (int phase = 0; everOn && phase < ports.length; phase++) {
            float[] kw = injections.kw[ports[phase]];
            float[] kvar = injections.kvar[ports[phase]];
            for (int column = 0; column < open.length; column++) {
                int place = open[column];
                double scale = scales[place];
                double shrunkKw = scale < 1 && isOn(place) ? (1 - scale) * outputKw[place] : 0;
                kw[column] += (float) (share * (shrunkKw + scale * givenUpKw[place]));
                kvar[column] += (float) (share * scale * drawnKvar[place]);
            }
        }
    }

    /**
     * Writes by place how far its voltage is above the one that it acts on, and marks the columns in which that
     * matters. It skips those whose tolerance is infinite.
     */
    void measure(PowerFlowResult solved, int[] open, double[] tolerancesPu, double[] errorPu, boolean[] unsteady) {
        if (!everOn) {
            Arrays.fill(errorPu, 0);
            return;
        }
        float[] volts = highestV(solved, open.length);
        for (int column = 0; column < open.length; column++) {
            int place = open[column];
            if (isOn(place) && tolerancesPu[column] < Double.POSITIVE_INFINITY) {
                double measuredPu = volts[column] * perNominalV;
                errorPu[place] = measuredPu - actedOnPu[place];
                if (!unsteady[column] && Math.abs(errorPu[place]) > tolerancesPu[column]) {
                    unsteady[column] = !givesTheSameAt(place, measuredPu);
                }
            } else {
                errorPu[place] = 0;
            }
        }
    }

    /** Of the phases that it feeds. */
    private float[] highestV(PowerFlowResult solved, int columns) {
        float[] highest = solved.volts[ports[0]];
        for (int phase = 1; phase < ports.length; phase++) {
            float[] volts = solved.volts[ports[phase]];
            for (int column = 0; column < columns; column++) {
                highestV[column] = Math.max(highest[column], volts[column]);
            }
            highest = highestV;
        }
        return highest;
    }

    /** On a flat stretch of the curves, any voltage gives the same answer. */
    private boolean givesTheSameAt(int place, double voltagePu) {
        return givenUpKwAt(place, voltagePu) == givenUpKw[place]
                && drawnKvarAt(place, voltagePu, givenUpKw[place]) == drawnKvar[place];
    }

    /** Writes the drives of the voltages that it acts on. */
    void startDrives(int[] places, double[] drives) {
        for (int place : places) {
            drives[place] = response.drive(actedOnPu[place], outputKw[place], spareKw[place]);
        }
    }

    void followDrives(int[] places, double[] drives) {
        for (int place : places) {
            if (isOn(place)) {
                double pu = response.uncutVoltagePu(drives[place]);
                actOn(
                        place,
                        pu <= uncutUpToPu ? pu : response.voltagePu(drives[place], outputKw[place], spareKw[place]));
            }
        }
    }

    void noteAsSettled(int place) {
        settledPu[place] = actedOnPu[place];
    }

    void returnToSettled(int place) {
        if (isOn(place)) {
            actOn(place, settledPu[place]);
        }
    }

    /** The household is then metered as if its inverter had no functions. */
    void giveUp(int place) {
        givenUpKw[place] = 0;
        drawnKvar[place] = 0;
    }

    void record(int[] steps) {
        for (int place = 0; place < steps.length; place++) {
            setpoints.givenUpKw[steps[place]] = givenUpKw[place];
            setpoints.drawnKvar[steps[place]] = drawnKvar[place];
        }
    }
}
