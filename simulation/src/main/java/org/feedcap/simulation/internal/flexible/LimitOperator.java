package org.feedcap.simulation.internal.flexible;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.feedcap.powerflow.internal.model.Port;
import org.feedcap.scenario.internal.model.Coordination;
import org.feedcap.scenario.internal.model.FeedInCap;
import org.feedcap.scenario.internal.model.StrategySpec;
import org.feedcap.simulation.internal.compliance.LimitRules;
import org.feedcap.simulation.internal.compliance.StepMargins;
import org.feedcap.simulation.internal.grid.Connection;
import org.feedcap.simulation.internal.grid.CustomerInjections;
import org.feedcap.simulation.internal.grid.Grid;
import org.feedcap.simulation.internal.grid.GridRun;
import org.feedcap.simulation.internal.grid.TrialFlow;
import org.feedcap.simulation.internal.intervals.IntervalValues;
import org.feedcap.simulation.internal.inverters.InverterLoop;
import org.feedcap.simulation.internal.population.Household;
import org.feedcap.simulation.internal.qsts.Block;
import org.feedcap.simulation.internal.qsts.HouseholdRun;
import org.feedcap.simulation.internal.qsts.SimulationSetup;
import org.feedcap.simulation.internal.qsts.StepController;
import org.jspecify.annotations.Nullable;

/**
 * Sets the flexible limits of one simulation, a block at a time. All households share one level, which each turns into
 * kW. With {@code most-energy} that level answers to heat alone, and a rank in the {@link VoltageOrder} to the rest.
 *
 * <p>On demand, the limits are worked out twice: with idle batteries, so that these can store what would be cut, and
 * again with what they did store.
 *
 * <p>An envelope is first worked out with all households using all of it. That is the worst case only where their plants
 * are balanced: single-phase ones on different phases hold each other's voltage down. So there it is then lowered to
 * what would hold on demand. Likewise, a limit must hold if only the batteries on one phase export.
 *
 * <p>Limits and taps depend on each other. The feeder's controls are run through the block, at first without a limit, and
 * the limits are found at those positions. That is repeated until the positions stay the same.
 */
final class LimitOperator implements StepController {
    /** Ports times steps that are held ready for trials. */
    private static final int MOST_VALUES = 250_000;

    private static final int PHASES = 3;

    /** After so many rounds with the taps a limit can only fall, so that the two cannot chase each other for ever. */
    private static final int FREE_ROUNDS = 3;

    private final FeedInCap.Flexible rule;
    private final SimulationSetup setup;
    private final int intervalSteps;

    /** Those with a flexible limit come first. */
    private final List<TrialPlant> plants = new ArrayList<>();

    private final List<TrialPlant> flexible;
    private final int highestLevel;

    /** By interval of the block. */
    private final int[] levels;

    private final int[] ranks;
    private final BitSet brokenAnyway = new BitSet();
    private final boolean envelope;
    private boolean anyUnbalanced;
    private boolean tapsMove;

    /** Whether the search under way has all flexible households export all that they may. */
    private boolean usesAll;

    /** By phase on which single-phase batteries may export, the plants that feed it. */
    private final Map<String, Set<TrialPlant>> plantsByBatteryPhase = new TreeMap<>();

    /** If not null, the search under way has only the batteries of these plants export. */
    private @Nullable Set<TrialPlant> committing;

    private @Nullable Solver solver;

    /** What needs the feeder. There is no order, and no search for a rank, unless the allocation is most-energy. */
    private record Solver(
            TrialFlow flow,
            int loadedIntervals,
            LevelSearch level,
            @Nullable VoltageOrder order,
            @Nullable LevelSearch rank) {}

    LimitOperator(FeedInCap.Flexible rule, List<HouseholdRun> households) {
        this.rule = rule;
        envelope = rule.mode() == FeedInCap.Flexible.Mode.ENVELOPE;
        setup = households.get(0).setup();
        intervalSteps = FlexibleLimits.intervalSteps(rule, setup.scenario().period());
        boolean pooled = setup.scenario().coordination().mode() != Coordination.Mode.INDIVIDUAL;
        for (int customer = 0; customer < households.size(); customer++) {
            Household household = households.get(customer).household;
            // An imported FMU is stepped before the operator only if it is independent.
            boolean later = household.strategy() instanceof StrategySpec.ImportedFmu
                    && !setup.coupling(household).isIndependent();
            if (pooled || later || household.flexibleCap() != null) {
                plants.add(new TrialPlant(customer, households.get(customer)));
            }
        }
        plants.sort(Comparator.comparing(plant -> !plant.flexible));
        flexible = plants.stream().filter(plant -> plant.flexible).toList();
        highestLevel = Math.max(
                1, flexible.stream().mapToInt(TrialPlant::highestLevel).max().orElseThrow());
        levels = new int[intervals(households.get(0).gridKw.length)];
        ranks = new int[levels.length];
    }

