package org.feedcap.fmu.internal.importer;

import org.feedcap.fmu.internal.master.Fmi2Instance;
import org.feedcap.fmu.internal.runtime.Variable;

/**
 * A value that is set once, before the first step.
 *
 * @param text counts for a String, and {@code number} for every other type
 */
record StartValue(DeclaredVariable variable, double number, String text) {
    StartValue(DeclaredVariable variable, double number) {
        this(variable, number, "");
    }

    void setOn(Fmi2Instance instance) {
        switch (variable.type()) {
            case REAL -> instance.set(Variable.Type.REAL, variable.reference(), number);
            case INTEGER, ENUMERATION -> instance.set(Variable.Type.INTEGER, variable.reference(), number);
            case BOOLEAN -> instance.set(Variable.Type.BOOLEAN, variable.reference(), number);
            case STRING -> instance.setString(variable.reference(), text);
        }
    }
}
