package org.feedcap.fmu.internal.foreign;

import org.feedcap.fmu.internal.guest.Variable;
import org.feedcap.fmu.internal.master.Fmi2Instance;

/**
 * A value that is set once, before the first step.
 *
 * @param text counts for a String, and {@code number} for every other type
 */
record StartValue(FmuVariable variable, double number, String text) {
    StartValue(FmuVariable variable, double number) {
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
