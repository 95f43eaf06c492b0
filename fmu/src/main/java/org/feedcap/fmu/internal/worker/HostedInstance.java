package org.feedcap.fmu.internal.worker;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import org.feedcap.fmu.internal.master.FmiInstance;
import org.feedcap.fmu.internal.master.ValueAddress;
import org.feedcap.fmu.internal.master.ValueType;

/** In a worker: takes one instance through the steps that it is sent. */
final class HostedInstance {
    final InstancePlan plan;
    final FmiInstance fmu;

    private final int number;
    private final InstancePlan.Launch launch;
    private final SharedMemory memory;
    private final FmiInstance.Transfer setInputs;
    private final FmiInstance.Transfer getOutputs;
    private final double[] inputs;
    private final double[] latest;
    private double tunedValue = Double.NaN;
    private int stepsMade;

    HostedInstance(int number, InstancePlan.Launch launch, FmiInstance fmu, SharedMemory memory) {
        this.number = number;
        this.launch = launch;
        plan = launch.plan();
        this.fmu = fmu;
        this.memory = memory;
        setInputs = fmu.writer(plan.inputs());
        getOutputs = fmu.reader(plan.outputs());
        inputs = new double[plan.inputCount()];
        latest = new double[plan.outputs().size()];
    }

    /** Reads one step's inputs at {@code from}, and writes its outputs at {@code to}. */
    void step(DoubleBuffer request, int from, double[] outputs, int to) {
        for (int i = 0; i < inputs.length; i++) {
            inputs[i] = request.get(from + i);
        }
        memory.mark(number, stepsMade);
        if (stepsMade == 0) {
            initialize();
        }
        setInputs();
        double startS = stepsMade * plan.stepS();
        if (plan.substeps() == 1) {
            fmu.step(startS, plan.stepS());
            getOutputs.run(outputs, to);
        } else {
            substeps(startS, outputs, to);
        }
        stepsMade++;
    }

    private void initialize() {
        setStartValues(false);
        fmu.initialize(launch.stopS(), () -> {
            setStartValues(true);
            setInputs();
        });
    }

    private void setStartValues(boolean ofInputs) {
        for (InstancePlan.Start start : launch.starts()) {
            if (start.isInput() != ofInputs) {
                continue;
            }
            if (start.address().type() == ValueType.STRING) {
                fmu.setString(start.address(), start.text());
            } else {
                fmu.set(start.address(), start.number());
            }
        }
    }

    private void setInputs() {
        setInputs.run(inputs, 0);
        ValueAddress tuned = plan.tuned();
        if (tuned != null && inputs[inputs.length - 1] != tunedValue) {
            tunedValue = inputs[inputs.length - 1];
            fmu.set(tuned, tunedValue);
        }
    }

    private void substeps(double startS, double[] outputs, int to) {
        int count = plan.substeps();
        double lengthS = plan.stepS() / count;
        Arrays.fill(outputs, to, to + latest.length, 0);
        for (int k = 0; k < count; k++) {
            memory.mark(number, stepsMade);
            double timeS = startS + k * lengthS;
            // Rounding must not carry the last one past the stop time.
            fmu.step(timeS, Math.min(lengthS, launch.stopS() - timeS));
            getOutputs.run(latest, 0);
            for (int i = 0; i < latest.length; i++) {
                outputs[to + i] += latest[i];
            }
        }
        for (int i = 0; i < latest.length; i++) {
            outputs[to + i] = i == plan.stateOutput() ? latest[i] : outputs[to + i] / count;
        }
    }
}
