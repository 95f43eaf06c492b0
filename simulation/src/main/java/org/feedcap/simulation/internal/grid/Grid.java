package org.feedcap.simulation.internal.grid;

import java.util.OptionalDouble;
import org.feedcap.powerflow.internal.model.Feeder;
import org.feedcap.powerflow.internal.model.GridCoupling;
import org.feedcap.powerflow.internal.model.PowerFlow;
import org.feedcap.powerflow.internal.model.PowerFlowResult;
import org.feedcap.powerflow.internal.vector.Kernels;
import org.feedcap.scenario.internal.model.Period;
import org.feedcap.simulation.internal.intervals.IntervalValues;
import org.feedcap.simulation.internal.intervals.Windows;
import org.feedcap.simulation.internal.parallel.ObjectPool;
import org.feedcap.simulation.internal.results.PowerFlowEngine;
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
     * @param lowSourcePu a second source voltage, at which undervoltage is checked
     * @param rise whether to solve without generation too
     */
    public record Extras(OptionalDouble lowSourcePu, boolean rise) {}

    private final Feeder feeder;
    private final PowerFlowEngine engine;
    private final Extras extras;
    private final Windows windows;

    private final boolean generation;
    private @Nullable Grid withoutGeneration;
    private @Nullable Grid firstWindow;
    private final ObjectPool<SliceSolver> solvers = new ObjectPool<>(() -> new SliceSolver(this, feeder().coupling()));

    public Grid(Feeder feeder, PowerFlowEngine engine, Extras extras, Windows windows) {
        this(feeder, engine, extras, windows, true);
    }

    private Grid(Feeder feeder, PowerFlowEngine engine, Extras extras, Windows windows, boolean generation) {
        this.generation = generation;
        this.feeder = feeder;
        this.engine = engine;
        this.extras = extras;
        this.windows = windows;
    }

    /** Without the script's PV, generators and storage. */
    public synchronized Grid withoutGeneration() {
        if (withoutGeneration == null && feeder.generates()) {
            withoutGeneration = new Grid(feeder, engine, extras, windows, false);
        }
        return withoutGeneration == null ? this : withoutGeneration;
    }

    public boolean isWithoutGeneration() {
        return !generation;
    }

    /** The same feeder over a period of one window. */
    public synchronized Grid firstWindow() {
        if (firstWindow == null) {
            Period period = windows.period();
            Period moment = new Period(period.zone(), period.startEpochS(), period.stepS(), windows.stepsPerWindow());
            firstWindow = new Grid(feeder, engine, extras, new Windows(moment), generation);
        }
        return firstWindow;
    }

    /** A number of windows that makes whole slices on any feeder. */
    public static int wholeSlices(Windows windows) {
        int few = windowsIn(SLICE_COLUMNS / 4, windows);
        return few * (windowsIn(SLICE_COLUMNS, windows) / few);
    }

    /** The most windows that are solved in one call. It never depends on the threads, so neither do the results. */
    int windowsPerSlice() {
        return feeder.ports().size() < LARGE_PORTS ? wholeSlices(windows) : windowsIn(SLICE_COLUMNS / 4, windows);
    }

    /**
     * The same for a simulation with this coupling. Minutes without controls are solved as fast in a quarter of a slice,
     * and scenarios agree more often for that long.
     */
    int windowsPerSlice(GridCoupling coupling) {
        boolean plainMinutes =
                windows.period().stepS() == 60 && engine == PowerFlowEngine.REDUCED && !coupling.readsGrid();
        return plainMinutes ? windowsIn(SLICE_COLUMNS / 4, windows) : windowsPerSlice();
    }

    /** Quarters may be solved in one call where each is a tile of its own, since then joining them changes no result. */
    int windowsPerCall(GridCoupling coupling) {
        return Kernels.vectorised() ? windowsPerSlice() : windowsPerSlice(coupling);
    }

    private static int windowsIn(int columns, Windows windows) {
        return Math.max(1, columns / Math.max(windows.stepsPerWindow(), windows.intervalsPerWindow()));
    }

    public Feeder feeder() {
        return feeder;
    }

    public PowerFlowEngine engine() {
        return engine;
    }

    public Windows windows() {
        return windows;
    }

    /** Solves a kept operating point again. */
    public PowerFlowResult solve(OperatingPoint point) {
        PowerFlowResult result = feeder.newReadings(point.steps());
        solve(point, result);
        return result;
    }

    void solve(OperatingPoint point, PowerFlowResult into) {
        solvers.lend(solver -> solver.solve(point, into));
    }

    Extras extras() {
        return extras;
    }

    ObjectPool<SliceSolver> solvers() {
        return solvers;
    }

    PowerFlow newPowerFlow() {
        if (!generation && feeder.whyNotReducible().isPresent()) {
            return feeder.openDssWithoutGeneration();
        }
        return engine == PowerFlowEngine.REDUCED ? feeder.reduced() : feeder.openDss();
    }

    public IntervalValues.Shape shape() {
        return new IntervalValues.Shape(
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
        if (firstWindow != null) {
            firstWindow.close();
        }
        solvers.clear(SliceSolver::close);
    }
}
