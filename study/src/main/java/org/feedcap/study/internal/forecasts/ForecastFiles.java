package org.feedcap.study.internal.forecasts;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.feedcap.controllers.internal.forecast.Quantity;
import org.feedcap.input.BadInputException;
import org.feedcap.input.Problem;
import org.feedcap.study.internal.casefile.ForecastSpec;
import org.feedcap.study.internal.casefile.Period;
import org.feedcap.study.internal.casefile.SeriesFile;

/** Deals the columns of forecast files out to households, and reads each column once. */
final class ForecastFiles {
    /** The spec has no ordinal. */
    private record Use(ForecastSpec.Issued spec, Quantity quantity) {}

    private record Reading(ForecastColumn column, Period period, double horizonS) {}

    private final Consumer<String> notes;
    private final Set<Path> read = new LinkedHashSet<>();
    private final Map<Use, List<ForecastColumn>> columns = new HashMap<>();
    private final Map<Reading, IssuedForecasts> forecasts = new HashMap<>();
    private final Map<Reading, BadInputException> refusals = new HashMap<>();

    ForecastFiles(Consumer<String> notes) {
        this.notes = notes;
    }

    /** Empty for the one of the two prices that a file of prices leaves out. */
    synchronized Optional<IssuedForecasts> forecasts(
            ForecastSpec.Issued spec, Quantity quantity, Period period, double horizonS) {
        SeriesFile series = spec.series();
        if (series.gaps() != SeriesFile.Gaps.ERROR || series.downscale()) {
            throw new BadInputException(new Problem(
                    series.location().file(),
                    series.location().line(),
                    "A file of forecasts takes neither 'gaps' nor 'downscale'.",
                    "Leave the key out."));
        }
        read.addAll(series.files());
        Use use = new Use(new ForecastSpec.Issued(series.withOrdinal(0), spec.issueColumn()), quantity);
        List<ForecastColumn> all = columns.computeIfAbsent(use, key -> series.files().stream()
                .flatMap(file -> ForecastColumn.in(file, key.spec(), quantity).stream())
                .toList());
        if (all.isEmpty()) {
            String price = quantity == Quantity.BUY_PRICE ? "buy" : "sell";
            notes.accept(series.pattern() + ": No column forecasts the " + price + " price, so it is taken as known.");
            return Optional.empty();
        }
        if (series.ordinal() >= all.size() && !quantity.isPrice()) {
            notes.accept(series.pattern() + ": There are more households than forecasts, so these are used again.");
        }
        return Optional.of(once(new Reading(all.get(series.ordinal() % all.size()), period, horizonS)));
    }

    /** Remembers refusals too, or a faulty file would be read again for every household. */
    private IssuedForecasts once(Reading reading) {
        BadInputException refusal = refusals.get(reading);
        if (refusal != null) {
            throw refusal;
        }
        try {
            return forecasts.computeIfAbsent(reading, key -> {
                IssuedForecasts issued =
                        new IssueReader(key.column(), key.period().zone()).read();
                issued.requireCover(key.column().file(), key.period(), key.horizonS());
                return issued;
            });
        } catch (BadInputException e) {
            refusals.put(reading, e);
            throw e;
        }
    }

    synchronized List<Path> read() {
        return List.copyOf(read);
    }
}
