package org.feedcap.study.internal.grid;

import java.util.OptionalDouble;
import org.feedcap.dss.internal.Feeder;
import org.feedcap.dss.internal.PowerFlow;
import org.feedcap.dss.internal.Readings;
import org.feedcap.study.internal.intervals.Beats;
import org.feedcap.study.internal.intervals.Intervals;
import org.feedcap.study.internal.parallel.Shelf;
import org.feedcap.study.internal.results.PowerFlowEngine;
import org.jspecify.annotations.Nullable;

/** A feeder with the engine that solves it. All simulations on it share its buffers and engine contexts. */
public final class Grid implements AutoCloseable {
    /** Whole intervals and whole vector tiles, and few enough to stay in the processor's cache. */
    private static final int SLICE_COLUMNS = 320;

    /** From this many ports on, only a quarter of that does. */
    private static final int LARGE_PORTS = 250;

    /**
     * What is solved beside the scenario itself.
     *
     * @param lowSourcePu a second source voltage, at which undervoltage is judged
     * @param rise whether to solve without generation too
     */
    public record Extras(OptionalDouble lowSourcePu, boolean rise) {}

    private final Feeder feeder;
    private final PowerFlowEngine engine;
    private final Extras extras;
    private final Beats beats;

    private final boolean generation;
    private @Nullable Grid withoutGeneration;
    private final Shelf<SliceSolver> solvers = new Shelf<>(() -> new SliceSolver(this, feeder().coupling()));

    Grid(Feeder feeder, PowerFlowEngine engine, Extras extras, Beats beats) {
        this(feeder, engine, extras, beats, true);
    }

    private Grid(Feeder feeder, PowerFlowEngine engine, Extras extras, Beats beats, boolean generation) {
        this.generation = generation;
        this.feeder = feeder;
        this.engine = engine;
        this.extras = extras;
        this.beats = beats;
    }

    /** Without the script's generators and storage. Its plain PV is off when given no sun. */
    public synchronized Grid withoutGeneration() {
        if (withoutGeneration == null && feeder.whyNotReducible().isPresent()) {
            withoutGeneration = new Grid(feeder, engine, extras, beats, false);
        }
        return withoutGeneration == null ? this : withoutGeneration;
    }

    /** A number of beats that makes whole slices on any feeder. */
    public static int wholeSlices(Beats beats) {
        int few = beatsIn(SLICE_COLUMNS / 4, beats);
        return few * (beatsIn(SLICE_COLUMNS, beats) / few);
    }

    /** How many beats are solved in one call. It never depends on the threads, so neither do the results. */
    int beatsPerSlice() {
        return feeder.ports().size() < LARGE_PORTS ? wholeSlices(beats) : beatsIn(SLICE_COLUMNS / 4, beats);
    }

    private static int beatsIn(int columns, Beats beats) {
        return Math.max(1, columns / Math.max(beats.stepsPerBeat(), beats.intervalsPerBeat()));
    }

    public Feeder feeder() {
        return feeder;
    }

    public PowerFlowEngine engine() {
        return engine;
    }

    public Beats beats() {
        return beats;
    }

    /** Solves a kept moment again. */
    public Readings solve(Moment moment) {
        Readings readings = feeder.newReadings(moment.steps());
        solve(moment, readings);
        return readings;
    }

    void solve(Moment moment, Readings into) {
        solvers.lend(solver -> solver.solve(moment, into));
    }

    Extras extras() {
        return extras;
    }

    Shelf<SliceSolver> solvers() {
        return solvers;
    }

    PowerFlow newPowerFlow() {
        if (!generation) {
            return feeder.openDssWithoutGeneration();
        }
        return engine == PowerFlowEngine.REDUCED ? feeder.reduced() : feeder.openDss();
    }

    public Intervals.Shape shape() {
        return new Intervals.Shape(
                feeder.ports().size(),
                feeder.elements().size(),
                feeder.threePhaseBuses().size(),
                extras.lowSourcePu().isPresent(),
                extras.rise());
    }

    @Override
    public synchronized void close() {
        if (withoutGeneration != null) {
            withoutGeneration.close();
        }
        solvers.clear(SliceSolver::close);
    }
}
