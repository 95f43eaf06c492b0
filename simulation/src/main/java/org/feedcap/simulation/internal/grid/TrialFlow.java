package org.feedcap.simulation.internal.grid;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.feedcap.powerflow.internal.control.OuterLoop;
import org.feedcap.powerflow.internal.control.OuterLoopSolver;
import org.feedcap.powerflow.internal.model.Feeder;
import org.feedcap.powerflow.internal.model.GridCoupling;
import org.feedcap.powerflow.internal.model.Injections;
import org.feedcap.powerflow.internal.model.Port;
import org.feedcap.powerflow.internal.model.PowerFlowResult;
import org.feedcap.simulation.internal.intervals.IntervalValues;
import org.jspecify.annotations.Nullable;

/**
 * Solves steps of the block under way with trial powers for some households' plants, as the run itself would judge
 * them. Nothing is recorded. Taps and capacitors are held where {@link #forecastPositions} last found them. It serves one thread at a time.
 */
public final class TrialFlow implements AutoCloseable {
    /** How many steps are solved side by side. */
    public static final int COLUMNS = 160;

    private final GridRun run;
    private final Grid grid;
    private final PositionForecast positions;
    private final CustomerInjections idlePlants;
    private final int[][] fedPorts;
    private final OuterLoopSolver powerFlow;
    private final Injections loaded;
    private final Injections in;
    private final PowerFlowResult out;
    private final @Nullable PowerFlowResult demandAlone;
    private final IntervalValues values;
    private int loadedFrom;
    private int[] selected = new int[0];

    /**
     * Up to {@code steps} steps can be loaded at once.
     *
     * @param onTrial by customer. The others draw what their rows say.
     * @param inverters gives the loop of the inverters' curves, if there are any
     */
    public TrialFlow(
            GridRun run, IntPredicate onTrial, Function<List<Connection>, Optional<OuterLoop>> inverters, int steps) {
        this.run = run;
        grid = run.grid();
        CustomerInjections injections = run.injections();
        List<Connection> real = injections.connections();
        List<Connection> connections = IntStream.range(0, real.size())
                .mapToObj(i -> onTrial.test(i) ? withIdlePlant(real.get(i)) : real.get(i))
                .toList();
        idlePlants = new CustomerInjections(
                injections.period(),
                connections,
                injections.sourcePu(),
                injections.sunKwPerKwp(),
                injections.plantsOff(),
                inverters.apply(connections).stream().toList(),
                GridCoupling.WITHIN_STEP);
        fedPorts = real.stream()
                .map(each -> each.fedPorts().stream().mapToInt(Port::index).toArray())
                .toArray(int[][]::new);
        Feeder feeder = grid.feeder();
        powerFlow = new OuterLoopSolver(feeder, grid.newPowerFlow(), GridCoupling.WITHIN_STEP);
        loaded = feeder.newInjections(steps);
        loaded.controlsFrozen = true;
        in = feeder.newInjections(COLUMNS);
        in.controlsFrozen = true;
        positions = new PositionForecast(
                feeder.controlledElements().size(), real.get(0).gridKw().length);
        out = feeder.newReadings(COLUMNS);
        demandAlone = grid.extras().rise() ? feeder.newReadings(steps) : null;
        values = new IntervalValues(grid.shape(), COLUMNS);
    }

    private static Connection withIdlePlant(Connection real) {
        InverterSetpoints setpoints = real.setpoints();
        return new Connection(
                real.customer(),
                real.plantPort(),
                real.demandKw(),
                null,
                real.demandKw(),
                real.demandKvar(),
                real.demandKvarFactor(),
                setpoints == null ? null : new InverterSetpoints(setpoints.inverter, setpoints.outputKw.length),
                real.loads());
    }

    /**
     * Finds where the feeder's controls will go in these windows, with the powers that the run's own rows hold. Returns
     * the steps of the block in which that differs from the call before.
     */
    public BitSet forecastPositions(int firstWindow, int endWindow) {
        run.forecast(firstWindow, endWindow, positions);
        return positions.takeChanged();
    }

