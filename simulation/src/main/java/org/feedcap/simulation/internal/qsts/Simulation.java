package org.feedcap.simulation.internal.qsts;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.feedcap.powerflow.internal.model.Customer;
import org.feedcap.profiles.internal.supply.Profile;
import org.feedcap.scenario.internal.model.Coordination;
import org.feedcap.simulation.internal.grid.Connection;
import org.feedcap.simulation.internal.grid.CustomerInjections;
import org.feedcap.simulation.internal.grid.EngineCheck;
import org.feedcap.simulation.internal.grid.Grid;
import org.feedcap.simulation.internal.grid.GridFeedback;
import org.feedcap.simulation.internal.grid.GridRun;
import org.feedcap.simulation.internal.intervals.IntervalValues;
import org.feedcap.simulation.internal.parallel.Workers;
import org.feedcap.simulation.internal.population.Household;
import org.feedcap.simulation.internal.population.Pools;
import org.feedcap.simulation.internal.results.Energy;
import org.feedcap.simulation.internal.results.HouseholdResult;
import org.feedcap.simulation.internal.results.PowerFlowEngine;
import org.jspecify.annotations.Nullable;

/** One set of households on one feeder, or on none, within a time loop. */
public final class Simulation implements AutoCloseable {
    /**
     * What to compute.
     *
     * @param windows those in which the feeder is solved; null for all. Households are always stepped throughout.
     * @param metered by index, whether a household's energies are wanted
     * @param series whether to keep every step of every household and of the feeder
     * @param traced the indices of households whose steps are kept in any case
     */
    public record Scope(@Nullable BitSet windows, IntPredicate metered, boolean series, Set<Integer> traced) {
        public static final Scope WHOLE = new Scope(null, household -> true, false, Set.of());

        public static Scope unmetered(@Nullable BitSet windows) {
            return only(windows, household -> false);
        }

        public static Scope only(@Nullable BitSet windows, IntPredicate metered) {
            return new Scope(windows, metered, false, Set.of());
        }
    }

    private final Scope scope;
    private final List<HouseholdRun> households = new ArrayList<>();
    private final List<StepController> lockstep = new ArrayList<>();
    private final List<Consumer<Block>> sideBySide = new ArrayList<>();
    private final List<Consumer<Block>> observers = new ArrayList<>();
    private final List<Customer> customers;
    private @Nullable Pool pool;
    private @Nullable GridRun gridRun;
    private @Nullable GridFeedback feedback;

    Simulation(
            SimulationSetup setup,
            List<Household> sized,
            Scope scope,
            StepControllers controllers,
            int windowsPerBlock) {
        this.scope = scope;
        customers = setup.grid() == null ? List.of() : setup.grid().feeder().customers();
        List<StepController> householdsInLockstep = new ArrayList<>();
        Coordination coordination = setup.scenario().coordination();
        if (coordination.mode() == Coordination.Mode.INDIVIDUAL) {
            for (int i = 0; i < sized.size(); i++) {
                households.add(controllers.single(
                        sized.get(i), i, setup, scope.series() || scope.traced().contains(i), householdsInLockstep));
            }
        } else {
            Household sum = Pools.sum(withoutLamps(sized), coordination);
            List<Household> members =
                    coordination.mode() == Coordination.Mode.CENTRAL ? Pools.centralised(sized, sum) : sized;
            for (int i = 0; i < members.size(); i++) {
                households.add(
                        isHousehold(i)
                                ? new HouseholdRun(members.get(i), setup, controllers.rows(), true)
                                : controllers.single(members.get(i), i, setup, true, householdsInLockstep));
            }
            pool = controllers.pool(withoutLamps(households), sum, setup, householdsInLockstep);
        }
        metered().forEach(HouseholdRun::startMetering);
        List<StepController> operators = new ArrayList<>();
        setup.controls().forEach(control -> controllers
                .operator(control, households, setup, lockstep)
                .ifPresent(operators::add));
        lockstep.addAll(householdsInLockstep);
        Grid grid = setup.grid();
        if (grid != null) {
            CustomerInjections injections = injections(setup, grid, controllers.rows());
            BitSet windows = scope.windows();
            int mostWindows = windows == null ? windowsPerBlock : Math.min(windowsPerBlock, windows.cardinality());
            gridRun = new GridRun(grid, injections, mostWindows, scope.series());
            for (StepController operator : operators) {
                operator.connect(gridRun);
            }
            feedback = lockstep.isEmpty() ? null : new GridFeedback(grid, injections);
        }
    }

    private CustomerInjections injections(SimulationSetup setup, Grid grid, InputRows rows) {
        List<Connection> connections = new ArrayList<>();
        for (int i = 0; i < households.size(); i++) {
            connections.add(
                    households.get(i).connectTo(grid.feeder().customers().get(i)));
        }
        Profile sourcePu = setup.sourcePu();
        Profile sun = setup.sunKwPerKwp();
        return new CustomerInjections(
                setup.scenario().period(),
                connections,
                sourcePu == null ? null : rows.of(sourcePu),
                sun == null ? rows.constant(0) : rows.of(sun),
                Objects.requireNonNull(setup.grid()).isWithoutGeneration(),
                setup.controls().stream()
                        .flatMap(control -> control.outerLoop(connections).stream())
                        .toList(),
                setup.couplingOnFeeder(
                        households.stream().map(run -> run.household).toList()));
    }

    /** In the feeder's order; a central battery comes last. */
    public List<HouseholdRun> households() {
        return households;
    }

    /** Of a list in the feeder's order, the items of households: not those of street lamps and the like. */
    public <T> List<T> withoutLamps(List<T> byCustomer) {
        return IntStream.range(0, byCustomer.size())
                .filter(this::isHousehold)
                .mapToObj(byCustomer::get)
                .toList();
    }

    private boolean isHousehold(int index) {
        return customers.isEmpty() || customers.get(index).household();
    }

    /** Null if there is no feeder. */
    public @Nullable GridRun gridRun() {
        return gridRun;
    }

    /** Of the block under way. There must be a feeder. */
    public IntervalValues intervals() {
        return Objects.requireNonNull(gridRun).intervals();
    }

    private Stream<HouseholdRun> metered() {
        return IntStream.range(0, households.size()).filter(scope.metered()).mapToObj(households::get);
    }

    /** Of the metered households, in all blocks so far. */
    public List<HouseholdResult> energies() {
        return metered()
                .map(run -> new HouseholdResult(
                        run.household.facts(),
                        run.energy(),
                        run.audit == null ? null : run.audit.fmuCheck(),
                        run.capHours()))
                .toList();
    }

    /** Empty unless the households act as one. */
    public Optional<Energy> poolEnergy() {
        return Optional.ofNullable(pool).map(Pool::energy);
    }

    /**
     * The observer is called after each block, in time order, when all simulations of the time loop are through with
     * it.
     */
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
        if (gridRun != null && scope.windows() == null) {
            gridRun.shareWith(earlier.stream()
                    .filter(other -> other.scope.windows() == null)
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
            gridRun.solve(block.firstStep(), windowsToSolve(block), workers);
        }
    }

    private int[] windowsToSolve(Block block) {
        BitSet windows = scope.windows();
        return windows == null
                ? IntStream.range(block.firstWindow(), block.endWindow()).toArray()
                : windows.get(block.firstWindow(), block.endWindow()).stream()
                        .map(i -> block.firstWindow() + i)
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
