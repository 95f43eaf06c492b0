package org.feedcap.study.internal.simulation;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.feedcap.study.internal.casefile.Coordination;
import org.feedcap.study.internal.grid.Connection;
import org.feedcap.study.internal.grid.EngineCheck;
import org.feedcap.study.internal.grid.Flows;
import org.feedcap.study.internal.grid.Grid;
import org.feedcap.study.internal.grid.GridRun;
import org.feedcap.study.internal.grid.VoltageFeedback;
import org.feedcap.study.internal.homes.Home;
import org.feedcap.study.internal.homes.Pools;
import org.feedcap.study.internal.intervals.Intervals;
import org.feedcap.study.internal.metrics.Energy;
import org.feedcap.study.internal.metrics.HomeEnergy;
import org.feedcap.study.internal.parallel.Workers;
import org.feedcap.study.internal.profiles.Profile;
import org.feedcap.study.internal.results.PowerFlowEngine;
import org.jspecify.annotations.Nullable;

/** One set of homes on one feeder, or on none, within a pass. */
public final class Simulation implements AutoCloseable {
    /**
     * What to work out.
     *
     * @param beats those in which the feeder is solved; null for all. Homes are always stepped throughout.
     * @param series whether to keep every step of every home and of the feeder
     * @param traced the places of homes whose steps are kept in any case
     */
    public record Scope(@Nullable BitSet beats, boolean series, Set<Integer> traced) {
        public static final Scope WHOLE = new Scope(null, false, Set.of());

        public static Scope only(@Nullable BitSet beats) {
            return new Scope(beats, false, Set.of());
        }
    }

    private final Scope scope;
    private final List<HomeRun> homes = new ArrayList<>();
    private final List<StepController> lockstep = new ArrayList<>();
    private final List<Consumer<Block>> sideBySide = new ArrayList<>();
    private final List<Consumer<Block>> observers = new ArrayList<>();
    private @Nullable Pool pool;
    private @Nullable GridRun gridRun;
    private @Nullable VoltageFeedback feedback;

    Simulation(Setup setup, List<Home> sized, Scope scope, StepControllers controllers, int beatsPerBlock) {
        this.scope = scope;
        List<StepController> householdsInLockstep = new ArrayList<>();
        Coordination coordination = setup.scenario().coordination();
        if (coordination.mode() == Coordination.Mode.INDIVIDUAL) {
            for (int i = 0; i < sized.size(); i++) {
                homes.add(controllers.single(
                        sized.get(i), i, setup, scope.series() || scope.traced().contains(i), householdsInLockstep));
            }
        } else {
            Home sum = Pools.sum(sized, coordination);
            List<Home> members =
                    coordination.mode() == Coordination.Mode.CENTRAL ? Pools.centralised(sized, sum) : sized;
            members.forEach(home -> homes.add(new HomeRun(home, setup, controllers.rows(), true)));
            pool = controllers.pool(homes, sum, setup, householdsInLockstep);
        }
        setup.controls().forEach(control -> controllers.operator(control, homes, setup, lockstep));
        lockstep.addAll(householdsInLockstep);
        Grid grid = setup.grid();
        if (grid != null) {
            Flows flows = flows(setup, grid, controllers.rows());
            BitSet beats = scope.beats();
            int mostBeats = beats == null ? beatsPerBlock : Math.min(beatsPerBlock, beats.cardinality());
            gridRun = new GridRun(grid, flows, mostBeats, scope.series());
            feedback = lockstep.isEmpty() ? null : new VoltageFeedback(grid, flows);
        }
    }

    private Flows flows(Setup setup, Grid grid, InputRows rows) {
        List<Connection> connections = new ArrayList<>();
        for (int i = 0; i < homes.size(); i++) {
            connections.add(homes.get(i).connectTo(grid.feeder().customers().get(i)));
        }
        Profile sourcePu = setup.sourcePu();
        Profile sun = setup.sunKwPerKwp();
        return new Flows(
                setup.scenario().period(),
                connections,
                sourcePu == null ? null : rows.of(sourcePu),
                sun == null ? rows.constant(0) : rows.of(sun),
                setup.controls().stream()
                        .flatMap(control -> control.outerLoop(connections).stream())
                        .toList(),
                setup.couplingOnFeeder(homes.stream().map(run -> run.home).toList()));
    }

    /** In the feeder's order; a central battery comes last. */
    public List<HomeRun> homes() {
        return homes;
    }

    /** Null if there is no feeder. */
    public @Nullable GridRun gridRun() {
        return gridRun;
    }

    /** Of the block under way. There must be a feeder. */
    public Intervals intervals() {
        return Objects.requireNonNull(gridRun).intervals();
    }

    /** Of all blocks so far. */
    public List<HomeEnergy> energies() {
        return homes.stream()
                .map(run ->
                        new HomeEnergy(run.home.facts(), run.energy(), run.audit == null ? null : run.audit.conduct()))
                .toList();
    }

    /** Empty unless the homes act as one. */
    public Optional<Energy> poolEnergy() {
        return Optional.ofNullable(pool).map(Pool::energy);
    }

    /** The observer is called after each block, in time order, when all simulations of the pass are through with it. */
    public void observe(Consumer<Block> observer) {
        observers.add(observer);
    }

    /** As {@link #observe}, for one that shares nothing with the others of its kind. These run first, on any thread. */
    public void observeSideBySide(Consumer<Block> observer) {
        sideBySide.add(observer);
    }

    /** Starts keeping the steps that OpenDSS is to solve again; null unless the reduced engine solves the feeder. */
    public @Nullable EngineCheck checkEngine(long seed) {
        GridRun run = gridRun;
        if (run == null || run.grid().engine() != PowerFlowEngine.REDUCED) {
            return null;
        }
        EngineCheck check = new EngineCheck(run.grid(), seed);
        observeSideBySide(block -> check.watch(run, block.firstStep()));
        return check;
    }

    /** Scenarios often draw the very same powers for hours on end: at night, or while no cap binds. */
    void shareWith(List<Simulation> earlier) {
        if (gridRun != null && scope.beats() == null) {
            gridRun.shareWith(earlier.stream()
                    .filter(other -> other.scope.beats() == null)
                    .flatMap(other -> Stream.ofNullable(other.gridRun))
                    .toList());
        }
    }

    void copyShared() {
        if (gridRun != null) {
            gridRun.copyShared();
        }
    }

    void solve(Block block, Workers workers) {
        for (int t = 0; feedback != null && t < block.steps(); t++) {
            for (StepController controller : lockstep) {
                controller.observe(feedback);
                controller.advance(block, t, t + 1);
            }
            feedback.solve(block.firstStep(), block.firstStep() + t);
        }
        if (gridRun != null) {
            gridRun.solve(block.firstStep(), beatsToSolve(block), workers);
        }
    }

    private int[] beatsToSolve(Block block) {
        BitSet beats = scope.beats();
        return beats == null
                ? IntStream.range(block.firstBeat(), block.endBeat()).toArray()
                : beats.get(block.firstBeat(), block.endBeat()).stream()
                        .map(i -> block.firstBeat() + i)
                        .toArray();
    }

    void report(Block block, Workers workers) {
        workers.forEach(sideBySide.size(), i -> sideBySide.get(i).accept(block));
        observers.forEach(observer -> observer.accept(block));
    }

    @Override
    public void close() {
        if (gridRun != null) {
            gridRun.close();
        }
        if (feedback != null) {
            feedback.close();
        }
    }
}
