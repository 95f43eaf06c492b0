package org.feedcap.profiles.internal.series;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.feedcap.input.BadInputException;
import org.feedcap.scenario.internal.model.SeriesFile;
import org.feedcap.scenario.internal.model.SeriesFile.Unit;
import org.jspecify.annotations.Nullable;

/** Reads all that a file offers, where no case says what it is for. */
public final class FileSurvey {
    private FileSurvey() {}

    /** A price or a source voltage if the columns say so; null for powers, or if they leave it open. */
    public static @Nullable SeriesQuantity quantity(SeriesTable export, SeriesFile spec) {
        List<SeriesSelection> picks = named(export, spec);
        boolean anyPower = picks.stream()
                .anyMatch(pick -> !isPrice(pick)
                        && SeriesUnits.of(pick.first())
                                .filter(unit -> SeriesQuantity.DEMAND.accepts(unit) || unit.perKwp())
                                .isPresent());
        if (spec.unit() != null || anyPower) {
            return null;
        }
        if (picks.stream().anyMatch(FileSurvey::isPrice)) {
            return SeriesQuantity.PRICE;
        }
        return picks.size() == 1 && picks.get(0).name().matches("(?i).*volt.*") ? SeriesQuantity.SOURCE_VOLTAGE : null;
    }

    /**
     * The series that the spec names, or else all. A case can do without one that cannot be read, so the file is
     * refused only if none can.
     *
     * @param found gets one series after the other, as a large file's would not fit into memory together
     * @param faults gets a sentence on each series that cannot be read
     */
    public static void of(
            SeriesTable export,
            SeriesFile spec,
            @Nullable SeriesQuantity quantity,
            Consumer<RawSeries> found,
            Consumer<String> faults) {
        // Beside PV, a file may hold demand in another unit.
        SeriesQuantity checkedAs = quantity == SeriesQuantity.PV ? null : quantity;
        List<BadInputException> refusals = new ArrayList<>();
        List<SeriesSelection> picks = spec.column() != null ? named(export, spec) : offered(export, spec, quantity);
        for (SeriesSelection pick : picks) {
            RawSeries metered;
            try {
                metered = RawSeries.read(export, pick, spec, checkedAs);
            } catch (BadInputException e) {
                refusals.add(e);
                e.problems()
                        .forEach(problem -> faults.accept("Column " + pick.label() + " cannot be used"
                                + (problem.line() > 0 ? " (line " + problem.line() + "). " : ". ") + problem.cause()
                                + " "
                                + problem.remedy()));
                continue;
            }
            // Prices share their unit, so one that cannot be true puts the others in doubt.
            if (checkedAs != null) {
                Plausibility.checked(export, metered, spec, checkedAs);
            }
            found.accept(metered);
        }
        if (refusals.size() == picks.size()) {
            throw refusals.get(0);
        }
    }

    private static List<SeriesSelection> named(SeriesTable export, SeriesFile spec) {
        String column = spec.column();
        return column == null ? export.picks().all() : export.picks().named(column);
    }

    private static List<SeriesSelection> offered(
            SeriesTable export, SeriesFile spec, @Nullable SeriesQuantity quantity) {
        List<SeriesSelection> all = export.picks().all();
        boolean prices = quantity == SeriesQuantity.PRICE;
        List<SeriesSelection> possible = all.stream()
                .filter(pick -> !pick.namesGas() && (prices || !SeriesUnits.isImported(pick.first())))
                .toList();
        Unit stated = spec.unit();
        List<SeriesSelection> marked = possible.stream()
                .filter(pick -> prices
                        ? isPrice(pick)
                        : SeriesUnits.of(pick.first())
                                .map(named -> stated == null || SeriesUnits.agree(stated, named))
                                .orElse(stated != null))
                .toList();
        List<SeriesSelection> offered = !marked.isEmpty()
                ? marked
                : possible.isEmpty() ? export.picks().inferred(SeriesQuantity.DEMAND) : possible;
        if (offered.size() < all.size()) {
            export.note((prices
                            ? "Columns that are not named as prices are left out: "
                            : "Columns with no unit of power or energy, or with another than the one set,"
                                    + " are left out: ")
                    + SeriesSelection.labels(
                            all.stream().filter(pick -> !offered.contains(pick)).toList()) + ".");
        }
        return offered;
    }

    private static boolean isPrice(SeriesSelection pick) {
        return pick.namesPrice()
                || SeriesUnits.of(pick.first())
                        .filter(SeriesQuantity.PRICE::accepts)
                        .isPresent();
    }
}
