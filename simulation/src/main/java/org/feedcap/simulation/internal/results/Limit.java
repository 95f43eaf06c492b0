package org.feedcap.simulation.internal.results;

/** What can be broken. The keys are part of the results' format. */
public enum Limit {
    OVERVOLTAGE("overvoltage", "Overvoltage", "overvoltage", "pu"),
    UNDERVOLTAGE("undervoltage", "Undervoltage", "undervoltage", "pu"),
    WEEKLY_VOLTAGE("voltage_weekly", "Weekly voltage band", "the weekly voltage band", "pu"),
    /** Reported beside range A; it never decides a verdict. */
    VOLTAGE_RANGE_B("voltage_range_b", "Voltage range B", "voltage range B", "pu"),
    VOLTAGE_RISE("voltage_rise", "Voltage rise", "voltage rise", "%"),
    UNBALANCE("unbalance", "Unbalance", "voltage unbalance", "%"),
    TRANSFORMER("transformer", "Transformer", "transformer loading", "%"),
    LINES("lines", "Lines", "line loading", "%"),
    HOT_SPOT("hot_spot", "Hot spot", "the transformer's hot-spot temperature", "degC"),
    CONVERGENCE("convergence", "Convergence", "a power flow without a solution", "steps");

    private final String key;
    private final String title;
    private final String words;
    private final String unit;

    Limit(String key, String title, String words, String unit) {
        this.key = key;
        this.title = title;
        this.words = words;
        this.unit = unit;
    }

    public String key() {
        return key;
    }

    /** For a table's cell. */
    public String title() {
        return title;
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
