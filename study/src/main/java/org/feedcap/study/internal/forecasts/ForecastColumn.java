package org.feedcap.study.internal.forecasts;

import de.siegmar.fastcsv.reader.CsvParseException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.feedcap.controllers.internal.forecast.Quantity;
import org.feedcap.input.BadInputException;
import org.feedcap.input.Problem;
import org.feedcap.study.internal.casefile.ForecastSpec;
import org.feedcap.study.internal.casefile.SeriesFile;
import org.feedcap.study.internal.casefile.SeriesFile.Unit;
import org.jspecify.annotations.Nullable;

/** One column of values in a forecast file, with the columns of its two times. All are counted from 0. */
record ForecastColumn(Path file, SeriesFile spec, int columns, int issued, int valid, int value, Unit unit) {
    private static final Pattern ISSUED = Pattern.compile("(?i).*(issue|init|created|published|reference|run).*");
    private static final Pattern VALID = Pattern.compile("(?i).*(valid|time|date|target|period).*");
    private static final List<Unit> PV_UNITS =
            List.of(Unit.KW_PER_KWP, Unit.W_PER_KWP, Unit.KWH, Unit.WH, Unit.KW, Unit.W);
    private static final List<Unit> LOAD_UNITS = List.of(Unit.KWH, Unit.WH, Unit.KW, Unit.W);
    private static final List<Unit> PRICE_UNITS = List.of(Unit.CENTS_PER_KWH, Unit.PER_MWH, Unit.PER_KWH);

    /** Those that the case means. For a price, there may be none. */
    static List<ForecastColumn> in(Path file, ForecastSpec.Issued spec, Quantity quantity) {
        Header header = Header.of(file);
        SeriesFile series = spec.series();
        int issued = header.timeColumn(spec.issueColumn(), "issue_column", ISSUED, -1);
        int valid = header.timeColumn(series.timeColumn(), "time_column", VALID, issued);
        List<Integer> values = header.named(series.column() == null ? "*" : series.column(), "column").stream()
                .filter(column -> column != issued
                        && column != valid
                        && !header.name(column).isEmpty())
                .toList();
        if (values.isEmpty()) {
            throw header.refusal(
                    "There is no column of values beside the two times.",
                    "Give each row the time of issue, the time for which it is valid, and a value.");
        }
        return header.holding(quantity, values, series.column() != null).stream()
                .map(value -> new ForecastColumn(
                        file,
                        series,
                        header.names().size(),
                        issued,
                        valid,
                        value,
                        header.unit(value, series.unit(), quantity)))
                .toList();
    }

    /** What to divide by for kW, kW/kWp or a price per kWh. */
    double divisor(int stepS) {
        return switch (unit) {
            case W, W_PER_KWP, PER_MWH -> 1000;
            case CENTS_PER_KWH -> 100;
            case KWH -> stepS / 3600.0;
            case WH -> stepS / 3.6;
            default -> 1;
        };
    }

    /** Whether values in the thousands are to be expected. */
    boolean inWatts() {
        return unit == Unit.W || unit == Unit.WH || unit == Unit.W_PER_KWP;
    }

    private record Header(Path file, int line, List<String> names) {
        static Header of(Path file) {
            try {
                return ForecastRows.of(file)
                        .findFirst()
                        .map(row -> new Header(file, row.line(), row.cells()))
                        .orElseThrow(() -> new Header(file, 0, List.of())
                                .refusal("The file is empty.", "Give a header, and a row for each forecast value."));
            } catch (CsvParseException e) {
                throw ForecastRows.unsplittable(file, e);
            }
        }

        String name(int column) {
            return names.get(column).toLowerCase(Locale.ROOT);
        }

