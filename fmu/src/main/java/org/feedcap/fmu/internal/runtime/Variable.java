package org.feedcap.fmu.internal.runtime;

/**
 * A variable of an FMU. The description that a master reads and the checks in the binary both come from this.
 *
 * @param length of an array, whose elements share start and bounds; 0 for a scalar
 * @param unit empty for a plain number
 */
public record Variable(
        String name,
        Role role,
        Type type,
        int length,
        String unit,
        double start,
        double min,
        double max,
        String description) {

    /** Who sets the variable, and when. */
    public enum Role {
        INPUT,
        OUTPUT,
        /** Until initialisation ends. */
        PARAMETER,
        /** Also between steps. */
        TUNABLE_PARAMETER
    }

    /** How masters see the value; it is held as a double. In step with ValueType in core.h. */
    public enum Type {
        REAL,
        INTEGER,
        BOOLEAN
    }

    public static Variable input(String name, String unit, double start, double min, double max, String description) {
        return new Variable(name, Role.INPUT, Type.REAL, 0, unit, start, min, max, description);
    }

    public static Variable output(String name, String unit, double min, double max, String description) {
        return new Variable(name, Role.OUTPUT, Type.REAL, 0, unit, 0, min, max, description);
    }

    public Variable startingAt(double value) {
        return new Variable(name, role, type, length, unit, value, min, max, description);
    }

    public Variable arrayOf(int elements) {
        return new Variable(name, role, type, elements, unit, start, min, max, description);
    }

    public boolean isArray() {
        return length > 0;
    }

    /** How many values it has. */
    public int size() {
        return isArray() ? length : 1;
    }

    /** Elements are counted from 0 here and from 1 in their names. */
    public String elementName(int element) {
        return isArray() ? name + "[" + (element + 1) + "]" : name;
    }
}
