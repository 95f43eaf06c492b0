package org.feedcap.fmu.internal.worker;

import java.io.Serializable;
import java.util.List;
import org.feedcap.fmu.internal.master.ValueAddress;
import org.jspecify.annotations.Nullable;

/**
 * How a worker steps one instance. FMI time starts at zero.
 *
 * @param inputs set before every step
 * @param tuned one more input, after those, that is set only when it changes; or null
 * @param outputs read after every sub-step, and averaged over the step
 * @param stateOutput the place of the one output that is taken at the step's end instead; or -1
 * @param substeps in each step
 * @param timeoutS how long one call may take
 */
public record InstancePlan(
        String name,
        Isolation isolation,
        List<ValueAddress> inputs,
        @Nullable ValueAddress tuned,
        List<ValueAddress> outputs,
        int stateOutput,
        double stepS,
        int substeps,
        double timeoutS)
        implements Serializable {

    /**
     * A value that is set once.
     *
     * @param text counts for a string, and {@code number} for every other type
     */
    public record Start(ValueAddress address, boolean isInput, double number, String text) implements Serializable {}

    /** The plan, with what is known only at the first step. */
    record Launch(InstancePlan plan, List<Start> starts, double stopS) implements Serializable {}

    /** The values that go in for each step. */
    public int inputCount() {
        return inputs.size() + (tuned == null ? 0 : 1);
    }
}
