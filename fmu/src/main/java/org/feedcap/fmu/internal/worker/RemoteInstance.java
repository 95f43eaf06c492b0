package org.feedcap.fmu.internal.worker;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** One instance in a worker, seen from the study. A {@link StepExchange} turns its inputs into outputs. */
public final class RemoteInstance implements AutoCloseable {
    final WorkerPool pool;
    final InstancePlan plan;
    final int inputCount;
    final int outputCount;

    /** Starts the message of a failure in this step of its run. */
    final IntFunction<String> circumstances;

    /** Within its worker; 0 until that knows it. */
    int number;

    @Nullable
    FmuWorker worker;

    InstancePlan.@Nullable Launch launch;

    private final Map<Integer, String> warnings = new HashMap<>();
    private double[] inputs = {};
    private double[] outputs = {};

    public RemoteInstance(WorkerPool pool, InstancePlan plan, IntFunction<String> circumstances) {
        this.pool = pool;
        this.plan = plan;
        this.circumstances = circumstances;
        inputCount = plan.inputCount();
        outputCount = plan.outputs().size();
    }

    /** Comes before the first exchange. */
    public void startWith(List<InstancePlan.Start> starts, double stopS) {
        launch = new InstancePlan.Launch(plan, starts, stopS);
    }

    void makeRoom(int steps) {
        inputs = new double[steps * inputCount];
        outputs = new double[steps * outputCount];
    }

    /** Step after step of the next exchange, in the plan's order. */
    public double[] inputs() {
        return inputs;
    }

    /** Step after step of the last exchange. */
    public double[] outputs() {
        return outputs;
    }

    void warn(int step, String text) {
        warnings.put(step, text);
    }

    /** What it warned of in this step of the last exchange, if anything. */
    public @Nullable String takeWarning(int step) {
        return warnings.isEmpty() ? null : warnings.remove(step);
    }

    @Override
    public void close() {
        FmuWorker host = worker;
        worker = null;
        if (host != null) {
            host.free(this);
            if (plan.isolation() == Isolation.OWN_PROCESS) {
                pool.end(host);
            }
        }
    }
}
