package org.feedcap.powerflow.internal.control;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.feedcap.powerflow.internal.control.OuterLoop.Iterations;
import org.feedcap.powerflow.internal.control.OuterLoop.Status;
import org.feedcap.powerflow.internal.model.Feeder;
import org.feedcap.powerflow.internal.model.GridCoupling;
import org.feedcap.powerflow.internal.model.Injections;
import org.feedcap.powerflow.internal.model.PowerFlow;
import org.feedcap.powerflow.internal.model.PowerFlowResult;

/**
 * Solves steps together with their outer loops, on either engine. All steps that have not yet settled go through each
 * iteration side by side. It serves one thread at a time.
 */
public final class OuterLoopSolver implements AutoCloseable {
    /** Unknowns times steps under way: what bounds the memory of a large feeder. */
    private static final int MOST_UNKNOWNS = 50_000;

    private static final int LEAST_BATCH = 64;

    private final Feeder feeder;
    private final PowerFlow powerFlow;
    private final boolean inTimeOrder;
    private Injections adjusted;
    private PowerFlowResult solved;
    private List<OuterLoop> loops = List.of();

    /** Of each loop, from the innermost on. */
    private List<Iterations> iterations = List.of();

    /** The caller's column that is in the first place. */
    private int firstColumn;

    /** The coupling is that of the feeder and all loops together. */
    public OuterLoopSolver(Feeder feeder, PowerFlow powerFlow, GridCoupling coupling) {
        this.feeder = feeder;
        this.powerFlow = powerFlow;
        inTimeOrder = coupling.keepsGridState();
        adjusted = feeder.newInjections(0);
        solved = feeder.newReadings(0);
    }

    /** See {@link PowerFlow#checkpoint}. */
    public Runnable checkpoint() {
        return powerFlow.checkpoint();
    }

    /** With the powers as they stand. */
    public void solve(Injections in, int columns, PowerFlowResult out) {
        powerFlow.solve(in, columns, out);
    }

    /**
     * With what the loops change added to the powers, which are left as they are.
     *
     * @param outerLoops from the innermost on
     * @param stepInBlock by column
     * @param record whether the households are to be metered by this solution
     */
    public void solve(
            List<OuterLoop> outerLoops,
            Injections in,
            int columns,
            IntUnaryOperator stepInBlock,
            boolean record,
            PowerFlowResult out) {
        if (outerLoops.isEmpty()) {
            solve(in, columns, out);
            return;
        }
        prepare(outerLoops, in);
        int batch = adjusted.timeS.length;
        for (firstColumn = 0; firstColumn < columns; firstColumn += batch) {
            int[] open = new int[Math.min(batch, columns - firstColumn)];
            int[] steps = new int[open.length];
            for (int place = 0; place < open.length; place++) {
                open[place] = place;
                steps[place] = stepInBlock.applyAsInt(firstColumn + place);
            }
            iterations.forEach(loop -> loop.begin(steps));
            settle(in, open, out);
            if (inTimeOrder && feeder.coupling().keepsGridState()) {
                letScriptControlsAct(in, open, out);
            }
            if (record) {
                iterations.forEach(Iterations::record);
            }
        }
    }

    private void prepare(List<OuterLoop> outerLoops, Injections in) {
        if (outerLoops.equals(loops)) {
            return;
        }
        loops = outerLoops;

        int unknowns = loops.stream().mapToInt(OuterLoop::unknowns).sum();
        int batch = inTimeOrder ? 1 : Math.min(in.timeS.length, Math.max(LEAST_BATCH, MOST_UNKNOWNS / unknowns));
        iterations = loops.stream()
                .map(loop -> loop.prepare(feeder, powerFlow, in.timeS[0], batch))
                .toList();
        if (adjusted.timeS.length != batch) {
            // The script's own plants may have ports after the customers'.
            int ports = in.kw.length;
            adjusted = new Injections(ports, batch);
            solved = feeder.newReadings(batch)
                    .withPortsOf(new PowerFlowResult(ports - feeder.ports().size(), 0, 0, batch));
        }
    }

    /** The script's controls see the loops settled in the only step, and act once; then the loops respond to that. */
    private void letScriptControlsAct(Injections in, int[] step, PowerFlowResult out) {
        load(in, step);
        adjusted.controlsFrozen = false;
        powerFlow.solve(adjusted, 1, solved);
        if (solved.converged[0]) {
            resume(iterations.size(), 0);
            settle(in, check(step, out), out);
        } else {
            out.discard(firstColumn);
        }
    }

    private void settle(Injections in, int[] places, PowerFlowResult out) {
        for (int[] open = places; open.length > 0; open = check(open, out)) {
            load(in, open);
            powerFlow.solve(adjusted, open.length, solved);
        }
    }

    /** Hands on the results of the steps that are done, and returns the places of the others. */
    private int[] check(int[] open, PowerFlowResult out) {
        Status[] statuses = ask(open);
        int[] stable = new int[open.length];
        int[] outColumns = new int[open.length];
        int[] unstable = new int[open.length];
        int stables = 0;
        int unstables = 0;
        for (int at = 0; at < open.length; at++) {
            switch (statuses[at]) {
                case STABLE -> {
                    stable[stables] = at;
                    outColumns[stables++] = firstColumn + open[at];
                }
                case FAILED -> out.discard(firstColumn + open[at]);
                case UNSTABLE -> unstable[unstables++] = open[at];
            }
        }
        solved.copyColumns(stable, out, outColumns, stables);
        return Arrays.copyOf(unstable, unstables);
    }

    /** A loop is asked only where those inside it are stable, and they settle again after it has acted. */
    private Status[] ask(int[] open) {
        Status[] statuses = new Status[open.length];
        Arrays.fill(statuses, Status.STABLE);
        for (int loop = 0; loop < iterations.size(); loop++) {
            Status[] before = statuses.clone();
            iterations.get(loop).check(solved, open, statuses);
            for (int at = 0; at < open.length; at++) {
                if (statuses[at] != before[at]) {
                    resume(loop, open[at]);
                }
            }
        }
        return statuses;
    }

    private void resume(int innerLoops, int place) {
        for (int loop = 0; loop < innerLoops; loop++) {
            iterations.get(loop).resume(place);
        }
    }

    private void load(Injections in, int[] open) {
        int[] columns = new int[open.length];
        Arrays.setAll(columns, at -> firstColumn + open[at]);
        adjusted.gather(in, columns);
        adjusted.controlsFrozen = true;
        double[][] held = in.heldPositions;
        adjusted.heldPositions = held == null ? null : Injections.gather(held, columns);
        iterations.forEach(loop -> loop.addTo(adjusted, open));
    }

    @Override
    public void close() {
        powerFlow.close();
    }
}
