package org.feedcap.fmu.internal.runtime;

import org.feedcap.fmu.internal.runtime.Variable.Role;
import org.feedcap.fmu.internal.runtime.Variable.Type;

/**
 * The rules for the calls that a master makes in every step, worked out once: getting and setting single reals between
 * steps. Whatever these tables do not allow takes the long way through {@link FmuInstance}, which also words the
 * refusal.
 *
 * @param values the instance's own
 * @param lowest above {@code highest} where a value cannot be set this way
 */
record FastAccess(double[] values, boolean[] readable, double[] lowest, double[] highest) {
    static FastAccess to(double[] values, Variable[] variables, boolean hasArrays) {
        int count = values.length;
        FastAccess fastAccess = new FastAccess(values, new boolean[count], new double[count], new double[count]);
        for (int reference = 0; reference < count; reference++) {
            Variable variable = variables[reference];
            boolean singleReal = variable.type() == Type.REAL && !(hasArrays && variable.isArray());
            boolean settable =
                    singleReal && (variable.role() == Role.INPUT || variable.role() == Role.TUNABLE_PARAMETER);
            fastAccess.readable[reference] = singleReal;
            fastAccess.lowest[reference] = settable ? variable.min() : 1;
            fastAccess.highest[reference] = settable ? variable.max() : 0;
        }
        return fastAccess;
    }
}
