package org.feedcap.fmu.internal.importer;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A unit that an FMU or a case may name.
 *
 * @param size one of it in its dimension's reference: kW, kWh, 1, V, per kWh, degrees or seconds
 */
record FmuUnit(Dimension dimension, double size) {
    private static final double J_PER_KWH = 3.6e6;

    /** By {@link #spelling}. */
    private static final Map<String, FmuUnit> KNOWN = known();

    enum Dimension {
        POWER("W, kW, MW, var, kvar", "kg1 m2 s-3", 1e-3),
        ENERGY("Wh, kWh, MWh, J", "kg1 m2 s-2", 1 / J_PER_KWH),
        SHARE("1, pu, %", "", 1),
        VOLTAGE("V, kV", "kg1 m2 s-3 A-1", 1),
        PRICE("1/kWh, ct/kWh, 1/MWh", "kg-1 m-2 s2", J_PER_KWH),
        ANGLE("deg, rad", "rad1", 180 / Math.PI),
        TIME("s, min, h", "s1", 1);

        final String examples;
        private final String exponents;
        private final double sizeOfSi;

        Dimension(String examples, String exponents, double sizeOfSi) {
            this.examples = examples;
            this.exponents = exponents;
            this.sizeOfSi = sizeOfSi;
        }
    }

    static Optional<FmuUnit> named(String name) {
        // "mW" may be milli or a carelessly typed mega, so only a definition in SI can settle it.
        return name.strip().matches("m[WVJ].*") ? Optional.empty() : Optional.ofNullable(KNOWN.get(spelling(name)));
    }

    /** By its name, or else by the FMU's definition of that name. */
    static Optional<FmuUnit> named(String name, ModelDescription description) {
        return named(name).or(() -> Optional.ofNullable(description.units().get(name)));
    }

    /** What turns a value in FeedCap's unit into the FMU's, which is the same where the FMU declares none. */
    static Optional<Double> factor(String ours, String declared, ModelDescription description) {
        FmuUnit from = named(ours).orElseThrow();
        return named(declared.isEmpty() ? ours : declared, description)
                .filter(to -> to.dimension() == from.dimension())
                .map(to -> from.size() / to.size());
    }

    /** From an FMI BaseUnit, with exponents written as "kg1 m2 s-3". */
    static Optional<FmuUnit> ofSi(String exponents, double factor) {
        return Stream.of(Dimension.values())
                .filter(dimension -> dimension.exponents.equals(exponents))
                .findFirst()
                .map(dimension -> new FmuUnit(dimension, factor * dimension.sizeOfSi));
    }

    /** Makes one of "kW.h", "kW h" and "KWh", and of a price in any currency. */
    private static String spelling(String name) {
        return name.strip()
                .toLowerCase(Locale.ROOT)
                .replaceAll("[\\s.*·()]", "")
                .replaceFirst("^(per|(eur|usd|gbp|chf|aud|€|\\$|£)/)", "1/");
    }

    private static Map<String, FmuUnit> known() {
        Map<String, FmuUnit> units = new HashMap<>();
        Map.of("", 1e-3, "k", 1.0, "m", 1e3).forEach((prefix, size) -> {
            add(units, Dimension.POWER, size, prefix + "w", prefix + "wp", prefix + "var", prefix + "va");
            add(units, Dimension.ENERGY, size, prefix + "wh");
            add(units, Dimension.ENERGY, size / 3600, prefix + "j", prefix + "ws");
            add(units, Dimension.PRICE, 1 / size, "1/" + prefix + "wh");
        });
        add(units, Dimension.PRICE, 0.01, "ct/kwh");
        add(units, Dimension.SHARE, 1, "1", "-", "pu");
        add(units, Dimension.SHARE, 0.01, "%", "percent");
        add(units, Dimension.VOLTAGE, 1, "v");
        add(units, Dimension.VOLTAGE, 1e3, "kv");
        add(units, Dimension.ANGLE, 1, "deg", "°");
        add(units, Dimension.ANGLE, 180 / Math.PI, "rad");
        add(units, Dimension.TIME, 1, "s");
        add(units, Dimension.TIME, 60, "min");
        add(units, Dimension.TIME, 3600, "h");
        return Map.copyOf(units);
    }

    private static void add(Map<String, FmuUnit> units, Dimension dimension, double size, String... spellings) {
        for (String spelling : spellings) {
            units.put(spelling, new FmuUnit(dimension, size));
        }
    }
}
