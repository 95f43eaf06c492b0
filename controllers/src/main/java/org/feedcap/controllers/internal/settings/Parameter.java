package org.feedcap.controllers.internal.settings;

/**
 * A setting of a household or a strategy. Every value is a double, so that it passes through an FMU unchanged.
 *
 * @param unit as FMI spells it, such as "kW" or "h"; empty for a plain number
 * @param min the lowest value allowed
 * @param max the highest value allowed
 */
public record Parameter(
        String name, Kind kind, String unit, double defaultValue, double min, double max, String description) {

    /** How people write the value. */
    public enum Kind {
        NUMBER,
        /** A fraction, written 0.5 or 50%. */
        SHARE,
        /** Held in hours, written 10h or 15min. */
        DURATION,
        /** Held in hours after midnight, local standard time; written 09:00. */
        TIME_OF_DAY,
        /** Held as 0 or 1, written false or true. */
        FLAG
    }

    public static Parameter number(String name, String unit, double value, double min, double max, String description) {
        return new Parameter(name, Kind.NUMBER, unit, value, min, max, description);
    }

    public static Parameter share(String name, double value, double min, double max, String description) {
        return new Parameter(name, Kind.SHARE, "", value, min, max, description);
    }

    public static Parameter duration(String name, double hours, double minH, double maxH, String description) {
        return new Parameter(name, Kind.DURATION, "h", hours, minH, maxH, description);
    }

    public static Parameter timeOfDay(String name, double hour, String description) {
        return new Parameter(name, Kind.TIME_OF_DAY, "h", hour, 0, 24, description);
    }

    public static Parameter flag(String name, boolean value, String description) {
        return new Parameter(name, Kind.FLAG, "", value ? 1 : 0, 0, 1, description);
    }

    public boolean allows(double value) {
        return value >= min && value <= max && (kind != Kind.FLAG || value == 0 || value == 1);
    }
}