        int timeColumn(@Nullable String stated, String key, Pattern usualNames, int taken) {
            List<Integer> found = (stated == null ? matching(usualNames) : named(stated, key))
                    .stream().filter(column -> column != taken).toList();
            if (found.size() != 1) {
                throw refusal(
                        "It is not clear which column holds the time "
                                + (taken < 0 ? "of issue." : "for which a value is valid."),
                        "Set '" + key + "' to one of: " + String.join(", ", names) + ".");
            }
            return found.get(0);
        }

        /** By name with wildcards, or else by number counted from 1. */
        List<Integer> named(String wanted, String key) {
            String regex = Pattern.quote(wanted).replace("*", "\\E.*\\Q").replace("?", "\\E.\\Q");
            List<Integer> found = matching(Pattern.compile(regex, Pattern.CASE_INSENSITIVE));
            if (found.isEmpty() && wanted.matches("[1-9]\\d{0,5}") && Integer.parseInt(wanted) <= names.size()) {
                return List.of(Integer.parseInt(wanted) - 1);
            }
            if (found.isEmpty()) {
                throw refusal(
                        "There is no column '" + wanted + "'.",
                        "Set '" + key + "' to one of: " + String.join(", ", names) + ".");
            }
            return found;
        }

        private List<Integer> matching(Pattern pattern) {
            return IntStream.range(0, names.size())
                    .filter(column -> pattern.matcher(names.get(column)).matches())
                    .boxed()
                    .toList();
        }

        /** A price is the buy price unless its name says "sell". Of several columns, a lone one with a unit is it. */
        List<Integer> holding(Quantity quantity, List<Integer> values, boolean stated) {
            List<Integer> kept = values.stream()
                    .filter(column ->
                            !quantity.isPrice() || name(column).contains("sell") == (quantity == Quantity.SELL_PRICE))
                    .toList();
            List<Integer> withUnit = kept.stream()
                    .filter(column -> namedUnit(column, quantity).isPresent())
                    .toList();
            if (!stated && withUnit.size() == 1) {
                return withUnit;
            }
            if (kept.size() > 1 && (!stated || quantity.isPrice())) {
                throw refusal(
                        "Several columns could hold the forecast: "
                                + kept.stream().map(names::get).collect(Collectors.joining(", ")) + ".",
                        quantity.isPrice()
                                ? "Keep one buy price, and one column with 'sell' in its name."
                                : "Set 'column' to one of them, or to \"*\" to deal them out to the households.");
            }
            return kept;
        }

        Unit unit(int column, @Nullable Unit stated, Quantity quantity) {
            List<Unit> allowed = quantity.isPrice() ? PRICE_UNITS : quantity == Quantity.PV ? PV_UNITS : LOAD_UNITS;
            Unit unit = stated != null
                    ? stated
                    : namedUnit(column, quantity).orElse(quantity.isPrice() ? Unit.PER_KWH : null);
            if (unit == null || !allowed.contains(unit)) {
                throw refusal(
                        "Column '" + names.get(column) + "' has no unit that suits " + quantity.key() + ".",
                        "Set 'unit' to one of: "
                                + allowed.stream().map(Unit::symbol).collect(Collectors.joining(", ")) + ".");
            }
            return unit;
        }

        private Optional<Unit> namedUnit(int column, Quantity quantity) {
            String name = words(name(column));
            return (quantity.isPrice() ? PRICE_UNITS : PV_UNITS)
                    .stream()
                            .filter(unit -> name.endsWith(words(unit.symbol())))
                            .findFirst();
        }

        /** Makes "pv_kw_per_kwp" and "PV (kW/kWp)" alike. */
        private static String words(String name) {
            return (" " + name)
                    .toLowerCase(Locale.ROOT)
                    .replaceAll("[^a-z]+", " ")
                    .replace(" per ", " ")
                    .replaceAll(" (cents?|c|p) kwh", " ct kwh")
                    .stripTrailing();
        }

        BadInputException refusal(String cause, String remedy) {
            return new BadInputException(new Problem(file.toString(), line, cause, remedy));
        }
    }
}
