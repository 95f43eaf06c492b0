package org.feedcap.simulation.internal.inverters;

import java.util.Arrays;
import org.feedcap.powerflow.internal.control.OuterLoop;
import org.feedcap.powerflow.internal.control.OuterLoop.Status;
import org.feedcap.powerflow.internal.model.Injections;
import org.feedcap.powerflow.internal.model.PowerFlowResult;

/** The search for one step's steady state: where every inverter's powers are what its curves ask at its voltage.
 *
 * <p>Very large plants may have no power flow until their curves have nearly settled. Then the search shrinks all of
 * them, settles, and lets them grow back from there.
 */
final class InverterIteration implements OuterLoop.Iteration {
    /** How far the voltage that an inverter acts on may be from the one that it gets. */
    private static final double TOLERANCE_PU = 2e-5;

    private static final int MOST_TRIALS = 1000;
    private static final int MOST_RETREATS = 4;

    /** Enough for shrunken plants, which only lead the way. */
    private static final double ROUGH_TOLERANCE_PU = 1e-3;

    private static final double LEAST_GROWTH = 1.0 / 64;

    private final double[] actedOnPu;
    private final double[] settledPu;
    private final double[] givenUpKw;
    private final double[] drawnKvar;
    private final double[] errorPu;
    private final AndersonAcceleration drives;
    private final InverterResponse[] responders;
    private int step;
    private int trials;
    private boolean driven;
    private int retreats;
    private double scale;
    private double settledScale;

    InverterIteration(InverterResponse[] responders) {
        this.responders = responders;
        int inverters = responders.length;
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
        for (int i = 0; i < responders.length; i++) {
            actOn(i, responders[i].noLoadPu);
        }
        resume();
    }

    @Override
    public void resume() {
        trials = 0;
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
        boolean on = responders[i].isOn(step);
        actedOnPu[i] = voltagePu;
        givenUpKw[i] = on ? responders[i].givenUpKw(voltagePu, step) : 0;
        drawnKvar[i] = on ? responders[i].drawnKvar(voltagePu, step, givenUpKw[i]) : 0;
    }

    @Override
    public void addTo(Injections trial, int at) {
        for (int i = 0; i < responders.length; i++) {
            int[] ports = responders[i].ports;
            double shrunkKw = scale < 1 ? (1 - scale) * Math.max(0, responders[i].setpoints.outputKw[step]) : 0;
            float kw = (float) (shrunkKw + scale * givenUpKw[i]) / ports.length;
            float kvar = (float) (scale * drawnKvar[i]) / ports.length;
            for (int port : ports) {
                trial.kw[port][at] += kw;
                trial.kvar[port][at] += kvar;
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
            for (int i = 0; i < responders.length; i++) {
                drives.x[i] = responders[i].drive(actedOnPu[i], step);
            }
        }
        drives.advance(errorPu);
        followDrives();
        return ++trials < MOST_TRIALS ? Status.UNSTABLE : fail();
    }

    private boolean isSteady(PowerFlowResult solved, int at) {
        double tolerancePu = scale == 1 ? TOLERANCE_PU : ROUGH_TOLERANCE_PU;
        boolean steady = true;
        for (int i = 0; i < responders.length; i++) {
            InverterResponse response = responders[i];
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
        for (int i = 0; i < responders.length; i++) {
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
        for (int i = 0; i < responders.length; i++) {
            if (responders[i].isOn(step)) {
                actOn(i, responders[i].voltagePu(drives.x[i], step));
            }
        }
    }

    @Override
    public void record() {
        for (int i = 0; i < responders.length; i++) {
            responders[i].setpoints.givenUpKw[step] = givenUpKw[i];
            responders[i].setpoints.drawnKvar[step] = drawnKvar[i];
        }
    }
}
