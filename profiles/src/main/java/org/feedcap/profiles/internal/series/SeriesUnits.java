package org.feedcap.profiles.internal.series;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.feedcap.scenario.internal.model.SeriesFile.Unit;

/** Reads a unit from a column's name, and knows what each unit means. */
final class SeriesUnits {
    /** The first that fits wins, so that the kWh in "ct/kWh" is not taken for an energy. */
    private static final List<Map.Entry<String, Unit>> SPELLED = List.of(
            Map.entry("kw/kwp", Unit.KW_PER_KWP),
            Map.entry("w/kwp", Unit.W_PER_KWP),
            Map.entry("w/mwh", Unit.W_PER_MWH),
            Map.entry(
                    "((euro?|\u20ac)?[ -]?(ct|c|cents?)( ?\u20ac|eur)?|p|pence|rp\\.?|rappen|[o\u00f8]re|snt"
                            + "|gr|\u00a2)/kwh",
                    Unit.CENTS_PER_KWH),
            Map.entry("(?![km]?wh?/)[^ _(\\[/]{0,12}/kwh", Unit.PER_KWH),
            Map.entry("(?![km]?wh?/)[^ _(\\[/]{0,12}/mwh", Unit.PER_MWH),
            Map.entry("kwh/h", Unit.KW),
            Map.entry("kwh(/(hh|\\d+ ?min|interval))?|kilowatt[- ]?(hours?|stunden?|uur)", Unit.KWH),
            Map.entry("mwh", Unit.MWH),
            Map.entry("wh|watt[- ]?(hours?|stunden?)", Unit.WH),
            Map.entry("kw|kilowatts?", Unit.KW),
            Map.entry("mw", Unit.MW),
            Map.entry("w|watts?", Unit.W),
            Map.entry("pu", Unit.PU));

    private static final List<Map.Entry<Pattern, Unit>> AT_THE_END = patterns("(^|[ _(\\[.,-])(%s) ?[)\\]]?$");
    private static final List<Map.Entry<Pattern, Unit>> IN_BRACKETS = patterns("[(\\[] ?(%s) ?[)\\]]");
    private static final List<Map.Entry<Pattern, Unit>> ANYWHERE =
            patterns("(^|[ _(\\[.,-])(?!w[ _.-])(%s)[ _)\\].,-]");
    private static final List<Map.Entry<Pattern, Unit>> ALONE = patterns("^[(\\[]?(%s)[)\\]]?$");

    private static final String OTHER_UNITS =
            "k?v|m?a|k?varh?|k?vah?|hz|ohm|%|\u00b0[cf]?|deg ?c|eur|usd|gbp|chf|[\u20ac$\u00a3]"
                    + "|m3|k?wh?/m2|j/cm2|m/s|hpa|mm";
    private static final Pattern OTHER_ALONE = Pattern.compile("\\[.{1,12}]|\\(?(" + OTHER_UNITS + ")\\)?");
    private static final Pattern OTHER = Pattern.compile(
            ".*([(\\[](" + OTHER_UNITS + ")[)\\]]|(^|[ _])(k?varh?|k?va|hz|eur|%)$|cost|kosten|reactive|blind|voltage"
                    + "|spannung|temperat|co2).*");

    private SeriesUnits() {}

    /** The unit in a name such as "load_kw" or "Energy (kWh) total". */
    static Optional<Unit> inName(String name) {
        if (name.length() > 300 || name.contains("mW")) {
            return Optional.empty();
        }
        String plain = plain(name);
        return first(IN_BRACKETS, plain).or(() -> first(AT_THE_END, plain)).or(() -> first(ANYWHERE, plain));
    }

    static Optional<Unit> inBrackets(String text) {
        return text.length() > 300 || text.contains("mW") ? Optional.empty() : first(IN_BRACKETS, plain(text));
    }

    /** Only an export limit is read in these, so other series are not searched for them. */
    static Optional<Unit> shareIn(SeriesCells seriesCells) {
        String name = plain(seriesCells.name() + " " + seriesCells.unit());
        if (name.matches(".*(%|(?<![a-z])(pct|percent)(?![a-z])).*")) {
            return Optional.of(Unit.PERCENT);
        }
        return name.matches(".*(?<![a-z])(share|fraction)(?![a-z]).*") ? Optional.of(Unit.SHARE) : Optional.empty();
    }

    static boolean isPrice(String name) {
        return inName(name).filter(SeriesQuantity.PRICE::accepts).isPresent();
    }

    /** Whether a name is that of something other than active power, energy or a price. */
    static boolean namesOther(String name) {
        return OTHER.matcher(plain(name)).matches();
    }

    /** What a row or column of units says comes before the name. */
    static Optional<Unit> of(SeriesCells seriesCells) {
        return standsAlone(seriesCells.unit())
                ? inName(seriesCells.unit())
                : inName(seriesCells.unit()).or(() -> inName(seriesCells.name()));
    }

    /** Whether a cell holds a unit, ours or another, and nothing else. */
    static boolean standsAlone(String cell) {
        return cell.length() < 20
                && (first(ALONE, plain(cell)).isPresent()
                        || OTHER_ALONE.matcher(plain(cell)).matches());
    }

    /** Whether a series is marked as something other than active power or energy. */
    static boolean isImported(SeriesCells seriesCells) {
        return of(seriesCells).isEmpty() && (standsAlone(seriesCells.unit()) || namesOther(seriesCells.name()));
    }

    static ValueKind measure(Unit unit) {
        return switch (unit) {
            case WH, KWH, MWH -> ValueKind.AMOUNT;
            case WH_TOTAL, KWH_TOTAL -> ValueKind.TOTAL;
            default -> ValueKind.LEVEL;
        };
    }

    /** What to divide by for kW, kWh, kW/kWp, a price per kWh or per unit. */
    static double divisor(Unit unit) {
        return switch (unit) {
            case KW, KWH, KWH_TOTAL, KW_PER_KWP, PER_KWH, PU, SHARE -> 1;
            case W, WH, WH_TOTAL, W_PER_KWP, W_PER_MWH, PER_MWH -> 1000;
            case MW, MWH -> 0.001;
            case CENTS_PER_KWH, PERCENT -> 100;
        };
    }

    static boolean agree(Unit stated, Unit named) {
        return stated == named
                || (stated == Unit.KWH_TOTAL && named == Unit.KWH)
                || (stated == Unit.WH_TOTAL && named == Unit.WH)
                || (stated == Unit.W && named == Unit.W_PER_MWH)
                || (stated == Unit.KW_PER_KWP && named == Unit.PU);
    }

    private static String plain(String name) {
        return StampWords.bare(name.replaceAll("(?<=[a-z]{3})(?=[kK][wW][hH]?$|Wh?$)", " "))
                .replaceAll("[ _]per[ _]| ?/ ?", "/")
                .replaceAll("(?<![a-z])(k?w)[ _.-](per[.-])?kwp", "$1/kwp")
                .replaceAll("(?<=^|[ _])(ct|cents?|ore|eur|usd|gbp|chf|dkk|nok|sek|pln|aud)[ _](?=[km]wh)", "$1/")
                .strip();
    }

    private static Optional<Unit> first(List<Map.Entry<Pattern, Unit>> patterns, String plain) {
        return patterns.stream()
                .filter(entry -> entry.getKey().matcher(plain).find())
                .map(Map.Entry::getValue)
                .findFirst();
    }

    private static List<Map.Entry<Pattern, Unit>> patterns(String frame) {
        return SPELLED.stream()
                .map(entry -> Map.entry(Pattern.compile(frame.replace("%s", entry.getKey())), entry.getValue()))
                .toList();
    }
}
