package org.feedcap.fmu.internal.importer;

import java.util.Map;

/**
 * A variable as its FMU declares it.
 *
 * @param unit empty if none is declared
 * @param start NaN if there is none, or if it is no number
 * @param items an enumeration's values by name
 */
record DeclaredVariable(
        String name,
        long reference,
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

        final String setter;

        Type(String setter) {
            this.setter = setter;
        }
    }

    boolean isInput() {
        return causality.equals("input");
    }

    boolean takesStartValue() {
        return isInput()
                || causality.equals("parameter")
                || (initial.equals("exact") && !variability.equals("constant"));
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
        boolean fits = type == Type.REAL || value == (int) value;
        return fits && value >= min - slack && value <= max + slack;
    }

    /** Such as "a whole number from 1 to 3". */
    String range() {
        return (type == Type.REAL ? "a number" : "a whole number")
                + (Double.isFinite(min) ? " from " + ImportText.number(min) : "")
                + (Double.isFinite(max) ? " up to " + ImportText.number(max) : "")
                + (unit.isEmpty() ? "" : ", in " + unit);
    }
}
