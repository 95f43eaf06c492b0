package org.feedcap.simulation.internal.inverters;

import java.util.Arrays;
import org.feedcap.powerflow.internal.control.AndersonAcceleration;
import org.feedcap.powerflow.internal.control.OuterLoop;
import org.feedcap.powerflow.internal.control.OuterLoop.Status;
import org.feedcap.powerflow.internal.model.Injections;
import org.feedcap.powerflow.internal.model.PowerFlowResult;

/**
 * The iteration towards each step's steady state: where every inverter's powers are what its curves ask at its voltage.
 *
 * <p>Very large plants may have no power flow until their curves have nearly settled. Then the iteration scales all of
 * them down, converges, and scales them up again from there (continuation).
 */
final class InverterIterations implements OuterLoop.Iterations {
    /** How far the voltage that an inverter acts on may be from the one that it gets. */
    private static final double TOLERANCE_PU = 2e-5;

    private static final int MAX_ITERATIONS = 1000;
    private static final int MOST_RETREATS = 4;

    /** Enough for scaled-down plants, whose solution is only a starting point. */
    private static final double ROUGH_TOLERANCE_PU = 1e-3;

    private static final double LEAST_GROWTH = 1.0 / 64;

    private final InverterRows[] inverters;
    private final AndersonAcceleration drives;
    private final double[][] errorPu;

    // By place.
    private int[] steps = {};
    private final int[] iterations;
    private final int[] retreats;
    private final boolean[] driven;
    private final double[] scale;
    private final double[] settledScale;

    InverterIterations(InverterRows[] inverters, int places) {
        this.inverters = inverters;
        drives = new AndersonAcceleration(inverters.length, places);
        errorPu = new double[inverters.length][places];
        iterations = new int[places];
        retreats = new int[places];
        driven = new boolean[places];
        scale = new double[places];
        settledScale = new double[places];
    }

    /** Every step starts from no load, so that its result does not depend on the steps solved before it. */
    @Override
    public void begin(int[] stepsInBlock) {
        steps = stepsInBlock;
        for (InverterRows inverter : inverters) {
            inverter.begin(steps);
        }
        drives.restartAll();
        for (int place = 0; place < steps.length; place++) {
            iterations[place] = 0;
            settledScale[place] = 0;
            restartAt(place, 1);
        }
    }

    @Override
    public void resume(int place) {
        iterations[place] = 0;
        growFromHere(place, 0, 1);
    }

    private void growFromHere(int place, double fromScale, double toScale) {
        for (InverterRows inverter : inverters) {
            inverter.noteAsSettled(place);
        }
        settledScale[place] = fromScale;
        restartAt(place, toScale);
    }

    private void restartAt(int place, double newScale) {
        scale[place] = newScale;
        retreats[place] = 0;
        driven[place] = false;
        drives.restart(place);
    }

    @Override
    public void addTo(Injections injections, int[] open) {
        for (InverterRows inverter : inverters) {
            inverter.addTo(injections, open, scale);
        }
    }

    @Override
    public void check(PowerFlowResult solved, int[] open, Status[] statuses) {
        boolean[] unsteady = measure(solved, open, statuses);
        int[] starting = new int[open.length];
        int[] moving = new int[open.length];
        int starts = 0;
        int moves = 0;
        for (int column = 0; column < open.length; column++) {
            int place = open[column];
            if (statuses[column] != Status.STABLE) {
                continue;
            }
            if (!solved.converged[column]) {
                statuses[column] = recover(place);
            } else if (!unsteady[column]) {
                statuses[column] = scale[place] == 1 ? Status.STABLE : grow(place);
            } else if (++iterations[place] >= MAX_ITERATIONS) {
                statuses[column] = fail(place);
            } else {
                statuses[column] = Status.UNSTABLE;
                moving[moves++] = place;
                if (!driven[place]) {
                    driven[place] = true;
                    starting[starts++] = place;
                }
            }
        }
        if (moves > 0) {
            advance(Arrays.copyOf(starting, starts), Arrays.copyOf(moving, moves));
        }
    }

    /** By column, whether some inverter is not on its curves. */
    private boolean[] measure(PowerFlowResult solved, int[] open, Status[] statuses) {
        double[] tolerancesPu = new double[open.length];
        for (int column = 0; column < open.length; column++) {
            double tolerancePu = scale[open[column]] == 1 ? TOLERANCE_PU : ROUGH_TOLERANCE_PU;
            boolean asked = statuses[column] == Status.STABLE && solved.converged[column];
            tolerancesPu[column] = asked ? tolerancePu : Double.POSITIVE_INFINITY;
        }
        boolean[] unsteady = new boolean[open.length];
        for (int i = 0; i < inverters.length; i++) {
            inverters[i].measure(solved, open, tolerancesPu, errorPu[i], unsteady);
        }
        return unsteady;
    }

    private void advance(int[] starting, int[] moving) {
        for (int i = 0; i < inverters.length; i++) {
            inverters[i].startDrives(starting, drives.x[i]);
        }
        drives.advance(errorPu, moving);
        followDrives(moving);
    }

    private void followDrives(int... places) {
        for (int i = 0; i < inverters.length; i++) {
            inverters[i].followDrives(places, drives.x[i]);
        }
    }

    private Status grow(int place) {
        growFromHere(place, scale[place], Math.min(1, 2 * scale[place] - settledScale[place]));
        return Status.UNSTABLE;
    }

    private Status recover(int place) {
        if (retreats[place]++ < MOST_RETREATS && drives.retreat(place)) {
            followDrives(place);
            return Status.UNSTABLE;
        }
        if (scale[place] - settledScale[place] <= LEAST_GROWTH) {
            return fail(place);
        }
        for (InverterRows inverter : inverters) {
            inverter.returnToSettled(place);
        }
        restartAt(place, (settledScale[place] + scale[place]) / 2);
        return Status.UNSTABLE;
    }

    private Status fail(int place) {
        for (InverterRows inverter : inverters) {
            inverter.giveUp(place);
        }
        return Status.FAILED;
    }

    @Override
    public void record() {
        for (InverterRows inverter : inverters) {
            inverter.record(steps);
        }
    }
}
