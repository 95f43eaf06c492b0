package org.feedcap.fmu.internal.importer;

import org.feedcap.fmu.internal.worker.InstancePlan;

/**
 * A value that is set once, before the first step.
 *
 * @param text counts for a String, and {@code number} for every other type
 */
record StartValue(DeclaredVariable variable, double number, String text) {
    StartValue(DeclaredVariable variable, double number) {
        this(variable, number, "");
    }

    InstancePlan.Start forWorker() {
        return new InstancePlan.Start(variable.address(), variable.isInput(), number, text);
    }
}