    /** Makes steps {@code from} to {@code to - 1} of the block those that can be selected. */
    public void load(int blockStartStep, int from, int to) {
        loadedFrom = from;
        if (demandAlone != null) {
            idlePlants.inject(
                    CustomerInjections.Powers.DEMAND_ALONE,
                    blockStartStep,
                    blockStartStep + from,
                    to - from,
                    loaded,
                    0);
            loaded.heldPositions = positions.held(
                    Condition.NO_GENERATION, from, IntStream.range(0, to - from).toArray());
            powerFlow.solve(loaded, to - from, demandAlone);
        }
        idlePlants.inject(CustomerInjections.Powers.ALL, blockStartStep, blockStartStep + from, to - from, loaded, 0);
    }

    /** Gives each of these different steps of the block a column, with the plants on trial idle. */
    public void select(int[] steps) {
        selected = new int[steps.length];
        Arrays.setAll(selected, column -> steps[column] - loadedFrom);
        in.gather(loaded, selected);
    }

    /** Adds what a customer's PV and battery deliver together, by column. */
    public void feed(int customer, double[] plantKw) {
        double share = 1.0 / fedPorts[customer].length;
        for (int port : fedPorts[customer]) {
            float[] kw = in.kw[port];
            for (int column = 0; column < selected.length; column++) {
                kw[column] -= (float) (share * plantKw[column]);
            }
        }
    }

    /** Where the output of a plant on trial is to be written; null if its inverter has no functions. */
    public @Nullable InverterSetpoints setpoints(int customer) {
        return idlePlants.connections().get(customer).setpoints();
    }

    /** Each column holds one step in place of a 10-minute value. */
    public IntervalValues solve() {
        int columns = selected.length;
        values.count = columns;
        Arrays.fill(values.unconvergedSteps, 0);
        solveOnce(Condition.AS_RUN);
        copy(out.volts, values.highV);
        copy(out.loading, values.loading);
        copy(out.unbalance, values.unbalance);
        for (int port = 0; demandAlone != null && port < out.volts.length; port++) {
            for (int column = 0; column < columns; column++) {
                values.riseV[port][column] = out.volts[port][column] - demandAlone.volts[port][selected[column]];
            }
        }
        if (grid.extras().lowSourcePu().isPresent()) {
            in.sourcePu = new float[COLUMNS];
            Arrays.fill(in.sourcePu, (float) grid.extras().lowSourcePu().getAsDouble());
            solveOnce(Condition.LOW_SOURCE);
            copy(out.volts, values.lowV);
            raise(out.loading, values.loading);
            raise(out.unbalance, values.unbalance);
        }
        return values;
    }

    private void solveOnce(Condition condition) {
        in.heldPositions = positions.held(condition, loadedFrom, selected);
        powerFlow.solve(
                idlePlants.outerLoops(), in, selected.length, column -> loadedFrom + selected[column], false, out);
        for (int column = 0; column < selected.length; column++) {
            if (!out.converged[column]) {
                values.unconvergedSteps[column] = 1;
            }
        }
    }

    private void copy(float[][] from, float[][] into) {
        for (int row = 0; row < from.length; row++) {
            System.arraycopy(from[row], 0, into[row], 0, selected.length);
        }
    }

    private void raise(float[][] from, float[][] into) {
        for (int row = 0; row < from.length; row++) {
            for (int column = 0; column < selected.length; column++) {
                into[row][column] = Math.max(into[row][column], from[row][column]);
            }
        }
    }

    /** By port, its voltage in pu while this customer alone feeds the unloaded feeder with this power. */
    public double[] voltagesPu(int customer, double kw) {
        Feeder feeder = grid.feeder();
        Injections alone = feeder.newInjections(1);
        alone.controlsFrozen = true;
        alone.plantsOff = true;
        for (int port : fedPorts[customer]) {
            alone.kw[port][0] = (float) (-kw / fedPorts[customer].length);
        }
        powerFlow.solve(alone, 1, out);
        return feeder.ports().stream()
                .mapToDouble(port -> out.volts[port.index()][0]
                        / feeder.customers().get(port.customer()).nominalV(port))
                .toArray();
    }

    @Override
    public void close() {
        powerFlow.close();
    }
}
