package org.feedcap.study.internal.series;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.feedcap.study.internal.casefile.SeriesFile;
import org.feedcap.study.internal.casefile.SeriesFile.Unit;

/** Settles a column's unit, from the case or else from the column's name. */
final class Units {
    /** The first that fits wins, so that the kWh in "ct/kWh" is not taken for an energy. */
    private static final List<Map.Entry<Pattern, Unit>> NAMED = List.of(
            named("kw/kwp", Unit.KW_PER_KWP),
            named("w/kwp", Unit.W_PER_KWP),
            named("(ct|c|cents?|p|rp)/kwh", Unit.CENTS_PER_KWH),
            named("(?!k?wh?/)[^ _(\\[]*/kwh", Unit.PER_KWH),
            named("(?!k?wh?/)[^ _(\\[]*/mwh", Unit.PER_MWH),
            named("kwh", Unit.KWH),
            named("wh", Unit.WH),
            named("kw", Unit.KW),
            named("w|watts?", Unit.W),
            named("pu", Unit.PU));

    private Units() {}

    /** The unit that a name such as "load_kw" or "Energy (kWh)" ends in. */
    static Optional<Unit> inName(String name) {
        String plain = name.toLowerCase(Locale.ROOT)
                .replaceAll("[ _]per[ _]| ?/ ?", "/")
                .replaceAll("(?<=^|[ _])(ct|cents?|eur|usd|gbp|chf)[ _](?=[km]wh)", "$1/");
        return NAMED.stream()
                .filter(entry -> entry.getKey().matcher(plain).find())
                .map(Map.Entry::getValue)
                .findFirst();
    }

    static Unit of(Table table, int column, SeriesFile spec, Quantity quantity, Consumer<String> notes) {
        Optional<Unit> named = inName(table.names().get(column));
        Unit stated = spec.unit();
        if (stated != null && named.isPresent() && !agree(stated, named.get(), quantity)) {
            notes.accept(spec.pattern() + ": Column " + table.label(column) + " is read in " + stated.symbol()
                    + " as the case says, although its name says " + named.get().symbol() + ".");
        }
        Unit unit = stated != null ? stated : named.orElse(null);
        if (quantity == Quantity.PRICE && stated == null && (unit == null || unit == Unit.KWH)) {
            return Unit.PER_KWH;
        }
        if (quantity == Quantity.SOURCE_VOLTAGE && unit == null) {
            return Unit.PU;
        }
        String choices = quantity.units().stream().map(Unit::symbol).collect(Collectors.joining(", "));
        if (unit == null) {
            throw table.headerRefusal(
                    "The name of column " + table.label(column) + " does not end in a known unit.",
                    "Set 'unit' to one of: " + choices + ".");
        }
        if (!quantity.units().contains(unit)) {
            throw table.headerRefusal(
                    "Column " + table.label(column) + " is in " + unit.symbol() + ", which is no unit of "
                            + quantity.words() + ".",
                    "Name another 'column', or set 'unit' to one of: " + choices + ".");
        }
        return unit;
    }

    static boolean isTotal(Unit unit) {
        return unit == Unit.WH_TOTAL || unit == Unit.KWH_TOTAL;
    }

    /** What to divide by for kW, kW/kWp, a price per kWh or per unit. A total must be made a difference first. */
    static double divisor(Unit unit, int stepS) {
        return switch (unit) {
            case KW, KW_PER_KWP, PER_KWH, PU -> 1;
            case W, W_PER_KWP, PER_MWH -> 1000;
            case CENTS_PER_KWH -> 100;
            case KWH, KWH_TOTAL -> stepS / 3600.0;
            case WH, WH_TOTAL -> 1000 * stepS / 3600.0;
        };
    }

    private static boolean agree(Unit stated, Unit named, Quantity quantity) {
        return stated == named
                || (stated == Unit.KWH_TOTAL && named == Unit.KWH)
                || (stated == Unit.WH_TOTAL && named == Unit.WH)
                || (quantity == Quantity.PV && stated == Unit.KW_PER_KWP && named == Unit.PU);
    }

    private static Map.Entry<Pattern, Unit> named(String unit, Unit meaning) {
        return Map.entry(Pattern.compile("(^|[ _(\\[.,-])(" + unit + ") ?[)\\]]?$"), meaning);
    }
}
