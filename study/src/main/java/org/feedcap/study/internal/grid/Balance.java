package org.feedcap.study.internal.grid;

import java.util.Arrays;
import org.feedcap.dss.internal.Injections;
import org.feedcap.dss.internal.Readings;

/** The search for one step's steady state: where every inverter's powers are what its curves ask at its voltage.
 *
 * <p>Very large plants may have no power flow until their curves have nearly settled. Then the search shrinks all of
 * them, settles, and lets them grow back from there.
 */
final class Balance {
    /** How far the voltage that an inverter acts on may be from the one that it gets. */
    private static final double TOLERANCE_PU = 2e-5;

    private static final int MOST_TRIALS = 1000;
    private static final int MOST_RETREATS = 4;

    /** Enough for shrunken plants, which only lead the way. */
    private static final double ROUGH_TOLERANCE_PU = 1e-3;

    private static final double LEAST_GROWTH = 1.0 / 64;

    enum State {
        SEARCHING,
        STEADY,
        FAILED
    }

    /** In the caller's injections. */
    int column;

    private final double[] actedOnPu;
    private final double[] settledPu;
    private final double[] givenUpKw;
    private final double[] drawnKvar;
    private final double[] errorPu;
    private final Anderson drives;
    private Responder[] responders = {};
    private int step;
    private int trials;
    private boolean driven;
    private int retreats;
    private double scale;
    private double settledScale;

    Balance(int inverters) {
        actedOnPu = new double[inverters];
        settledPu = new double[inverters];
        givenUpKw = new double[inverters];
        drawnKvar = new double[inverters];
        errorPu = new double[inverters];
        drives = new Anderson(inverters);
    }

    int size() {
        return errorPu.length;
    }

    /** Every step starts from no load, so that its result does not depend on the steps solved before it. */
    void begin(Responder[] all, int inColumn, int stepInBlock) {
        responders = all;
        column = inColumn;
        step = stepInBlock;
        for (int i = 0; i < all.length; i++) {
            actOn(i, all[i].noLoadPu);
        }
        resume();
    }

    /** Searches on from the present powers, on a feeder that has changed. */
    void resume() {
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

    /** Adds the inverters' answers to a column that holds the homes' powers without them. */
    void addTo(Injections trial, int at) {
        for (int i = 0; i < responders.length; i++) {
            int[] ports = responders[i].ports;
            double shrunkKw = scale < 1 ? (1 - scale) * Math.max(0, responders[i].support.outputKw[step]) : 0;
            float kw = (float) (shrunkKw + scale * givenUpKw[i]) / ports.length;
            float kvar = (float) (scale * drawnKvar[i]) / ports.length;
            for (int port : ports) {
                trial.kw[port][at] += kw;
                trial.kvar[port][at] += kvar;
            }
        }
    }

    /** Looks at a trial's solution, and prepares the next trial if one is needed. */
    State judge(Readings solved, int at) {
        if (!solved.converged[at]) {
            return recover();
        }
        if (isSteady(solved, at)) {
            if (scale == 1) {
                return State.STEADY;
            }
            growFromHere(scale, Math.min(1, 2 * scale - settledScale));
            return State.SEARCHING;
        }
        if (!driven) {
            driven = true;
            for (int i = 0; i < responders.length; i++) {
                drives.x[i] = responders[i].drive(actedOnPu[i], step);
            }
        }
        drives.advance(errorPu);
        followDrives();
        return ++trials < MOST_TRIALS ? State.SEARCHING : fail();
    }

    private boolean isSteady(Readings solved, int at) {
        double tolerancePu = scale == 1 ? TOLERANCE_PU : ROUGH_TOLERANCE_PU;
        boolean steady = true;
        for (int i = 0; i < responders.length; i++) {
            Responder responder = responders[i];
            double measuredPu = responder.measuredPu(solved, at);
            errorPu[i] = responder.isOn(step) ? measuredPu - actedOnPu[i] : 0;
            // On a flat stretch of the curves, any voltage gives the same answer.
            steady = steady
                    && (Math.abs(errorPu[i]) <= tolerancePu
                            || (responder.givenUpKw(measuredPu, step) == givenUpKw[i]
                                    && responder.drawnKvar(measuredPu, step, givenUpKw[i]) == drawnKvar[i]));
        }
        return steady;
    }

    private State recover() {
        if (retreats++ < MOST_RETREATS && drives.retreat()) {
            followDrives();
            return State.SEARCHING;
        }
        if (scale - settledScale <= LEAST_GROWTH) {
            return fail();
        }
        for (int i = 0; i < responders.length; i++) {
            actOn(i, settledPu[i]);
        }
        restartAt((settledScale + scale) / 2);
        return State.SEARCHING;
    }

    /** The homes are then metered as if their inverters had no functions. */
    private State fail() {
        Arrays.fill(givenUpKw, 0);
        Arrays.fill(drawnKvar, 0);
        return State.FAILED;
    }

    private void followDrives() {
        for (int i = 0; i < responders.length; i++) {
            if (responders[i].isOn(step)) {
                actOn(i, responders[i].voltagePu(drives.x[i], step));
            }
        }
    }

    /** Hands the powers to the homes. */
    void record() {
        for (int i = 0; i < responders.length; i++) {
            responders[i].support.givenUpKw[step] = givenUpKw[i];
            responders[i].support.drawnKvar[step] = drawnKvar[i];
        }
    }
}
