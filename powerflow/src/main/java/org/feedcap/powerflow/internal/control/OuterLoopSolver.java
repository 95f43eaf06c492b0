package org.feedcap.powerflow.internal.control;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import org.feedcap.powerflow.internal.control.OuterLoop.Iteration;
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
    private List<Supplier<Iteration>> prepared = List.of();
    private final List<OpenStep> steps = new ArrayList<>();

    /** A step under way, with an iteration of each loop from the innermost on. */
    private static final class OpenStep {
        final Iteration[] iterations;

        /** In the caller's injections. */
        int column;

        OpenStep(List<Supplier<Iteration>> loops) {
            iterations = loops.stream().map(Supplier::get).toArray(Iteration[]::new);
        }

        /** A loop is asked only when those inside it are stable, and they settle again after it has acted. */
        Status check(PowerFlowResult solved, int at) {
            for (int loop = 0; loop < iterations.length; loop++) {
                Status status = iterations[loop].check(solved, at);
                if (status != Status.STABLE) {
                    resume(loop);
                    return status;
                }
            }
            return Status.STABLE;
        }

        void resume(int loops) {
            for (int loop = 0; loop < loops; loop++) {
                iterations[loop].resume();
            }
        }
    }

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
        for (int from = 0; from < columns; from += batch) {
            int count = Math.min(batch, columns - from);
            for (int at = 0; at < count; at++) {
                begin(at, from + at, stepInBlock.applyAsInt(from + at));
            }
            settle(in, count, out);
            if (inTimeOrder && feeder.coupling().keepsGridState()) {
                letScriptControlsAct(in, out);
            }
            for (int at = 0; record && at < count; at++) {
                for (Iteration iteration : steps.get(at).iterations) {
                    iteration.record();
                }
            }
        }
    }

    private void prepare(List<OuterLoop> outerLoops, Injections in) {
        if (outerLoops.equals(loops)) {
            return;
        }
        loops = outerLoops;
        prepared = loops.stream()
                .map(loop -> loop.prepare(feeder, powerFlow, in.timeS[0]))
                .toList();
        steps.clear();
        int unknowns = loops.stream().mapToInt(OuterLoop::unknowns).sum();
        int batch = inTimeOrder ? 1 : Math.min(in.timeS.length, Math.max(LEAST_BATCH, MOST_UNKNOWNS / unknowns));
        if (adjusted.timeS.length != batch) {
            // The script's own plants may have ports after the customers'.
            int ports = in.kw.length;
            adjusted = new Injections(ports, batch);
            solved = feeder.newReadings(batch)
                    .withPortsOf(new PowerFlowResult(ports - feeder.ports().size(), 0, 0, batch));
        }
    }

    private void begin(int at, int column, int stepInBlock) {
        if (at == steps.size()) {
            steps.add(new OpenStep(prepared));
        }
        steps.get(at).column = column;
        for (Iteration iteration : steps.get(at).iterations) {
            iteration.begin(stepInBlock);
        }
    }

    /** The script's controls see the loops settled and act once; then the loops respond to that. */
    private void letScriptControlsAct(Injections in, PowerFlowResult out) {
        load(in, 1);
        adjusted.controlsFrozen = false;
        powerFlow.solve(adjusted, 1, solved);
        if (solved.converged[0]) {
            steps.get(0).resume(loops.size());
            if (check(1, out) > 0) {
                settle(in, 1, out);
            }
        } else {
            out.discard(steps.get(0).column);
        }
    }

    private void settle(Injections in, int count, PowerFlowResult out) {
        int unstable = count;
        while (unstable > 0) {
            load(in, unstable);
            powerFlow.solve(adjusted, unstable, solved);
            unstable = check(unstable, out);
        }
    }

    /** Moves the steps that are still unstable to the front, and returns how many they are. */
    private int check(int count, PowerFlowResult out) {
        int unstable = 0;
        for (int at = 0; at < count; at++) {
            OpenStep step = steps.get(at);
            switch (step.check(solved, at)) {
                case STABLE -> solved.copyColumn(at, out, step.column);
                case FAILED -> out.discard(step.column);
                case UNSTABLE -> Collections.swap(steps, at, unstable++);
            }
        }
        return unstable;
    }

    private void load(Injections in, int count) {
        int[] columns = new int[count];
        Arrays.setAll(columns, at -> steps.get(at).column);
        adjusted.gather(in, columns);
        adjusted.controlsFrozen = true;
        double[][] held = in.heldPositions;
        adjusted.heldPositions = held == null ? null : Injections.gather(held, columns);
        for (int at = 0; at < count; at++) {
            for (Iteration iteration : steps.get(at).iterations) {
                iteration.addTo(adjusted, at);
            }
        }
    }

    @Override
    public void close() {
        powerFlow.close();
    }
}
