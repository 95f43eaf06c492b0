package org.feedcap.profiles.internal.forecasts;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.feedcap.controllers.internal.forecast.ForecastQuantity;
import org.feedcap.profiles.internal.series.IssueTable;
import org.feedcap.profiles.internal.series.SeriesText;
import org.feedcap.scenario.internal.model.SeriesFile.Unit;
import org.jspecify.annotations.Nullable;

/** One column of values in a forecast file, counted from 0. */
record ForecastColumn(Path file, int column, String name, Unit unit) {
    private static final List<Unit> PV_UNITS =
            List.of(Unit.KW_PER_KWP, Unit.W_PER_KWP, Unit.KWH, Unit.WH, Unit.KW, Unit.W);
    private static final List<Unit> LOAD_UNITS = List.of(Unit.KWH, Unit.WH, Unit.KW, Unit.W);
    private static final List<Unit> PRICE_UNITS = List.of(Unit.CENTS_PER_KWH, Unit.PER_MWH, Unit.PER_KWH);

    /**
     * Those that the case means. For a price, there may be none: it is the buy price unless its name says "sell". Of
     * several columns, a lone one with a unit is it.
     */
    static List<ForecastColumn> in(
            IssueTable table, @Nullable String wanted, @Nullable Unit unit, ForecastQuantity quantity) {
        List<Integer> values = table.values(wanted == null ? "*" : wanted);
        if (values.isEmpty()) {
            throw table.headerRefusal(
                    "There is no column " + (wanted == null ? "of values" : "'" + wanted + "'")
                            + " beside the two times.",
                    table.values("*").isEmpty()
                            ? "Give each row the time of issue, the time for which it is valid, and a value."
                            : "Set 'column' to one of: " + names(table, table.values("*")) + ".");
        }
        List<Integer> kept = values.stream()
                .filter(column -> !quantity.isPrice()
                        || table.name(column).toLowerCase(Locale.ROOT).contains("sell")
                                == (quantity == ForecastQuantity.SELL_PRICE))
                .toList();
        List<Integer> withUnit = kept.stream()
                .filter(column -> statedUnit(table, column, quantity) != null)
                .toList();
        List<Integer> meant = wanted == null && withUnit.size() == 1 ? withUnit : kept;
        if (meant.size() > 1 && (wanted == null || quantity.isPrice())) {
            throw table.headerRefusal(
                    "Several columns could hold the forecast: " + names(table, meant) + ".",
                    quantity.isPrice()
                            ? "Keep one buy price, and one column with 'sell' in its name."
                            : "Set 'column' to one of them, or to \"*\" to give each household one of them.");
        }
        return meant.stream()
                .map(column -> new ForecastColumn(
                        table.sheet().file(), column, table.name(column), unit(table, column, unit, quantity)))
                .toList();
    }

    private static Unit unit(IssueTable table, int column, @Nullable Unit set, ForecastQuantity quantity) {
        List<Unit> allowed = quantity.isPrice() ? PRICE_UNITS : quantity == ForecastQuantity.PV ? PV_UNITS : LOAD_UNITS;
        Unit unit = set != null ? set : statedUnit(table, column, quantity);
        if (unit == null && quantity.isPrice()) {
            return Unit.PER_KWH;
        }
        if (unit == null || !allowed.contains(unit)) {
            throw table.headerRefusal(
                    "Column '" + table.name(column) + "' has no unit that suits " + quantity.key() + ".",
                    "Set 'unit' to one of: "
                            + SeriesText.list(allowed.stream().map(Unit::symbol).toList()) + ".");
        }
        return unit;
    }

    /** In a name such as "price_mwh", the energy is what the price is for. */
    private static @Nullable Unit statedUnit(IssueTable table, int column, ForecastQuantity quantity) {
        if (quantity.isPrice()
                && table.name(column).matches("(?i)(.*[^a-z])?(cents?|ct?|p)[^a-z]+(per[^a-z]+)?kwh[^a-z]*")) {
            return Unit.CENTS_PER_KWH;
        }
        return table.unit(column)
                .map(unit -> !quantity.isPrice()
                        ? unit
                        : unit == Unit.MWH ? Unit.PER_MWH : unit == Unit.KWH ? Unit.PER_KWH : unit)
                .filter((quantity.isPrice() ? PRICE_UNITS : PV_UNITS)::contains)
                .orElse(null);
    }

    private static String names(IssueTable table, List<Integer> columns) {
        return SeriesText.list(columns.stream().map(table::name).toList());
    }
}
