package org.feedcap.simulation.internal.results;

/** What can be broken. The keys are part of the results' format. */
public enum Limit {
    OVERVOLTAGE("overvoltage", "overvoltage", "pu"),
    UNDERVOLTAGE("undervoltage", "undervoltage", "pu"),
    WEEKLY_VOLTAGE("voltage_weekly", "the weekly voltage band", "pu"),
    /** Reported beside range A; it never decides a verdict. */
    VOLTAGE_RANGE_B("voltage_range_b", "voltage range B", "pu"),
    VOLTAGE_RISE("voltage_rise", "voltage rise", "%"),
    UNBALANCE("unbalance", "voltage unbalance", "%"),
    TRANSFORMER("transformer", "transformer loading", "%"),
    LINES("lines", "line loading", "%"),
    HOT_SPOT("hot_spot", "the transformer's hot-spot temperature", "degC"),
    CONVERGENCE("convergence", "a power flow without a solution", "steps");

    private final String key;
    private final String words;
    private final String unit;

    Limit(String key, String words, String unit) {
        this.key = key;
        this.words = words;
        this.unit = unit;
    }

    public String key() {
        return key;
    }

    /** For use inside a sentence. */
    public String words() {
        return words;
    }

    /** The unit in which results give this limit's values. */
    public String unit() {
        return unit;
    }

    /** Turns a value as it is checked, where 1 is 100 %, into {@link #unit}. */
    public double inUnit(double value) {
        return unit.equals("%") ? 100 * value : value;
    }
}
