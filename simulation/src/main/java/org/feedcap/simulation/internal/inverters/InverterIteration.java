package org.feedcap.simulation.internal.inverters;

import java.util.Arrays;
import org.feedcap.powerflow.internal.control.AndersonAcceleration;
import org.feedcap.powerflow.internal.control.OuterLoop;
import org.feedcap.powerflow.internal.control.OuterLoop.Status;
import org.feedcap.powerflow.internal.model.Injections;
import org.feedcap.powerflow.internal.model.PowerFlowResult;

/**
 * The iteration towards one step's steady state: where every inverter's powers are what its curves ask at its voltage.
 *
 * <p>Very large plants may have no power flow until their curves have nearly settled. Then the iteration scales all of
 * them down, converges, and scales them up again from there (continuation).
 */
final class InverterIteration implements OuterLoop.Iteration {
    /** How far the voltage that an inverter acts on may be from the one that it gets. */
    private static final double TOLERANCE_PU = 2e-5;

    private static final int MAX_ITERATIONS = 1000;
    private static final int MOST_RETREATS = 4;

    /** Enough for scaled-down plants, whose solution is only a starting point. */
    private static final double ROUGH_TOLERANCE_PU = 1e-3;

    private static final double LEAST_GROWTH = 1.0 / 64;

    private final double[] actedOnPu;
    private final double[] settledPu;
    private final double[] givenUpKw;
    private final double[] drawnKvar;
    private final double[] errorPu;
    private final AndersonAcceleration drives;
    private final InverterResponse[] responses;
    private int step;
    private int iterations;
    private boolean driven;
    private int retreats;
    private double scale;
    private double settledScale;

    InverterIteration(InverterResponse[] responses) {
        this.responses = responses;
        int inverters = responses.length;
        actedOnPu = new double[inverters];
        settledPu = new double[inverters];
        givenUpKw = new double[inverters];
        drawnKvar = new double[inverters];
        errorPu = new double[inverters];
        drives = new AndersonAcceleration(inverters);
    }

    /** Every step starts from no load, so that its result does not depend on the steps solved before it. */
    @Override
    public void begin(int stepInBlock) {
        step = stepInBlock;
        for (int i = 0; i < responses.length; i++) {
            actOn(i, responses[i].noLoadPu);
        }
        resume();
    }

    @Override
    public void resume() {
        iterations = 0;
        growFromHere(0, 1);
    }

    private void growFromHere(double fromScale, double toScale) {
        System.arraycopy(actedOnPu, 0, settledPu, 0, settledPu.length);
        settledScale = fromScale;
        restartAt(toScale);
    }

    private void restartAt(double newScale) {
        scale = newScale;
        retreats = 0;
        driven = false;
        drives.restart();
    }

    private void actOn(int i, double voltagePu) {
        boolean on = responses[i].isOn(step);
        actedOnPu[i] = voltagePu;
        givenUpKw[i] = on ? responses[i].givenUpKw(voltagePu, step) : 0;
        drawnKvar[i] = on ? responses[i].drawnKvar(voltagePu, step, givenUpKw[i]) : 0;
    }

    @Override
    public void addTo(Injections injections, int at) {
        for (int i = 0; i < responses.length; i++) {
            int[] ports = responses[i].ports;
            double shrunkKw = scale < 1 ? (1 - scale) * Math.max(0, responses[i].setpoints.outputKw[step]) : 0;
            float kw = (float) (shrunkKw + scale * givenUpKw[i]) / ports.length;
            float kvar = (float) (scale * drawnKvar[i]) / ports.length;
            for (int port : ports) {
                injections.kw[port][at] += kw;
                injections.kvar[port][at] += kvar;
            }
        }
    }

    @Override
    public Status check(PowerFlowResult solved, int at) {
        if (!solved.converged[at]) {
            return recover();
        }
        if (isSteady(solved, at)) {
            if (scale == 1) {
                return Status.STABLE;
            }
            growFromHere(scale, Math.min(1, 2 * scale - settledScale));
            return Status.UNSTABLE;
        }
        if (!driven) {
            driven = true;
            for (int i = 0; i < responses.length; i++) {
                drives.x[i] = responses[i].drive(actedOnPu[i], step);
            }
        }
        drives.advance(errorPu);
        followDrives();
        return ++iterations < MAX_ITERATIONS ? Status.UNSTABLE : fail();
    }

    private boolean isSteady(PowerFlowResult solved, int at) {
        double tolerancePu = scale == 1 ? TOLERANCE_PU : ROUGH_TOLERANCE_PU;
        boolean steady = true;
        for (int i = 0; i < responses.length; i++) {
            InverterResponse response = responses[i];
            double measuredPu = response.measuredPu(solved, at);
            errorPu[i] = response.isOn(step) ? measuredPu - actedOnPu[i] : 0;
            // On a flat stretch of the curves, any voltage gives the same answer.
            steady = steady
                    && (Math.abs(errorPu[i]) <= tolerancePu
                            || (response.givenUpKw(measuredPu, step) == givenUpKw[i]
                                    && response.drawnKvar(measuredPu, step, givenUpKw[i]) == drawnKvar[i]));
        }
        return steady;
    }

    private Status recover() {
        if (retreats++ < MOST_RETREATS && drives.retreat()) {
            followDrives();
            return Status.UNSTABLE;
        }
        if (scale - settledScale <= LEAST_GROWTH) {
            return fail();
        }
        for (int i = 0; i < responses.length; i++) {
            actOn(i, settledPu[i]);
        }
        restartAt((settledScale + scale) / 2);
        return Status.UNSTABLE;
    }

    /** The households are then metered as if their inverters had no functions. */
    private Status fail() {
        Arrays.fill(givenUpKw, 0);
        Arrays.fill(drawnKvar, 0);
        return Status.FAILED;
    }

    private void followDrives() {
        for (int i = 0; i < responses.length; i++) {
            if (responses[i].isOn(step)) {
                actOn(i, responses[i].voltagePu(drives.x[i], step));
            }
        }
    }

    @Override
    public void record() {
        for (int i = 0; i < responses.length; i++) {
            responses[i].setpoints.givenUpKw[step] = givenUpKw[i];
            responses[i].setpoints.drawnKvar[step] = drawnKvar[i];
        }
    }
}
