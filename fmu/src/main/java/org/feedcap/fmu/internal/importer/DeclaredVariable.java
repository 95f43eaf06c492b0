package org.feedcap.fmu.internal.importer;

import java.util.Map;
import org.feedcap.fmu.internal.master.ValueAddress;
import org.feedcap.fmu.internal.master.ValueType;

/**
 * A variable as its FMU declares it.
 *
 * @param unit empty if none is declared
 * @param start NaN if there is none, or if it is no number
 * @param items an enumeration's values by name
 */
record DeclaredVariable(
        String name,
        ValueAddress address,
        Type type,
        String causality,
        String variability,
        String initial,
        String unit,
        double start,
        double min,
        double max,
        Map<String, Integer> items) {

    enum Type {
        REAL("fmi2SetReal"),
        INTEGER("fmi2SetInteger"),
        ENUMERATION("fmi2SetInteger"),
        BOOLEAN("fmi2SetBoolean"),
        STRING("fmi2SetString");

        final String fmi2Setter;

        Type(String fmi2Setter) {
            this.fmi2Setter = fmi2Setter;
        }

        static Type of(ValueType type) {
            return switch (type) {
                case FLOAT64, FLOAT32 -> REAL;
                case BOOLEAN -> BOOLEAN;
                case STRING -> STRING;
                default -> INTEGER;
            };
        }
    }

    boolean isInput() {
        return causality.equals("input");
    }

    boolean takesStartValue() {
        return isInput()
                || causality.equals("parameter")
                || (initial.equals("exact") && !variability.equals("constant") && !isStructural());
    }

    /** FMI 3 lets such a parameter change the sizes of arrays, which are taken as they were exported. */
    boolean isStructural() {
        return causality.equals("structuralParameter");
    }

    boolean takesEveryStep() {
        return isInput() || (causality.equals("parameter") && variability.equals("tunable"));
    }

    boolean isResult() {
        return causality.equals("output") || causality.equals("local");
    }

    /** With room for the rounding of a converted unit. */
    boolean allows(double value) {
        double slack = 1e-12 * Math.abs(value);
        return address.type().holds(value) && value >= min - slack && value <= max + slack;
    }

    /** Such as "a whole number from 1 to 3". */
    String range() {
        return (type == Type.REAL ? "a number" : "a whole number")
                + (Double.isFinite(min) ? " from " + ImportText.number(min) : "")
                + (Double.isFinite(max) ? " up to " + ImportText.number(max) : "")
                + (unit.isEmpty() ? "" : ", in " + unit);
    }
}
