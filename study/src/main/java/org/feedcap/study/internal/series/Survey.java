package org.feedcap.study.internal.series;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.feedcap.input.BadInputException;
import org.feedcap.study.internal.casefile.SeriesFile;
import org.feedcap.study.internal.casefile.SeriesFile.Unit;
import org.jspecify.annotations.Nullable;

/** Reads all that a file offers, where no case says what it is for. */
public final class Survey {
    private Survey() {}

    /** A price or a source voltage if the columns say so; null for powers, or if they leave it open. */
    public static @Nullable Quantity quantity(Export export, SeriesFile spec) {
        List<Pick> picks = named(export, spec);
        boolean anyPower = picks.stream()
                .anyMatch(pick -> !isPrice(pick)
                        && Units.of(pick.first())
                                .filter(unit -> Quantity.DEMAND.accepts(unit) || unit.perKwp())
                                .isPresent());
        if (spec.unit() != null || anyPower) {
            return null;
        }
        if (picks.stream().anyMatch(Survey::isPrice)) {
            return Quantity.PRICE;
        }
        return picks.size() == 1 && picks.get(0).name().matches("(?i).*volt.*") ? Quantity.SOURCE_VOLTAGE : null;
    }

    /**
     * The series that the spec names, or else all. A case can do without one that cannot be read, so the file is
     * refused only if none can.
     *
     * @param faults gets a sentence on each series that cannot be read
     */
    public static List<Metered> of(
            Export export, SeriesFile spec, @Nullable Quantity quantity, Consumer<String> faults) {
        // Beside PV, a file may hold demand in another unit.
        Quantity judged = quantity == Quantity.PV ? null : quantity;
        List<Metered> found = new ArrayList<>();
        List<BadInputException> refusals = new ArrayList<>();
        for (Pick pick : spec.column() != null ? named(export, spec) : offered(export, spec, quantity)) {
            try {
                found.add(Metered.read(export, pick, spec, judged));
            } catch (BadInputException e) {
                refusals.add(e);
                e.problems()
                        .forEach(problem -> faults.accept("Column " + pick.label() + " cannot be used"
                                + (problem.line() > 0 ? " (line " + problem.line() + "). " : ". ") + problem.cause()
                                + " "
                                + problem.remedy()));
            }
        }
        if (found.isEmpty()) {
            throw refusals.get(0);
        }
        // Prices share their unit, so one that cannot be true puts the others in doubt.
        if (judged != null) {
            found.forEach(metered -> Plausibility.checked(export, metered, spec, judged));
        }
        return found;
    }

    private static List<Pick> named(Export export, SeriesFile spec) {
        String column = spec.column();
        return column == null ? export.picks().all() : export.picks().named(column);
    }

    private static List<Pick> offered(Export export, SeriesFile spec, @Nullable Quantity quantity) {
        List<Pick> all = export.picks().all();
        boolean prices = quantity == Quantity.PRICE;
        List<Pick> possible = all.stream()
                .filter(pick -> !pick.namesGas() && (prices || !Units.isForeign(pick.first())))
                .toList();
        Unit stated = spec.unit();
        List<Pick> marked = possible.stream()
                .filter(pick -> prices
                        ? isPrice(pick)
                        : Units.of(pick.first())
                                .map(named -> stated == null || Units.agree(stated, named))
                                .orElse(stated != null))
                .toList();
        List<Pick> offered =
                !marked.isEmpty() ? marked : possible.isEmpty() ? export.picks().inferred(Quantity.DEMAND) : possible;
        if (offered.size() < all.size()) {
            export.note((prices
                            ? "Columns that are not named as prices are left out: "
                            : "Columns with no unit of power or energy, or with another than the one set, are left out: ")
                    + Pick.labels(
                            all.stream().filter(pick -> !offered.contains(pick)).toList()) + ".");
        }
        return offered;
    }

    private static boolean isPrice(Pick pick) {
        return pick.namesPrice()
                || Units.of(pick.first()).filter(Quantity.PRICE::accepts).isPresent();
    }
}
