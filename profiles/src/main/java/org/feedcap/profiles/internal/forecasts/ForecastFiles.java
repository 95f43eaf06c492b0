package org.feedcap.profiles.internal.forecasts;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.feedcap.controllers.internal.forecast.ForecastQuantity;
import org.feedcap.input.BadInputException;
import org.feedcap.input.Problem;
import org.feedcap.profiles.internal.series.IssueTable;
import org.feedcap.profiles.internal.series.SeriesAssignment;
import org.feedcap.profiles.internal.series.SeriesAssignment.Offer;
import org.feedcap.scenario.internal.model.ForecastSpec;
import org.feedcap.scenario.internal.model.Period;
import org.feedcap.scenario.internal.model.SeriesFile;
import org.jspecify.annotations.Nullable;

/** Assigns the columns of forecast files to households, and reads each column once. */
final class ForecastFiles {
    /** Households take turns between a file for PV and one for load. */
    private static final int KEPT_TABLES = 2;

    /** The spec has no ordinal. */
    private record Use(ForecastSpec.Issued spec, ForecastQuantity quantity) {}

    private record ColumnKey(Use use, ForecastColumn column, Period period, double horizonS) {}

    private final Consumer<String> notes;
    private final Set<Path> read = new LinkedHashSet<>();
    private final Map<List<Object>, IssueTable> tables = new LinkedHashMap<>(16, 0.75f, true);
    private final Map<List<Object>, List<Offer<ForecastColumn>>> columns = new HashMap<>();
    private final Map<Use, SeriesAssignment<ForecastColumn>> assignments = new HashMap<>();
    private final Map<ColumnKey, IssuedForecasts> forecasts = new HashMap<>();
    private final Map<Object, BadInputException> refusals = new HashMap<>();

    ForecastFiles(Consumer<String> notes) {
        this.notes = notes;
    }

    /** Empty for the one of the two prices that a file of prices leaves out. */
    synchronized Optional<IssuedForecasts> forecasts(
            ForecastSpec.Issued spec, ForecastQuantity quantity, Period period, double horizonS) {
        SeriesFile series = spec.series();
        if (series.gaps() != SeriesFile.Gaps.ERROR || series.downscale()) {
            throw new BadInputException(new Problem(
                    series.location().file(),
                    series.location().line(),
                    "A file of forecasts takes neither 'gaps' nor 'downscale'.",
                    "Leave the key out."));
        }
        if (series.files().isEmpty()) {
            throw SeriesAssignment.belongsToNoHousehold(series);
        }
        read.addAll(series.files());
        Use use = new Use(new ForecastSpec.Issued(series.withOrdinal(0), spec.issueColumn()), quantity);
        if (quantity.isPrice()
                && columns(use, series.files().get(0), series.column()).isEmpty()) {
            String price = quantity == ForecastQuantity.BUY_PRICE ? "buy" : "sell";
            notes.accept(series.pattern() + ": No column forecasts the " + price + " price, so it is taken as known.");
            return Optional.empty();
        }
        ForecastColumn column = once(assignments, use, () -> assignment(use)).assigned(series.turn());
        return Optional.of(once(forecasts, new ColumnKey(use, column, period, horizonS), () -> {
            IssuedForecasts issued = new IssueReader(table(use, column.file()), column, period.zone()).read();
            issued.requireCover(column.file(), period, horizonS);
            return issued;
        }));
    }

    private SeriesAssignment<ForecastColumn> assignment(Use use) {
        SeriesFile series = use.spec().series();
        return SeriesAssignment.of(
                series,
                new SeriesAssignment.Source<>() {
                    @Override
                    public List<Offer<ForecastColumn>> all(Path file) {
                        return columns(use, file, series.column());
                    }

                    @Override
                    public List<Offer<ForecastColumn>> own(Path file, String household) {
                        String column = series.columnOf(household);
                        return table(use, file).values(column).isEmpty() ? List.of() : columns(use, file, column);
                    }
                },
                notes);
    }

    private List<Offer<ForecastColumn>> columns(Use use, Path file, @Nullable String wanted) {
        return once(
                columns,
                List.of(use, file, String.valueOf(wanted)),
                () -> ForecastColumn.in(
                                table(use, file), wanted, use.spec().series().unit(), use.quantity())
                        .stream()
                        .map(column -> new Offer<>(file, column.name(), List.<String>of(), column))
                        .toList());
    }

    private IssueTable table(Use use, Path file) {
        ForecastSpec.Issued spec = use.spec();
        IssueTable table = once(
                tables,
                List.of(file, spec),
                () -> new IssueTable(
                        file, spec.series(), spec.issueColumn(), note -> notes.accept(file + ": " + note)));
        if (tables.size() > KEPT_TABLES) {
            tables.remove(tables.keySet().iterator().next());
        }
        return table;
    }

    /** Remembers refusals too, or a faulty file would be read again for every household. */
    private <K, V> V once(Map<K, V> known, K key, Supplier<V> work) {
        BadInputException refusal = refusals.get(key);
        if (refusal != null) {
            throw refusal;
        }
        try {
            return known.computeIfAbsent(key, unused -> work.get());
        } catch (BadInputException e) {
            refusals.put(key, e);
            throw e;
        }
    }

    synchronized List<Path> read() {
        return List.copyOf(read);
    }
}