    @Override
    public void connect(GridRun run) {
        Grid grid = run.grid();
        FlexibleLimits.requireRepeatable(rule, grid);
        CustomerInjections injections = run.injections();
        tapsMove = !grid.feeder().controlledElements().isEmpty();
        findPhases(injections.connections());
        int fitting = MOST_VALUES / (grid.feeder().ports().size() * intervalSteps);
        int loadedIntervals = Math.max(1, Math.min(fitting, Math.min(levels.length, 4 * TrialFlow.COLUMNS)));
        Set<Integer> onTrial = plants.stream().map(plant -> plant.customer).collect(Collectors.toSet());
        TrialFlow flow = new TrialFlow(run, onTrial::contains, InverterLoop::of, loadedIntervals * intervalSteps);
        LimitRules rules = new LimitRules(setup.scenario().limits(), LimitRules.Places.of(grid.feeder()));
        boolean ranked = rule.allocation() == FeedInCap.Flexible.Allocation.MOST_ENERGY;
        LevelSearch level = new LevelSearch(
                (steps, tried) -> solve(flow, steps, h -> tried),
                new StepMargins(rules, ranked, TrialFlow.COLUMNS),
                brokenAnyway);
        if (!ranked) {
            solver = new Solver(flow, loadedIntervals, level, null, null);
            return;
        }
        VoltageOrder order = new VoltageOrder(
                flow,
                flexible.stream().mapToInt(plant -> plant.customer).toArray(),
                flexible.stream().mapToDouble(plant -> plant.levelKw).toArray(),
                highestLevel);
        LevelSearch rank = new LevelSearch(
                (steps, tried) -> solve(flow, steps, h -> ownLevels(order, h, steps, tried)),
                new StepMargins(rules, false, TrialFlow.COLUMNS),
                brokenAnyway);
        solver = new Solver(flow, loadedIntervals, level, order, rank);
    }

    private void findPhases(List<Connection> connections) {
        Set<String> unbalanced = new HashSet<>();
        for (TrialPlant plant : flexible) {
            List<Port> ports = connections.get(plant.customer).fedPorts();
            anyUnbalanced |= ports.size() < PHASES;
            for (Port port : plant.run.household.batteryExportKw() > 0 ? ports : List.<Port>of()) {
                plantsByBatteryPhase
                        .computeIfAbsent(port.phase(), unused -> new HashSet<>())
                        .add(plant);
                if (ports.size() < PHASES) {
                    unbalanced.add(port.phase());
                }
            }
        }
        plantsByBatteryPhase.keySet().retainAll(unbalanced);
    }

    private IntervalValues solve(TrialFlow flow, int[] steps, IntFunction<int[]> levelsByPlant) {
        flow.select(steps);
        for (int h = 0; h < plants.size(); h++) {
            TrialPlant plant = plants.get(h);
            // A plant without a flexible limit ignores the levels.
            int[] tried = levelsByPlant.apply(plant.flexible ? h : 0);
            if (committing != null && plant.flexible) {
                plant.feedWithoutSurplus(flow, steps, tried, committing.contains(plant));
            } else {
                plant.feed(flow, steps, tried, usesAll);
            }
        }
        return flow.solve();
    }

    private int[] ownLevels(VoltageOrder order, int h, int[] steps, int[] triedRanks) {
        int[] own = new int[steps.length];
        Arrays.setAll(
                own,
                column -> triedRanks[column] == LevelSearch.NO_EXPORT
                        ? LevelSearch.NO_EXPORT
                        : Math.min(
                                Math.max(0, levels[steps[column] / intervalSteps]),
                                order.level(h, triedRanks[column])));
        return own;
    }

    @Override
    public boolean needsWholeHours() {
        return FlexibleLimits.crossesWindows(rule, setup.scenario().period());
    }

    @Override
    public void advance(Block block, int from, int to) {
        brokenAnyway.clear();
        plants.forEach(plant -> plant.expect(block.steps()));
        if (tapsMove) {
            movedIntervals(block);
        }
        setLimits(block, IntStream.range(0, intervals(block.steps())).toArray(), true);
        followTaps(block);
    }

    @Override
    public void revise(Block block) {
        boolean followsExport = !envelope || anyUnbalanced;
        if (followsExport || tapsMove) {
            BitSet unexpected = new BitSet();
            plants.forEach(plant -> plant.observe(block.steps(), unexpected));
            if (followsExport) {
                usesAll = false;
                searchLimits(block, intervalsOf(unexpected), !envelope);
            }
            followTaps(block);
        }
    }

    /** It ends, since a round that lowers no limit moves no tap. */
    private void followTaps(Block block) {
        for (int round = 1; tapsMove; round++) {
            int[] moved = movedIntervals(block);
            if (moved.length == 0) {
                return;
            }
            setLimits(block, moved, round <= FREE_ROUNDS);
        }
    }

    /** Those in which the present limits lead to other positions than the ones that they were found at. */
    private int[] movedIntervals(Block block) {
        plants.forEach(plant -> plant.showExpected(block.steps()));
        BitSet moved = Objects.requireNonNull(solver).flow.forecastPositions(block.firstWindow(), block.endWindow());
        brokenAnyway.andNot(moved);
        return intervalsOf(moved);
    }

    private int[] intervalsOf(BitSet steps) {
        return steps.stream().map(step -> step / intervalSteps).distinct().toArray();
    }

    /** The intervals rise. Unless the limits are set afresh, they can only fall. */
    private void setLimits(Block block, int[] intervals, boolean afresh) {
        usesAll = envelope;
        searchLimits(block, intervals, afresh);
        if (envelope && anyUnbalanced) {
            usesAll = false;
            searchLimits(block, intervals, false);
        }
        for (Set<TrialPlant> onPhase : plantsByBatteryPhase.values()) {
            if (onPhase.stream().anyMatch(TrialPlant::mayCommit)) {
                committing = onPhase;
                searchLimits(block, intervals, false);
            }
        }
        committing = null;
    }

    private void searchLimits(Block block, int[] intervals, boolean afresh) {
        Solver ready = Objects.requireNonNull(solver);
        VoltageOrder order = ready.order;
        BitSet exporting = new BitSet();
        flexible.forEach(plant -> plant.markExport(block.steps(), usesAll, exporting));
        int start = 0;
        while (start < intervals.length) {
            int end = start + 1;
            while (end < intervals.length && intervals[end] < intervals[start] + ready.loadedIntervals) {
                end++;
            }
            int[] part = Arrays.copyOfRange(intervals, start, end);
            ready.flow.load(
                    block.firstStep(),
                    part[0] * intervalSteps,
                    Math.min(block.steps(), (part[part.length - 1] + 1) * intervalSteps));
            search(ready.level, part, exporting, levels, highestLevel, afresh);
            if (order != null) {
                search(Objects.requireNonNull(ready.rank), part, exporting, ranks, order.highestRank(), afresh);
            }
            start = end;
        }
        for (int h = 0; h < flexible.size(); h++) {
            TrialPlant plant = flexible.get(h);
            for (int interval : intervals) {
                int level =
                        order == null ? levels[interval] : Math.min(levels[interval], order.level(h, ranks[interval]));
                for (int t = interval * intervalSteps;
                        t < Math.min(block.steps(), (interval + 1) * intervalSteps);
                        t++) {
                    plant.setLimit(t, level, level == highestLevel);
                }
            }
        }
    }

    /** An interval's level is the lowest of its steps', so each step after the first starts at the level so far. */
    private void search(
            LevelSearch search, int[] intervals, BitSet exporting, int[] found, int highest, boolean afresh) {
        // An envelope moves little, so what was last found in this place is a good start.
        int guess = usesAll && afresh && found[intervals[0]] > 0 ? found[intervals[0]] : highest;
        for (int interval : intervals) {
            found[interval] = afresh ? highest : found[interval];
        }
        for (int offset = 0; offset < intervalSteps; offset++) {
            int inInterval = offset;
            int[] steps = Arrays.stream(intervals)
                    .map(interval -> interval * intervalSteps + inInterval)
                    .filter(exporting::get)
                    .toArray();
            int[] lowered = Arrays.stream(steps)
                    .map(step -> found[step / intervalSteps])
                    .toArray();
            search.lower(steps, lowered, offset == 0 ? guess : highest);
            for (int i = 0; i < steps.length; i++) {
                found[steps[i] / intervalSteps] = lowered[i];
            }
        }
    }

    @Override
    public void settle(Block block) {
        boolean anyFloor = flexible.stream().anyMatch(TrialPlant::hasFloor);
        int floorTooHigh = (int) IntStream.range(0, anyFloor ? block.steps() : 0)
                .map(t -> t / intervalSteps)
                .filter(interval -> Math.min(levels[interval], ranks[interval]) == LevelSearch.NO_EXPORT)
                .count();
        flexible.forEach(plant -> plant.run.meter.addUnresolved(floorTooHigh, brokenAnyway.cardinality()));
    }

    private int intervals(int steps) {
        return (steps + intervalSteps - 1) / intervalSteps;
    }

    @Override
    public void close() {
        if (solver != null) {
            solver.flow.close();
        }
    }
}
