package org.feedcap.profiles.internal.series;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.feedcap.input.internal.Suggestions;
import org.jspecify.annotations.Nullable;

/** Finds the series that a case means among those of a file. */
record SeriesSelector(TableLayout table, List<SeriesCells> tracks, Consumer<String> notes) {
    private static final int LEADING_COLUMNS = 12;
    private static final Pattern METER_COLUMN =
            Pattern.compile("(?i).*(id|name|meter|customer|household|home|house|load)([ _-]?(number|nr|no))?");

    /** Every series of numbers; the tariffs of one register make one. */
    List<SeriesSelection> all() {
        List<SeriesSelection> picks = new ArrayList<>();
        tracks.stream()
                .filter(SeriesCells::reading)
                .collect(Collectors.groupingBy(
                        seriesCells -> List.of(HeaderWords.withoutTariff(seriesCells.name()), seriesCells.unit()),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values()
                .forEach(alike -> {
                    boolean tariffs = alike.stream()
                                    .allMatch(seriesCells -> HeaderWords.namesTariff(seriesCells.name()))
                            && alike.stream().map(SeriesCells::name).distinct().count() == alike.size()
                            && SeriesUnits.of(alike.get(0))
                                    .filter(unit -> !SeriesQuantity.DEMAND.accepts(unit))
                                    .isEmpty();
                    if (tariffs) {
                        picks.add(new SeriesSelection(alike));
                    } else {
                        alike.forEach(seriesCells -> picks.add(SeriesSelection.of(seriesCells)));
                    }
                });
        return picks;
    }

    /** In name order; never empty. */
    List<SeriesSelection> inferred(SeriesQuantity quantity) {
        return chosen(null, quantity, LoadNames.NONE);
    }

    /** What a case means by its 'column', or by none: one series, or one for each household. In name order. */
    List<SeriesSelection> chosen(@Nullable String wanted, SeriesQuantity quantity, LoadNames loads) {
        QuantitySelector choice = new QuantitySelector(table, quantity, loads, notes);
        if (wanted == null) {
            List<SeriesSelection> all = all();
            return all.isEmpty() ? List.of(onlyText()) : choice.inferred(all);
        }
        List<SeriesSelection> found = named(wanted);
        if (found.size() == 1 || terms(wanted).size() > 1) {
            return found;
        }
        return hasWildcards(wanted) ? choice.matched(found) : choice.inferred(found);
    }

    /** As {@link #chosen}, for a 'column' in which a household's name is filled in; empty if the file lacks it. */
    List<SeriesSelection> own(String wanted, SeriesQuantity quantity, boolean everyTerm) {
        QuantitySelector choice = new QuantitySelector(table, quantity, LoadNames.NONE, notes);
        List<SeriesSelection> found = byName(wanted);
        if (found.isEmpty() && terms(wanted).size() > 1) {
            return ownSum(wanted, quantity, everyTerm);
        }
        if (found.isEmpty()) {
            found = hasWildcards(wanted) ? matching(wanted) : ofMeter(wanted);
        }
        return found.size() > 1 ? choice.inferred(found) : found;
    }

    /** By a name, a meter's id, a number, a pattern or a sum of these; in name order, and never empty. */
    List<SeriesSelection> named(String wanted) {
        List<SeriesSelection> found = byName(wanted);
        if (!found.isEmpty()) {
            return found;
        }
        List<ColumnTerm> terms = terms(wanted);
        if (terms.size() > 1) {
            List<SeriesSelection> subtracted = terms.stream()
                    .filter(ColumnTerm::subtracted)
                    .flatMap(term -> named(term.name()).stream())
                    .toList();
            return sums(terms.stream().map(ColumnTerm::name).toList()).stream()
                    .map(sum -> sum.subtracting(subtracted))
                    .toList();
        }
        found = hasWildcards(wanted) ? matching(wanted) : inColumn(wanted);
        if (found.isEmpty()) {
            throw table.headerRefusal(
                    "No column of values matches '" + wanted + "'.",
                    "The columns are " + SeriesSelection.labels(all()) + ".");
        }
        return QuantitySelector.inNameOrder(found);
    }

    /** The cells beside a series that say whose it is. */
    List<String> meters(SeriesSelection pick) {
        List<String> header = table.header().names();
        return IntStream.range(0, Math.min(header.size(), LEADING_COLUMNS))
                .filter(column -> METER_COLUMN.matcher(header.get(column)).matches())
                .filter(column -> tracks.stream()
                        .noneMatch(seriesCells -> seriesCells.reading() && seriesCells.column() == column))
                .mapToObj(column -> table.sheet().cell(pick.first().rows()[0], column))
                .toList();
    }

    static boolean hasWildcards(String text) {
        return text.contains("*") || text.contains("?");
    }

    private List<ColumnTerm> terms(String wanted) {
        return ColumnTerm.of(
                wanted,
                name -> !byName(name).isEmpty()
                        || !(hasWildcards(name) ? matching(name) : ofMeter(name)).isEmpty()
                        || (name.matches("\\d{1,2}") && wanted.matches("\\d{1,2}( [-+] \\d{1,2})+")));
    }

    /** A register that not every meter has may be missing, but no term of a difference. */
    private List<SeriesSelection> ownSum(String wanted, SeriesQuantity quantity, boolean everyTerm) {
        List<ColumnTerm> terms = terms(wanted);
        List<SeriesSelection> parts = new ArrayList<>();
        List<SeriesSelection> subtracted = new ArrayList<>();
        for (ColumnTerm term : terms) {
            List<SeriesSelection> found = own(term.name(), quantity, false);
            parts.addAll(found);
            subtracted.addAll(term.subtracted() ? found : List.of());
        }
        boolean lacking = parts.size() < terms.size();
        if (parts.isEmpty() || (lacking && (everyTerm || !subtracted.isEmpty()))) {
            return List.of();
        }
        if (lacking) {
            notes.accept("Of '" + wanted + "', the file has only " + SeriesSelection.labels(parts) + ".");
        }
        return List.of(SeriesSelection.sum(parts).subtracting(subtracted));
    }

    /** One, or none. */
    private List<SeriesSelection> byName(String wanted) {
        List<SeriesSelection> known = (wanted.contains(" + ")
                        ? Stream.concat(tracks.stream().map(SeriesSelection::of), all().stream())
                                .distinct()
                        : tracks.stream().map(SeriesSelection::of))
                // A column without a name goes by its number, which is no meter's id.
                .filter(pick -> !pick.first().name().isEmpty())
                .toList();
        List<Integer> found =
                ColumnNames.find(known.stream().map(SeriesSelection::name).toList(), wanted);
        if (found.size() > 1) {
            throw table.headerRefusal(
                    "Several columns are named '" + wanted + "'.", "Give the column's number instead, counted from 1.");
        }
        return found.stream().map(known::get).toList();
    }

    /**
     * In "* GC + * CL" the stars stand for the same customer, so there is a sum for each. Terms that have no customer
     * in common, or that match the phases or tariffs of one meter, make one sum.
     */
    private List<SeriesSelection> sums(List<String> terms) {
        Map<String, List<SeriesSelection>> byMeter = new LinkedHashMap<>();
        List<SeriesSelection> common = new ArrayList<>();
        List<SeriesSelection> all = new ArrayList<>();
        int patterns = 0;
        for (String term : terms) {
            List<SeriesSelection> found = named(term);
            all.addAll(found);
            if (!hasWildcards(term) && found.size() == 1) {
                common.addAll(found);
                continue;
            }
            patterns++;
            // A column that holds all meters' rows is the same as a star before its name.
            Pattern glob = ColumnNames.glob(hasWildcards(term) ? term : "* " + term);
            found.forEach(pick -> byMeter.computeIfAbsent(starred(glob, pick), key -> new ArrayList<>())
                    .add(pick));
        }
        boolean paired = patterns == 1 || byMeter.values().stream().anyMatch(parts -> parts.size() > 1);
        boolean ofOneMeter = byMeter.entrySet().stream()
                .allMatch(meter -> meter.getKey().matches("\\D{0,8}\\d")
                        && QuantitySelector.isPartOfOneMeter(
                                meter.getValue().get(0).first())
                        && meter.getValue().get(0).first().rows()
                                == all.get(0).first().rows());
        if (!paired || ofOneMeter) {
            return List.of(SeriesSelection.sum(all));
        }
        int complete = patterns;
        List<SeriesSelection> lacking = byMeter.values().stream()
                .filter(parts -> parts.size() < complete)
                .map(SeriesSelection::sum)
                .toList();
        if (!lacking.isEmpty()) {
            notes.accept("Not every meter has all of '" + String.join(" + ", terms) + "'. These are taken as they are: "
                    + SeriesSelection.labels(lacking) + ".");
        }
        byMeter.values().forEach(parts -> parts.addAll(common));
        return QuantitySelector.inNameOrder(
                byMeter.values().stream().map(SeriesSelection::sum).toList());
    }

    /** What a pattern's wildcards stand for in a name. */
    private static String starred(Pattern glob, SeriesSelection pick) {
        Matcher match = glob.matcher(pick.first().name());
        return match.matches()
                ? IntStream.rangeClosed(1, match.groupCount())
                        .mapToObj(match::group)
                        .collect(Collectors.joining())
                : pick.name();
    }

    /** A column with a name but no numbers is kept, so that its fault is reported and no household moves up. */
    private List<SeriesSelection> matching(String wanted) {
        Pattern glob = ColumnNames.glob(wanted);
        return withTariffsAdded(
                tracks.stream()
                        .filter(seriesCells ->
                                seriesCells.reading() || !seriesCells.name().isEmpty())
                        .filter(seriesCells -> glob.matcher(seriesCells.name()).matches())
                        .toList(),
                2);
    }

    /** The series in the rows that carry a meter's id. */
    private List<SeriesSelection> ofMeter(String id) {
        String start = id + " ";
        List<SeriesCells> readings =
                tracks.stream().filter(SeriesCells::reading).toList();
        boolean labelled = readings.stream().map(SeriesCells::rows).distinct().count() > 1;
        return withTariffsAdded(
                readings.stream()
                        .filter(seriesCells -> labelled
                                ? seriesCells.name().regionMatches(true, 0, start, 0, start.length())
                                : meters(SeriesSelection.of(seriesCells)).stream()
                                        .anyMatch(id::equalsIgnoreCase))
                        .toList(),
                1);
    }

    /** Names such as f1 and f2 may also be two flats, so a pattern adds tariffs up only if several meters have them. */
    private List<SeriesSelection> withTariffsAdded(List<SeriesCells> found, int leastSums) {
        List<SeriesSelection> added = new SeriesSelector(table, found, notes).all();
        return added.stream().filter(pick -> pick.parts().size() > 1).count() >= leastSums
                ? added
                : found.stream().map(SeriesSelection::of).toList();
    }

    /** A column of the sheet, or the first words of a label, as in "Afname" for "Afname Dag + Afname Nacht". */
    private List<SeriesSelection> inColumn(String wanted) {
        List<String> header = table.header().names();
        boolean inHeader = !ColumnNames.find(header, wanted).isEmpty();
        List<SeriesSelection> ofMeter = inHeader ? List.of() : ofMeter(wanted);
        boolean number = wanted.matches("\\d{1,3}");
        // Beside a single meter's id, a small number is still a column's.
        if (!ofMeter.isEmpty() && (!number || ofMeter.size() < all().size())) {
            return ofMeter;
        }
        if (!inHeader && !number) {
            String stem = HeaderWords.withoutTariff(wanted);
            List<SeriesSelection> registers = all().stream()
                    .filter(pick ->
                            !HeaderWords.namesTariff(wanted) && pick.name().contains(" + "))
                    .filter(pick -> (HeaderWords.withoutTariff(pick.first().name()) + " ").startsWith(stem + " "))
                    .toList();
            if (registers.size() == 1) {
                return registers;
            }
            if (!wanted.matches("\\d+")) {
                throw table.headerRefusal("There is no column '" + wanted + "'.", suggestion(wanted));
            }
        }
        int width = tracks.stream()
                .mapToInt(seriesCells -> seriesCells.column() + 1)
                .max()
                .orElse(0);
        int column = ColumnNames.one(table.sheet(), table.header().row(), header, wanted, width);
        List<SeriesSelection> found = withTariffsAdded(
                tracks.stream()
                        .filter(seriesCells -> seriesCells.column() == column)
                        .toList(),
                2);
        if (found.isEmpty()) {
            throw table.headerRefusal(
                    "Column " + SeriesText.label(table.header().name(column), column) + " holds the time or a label.",
                    "Set 'column' to one with values: " + SeriesSelection.labels(all()) + ".");
        }
        return found;
    }

    /** A name that differs only in its digits is another meter's, not a typing error. */
    private String suggestion(String wanted) {
        List<String> names = tracks.stream()
                .map(seriesCells -> SeriesSelection.of(seriesCells).name())
                .toList();
        String stem = ColumnNames.DIGITS.matcher(wanted).replaceAll("#");
        return names.stream()
                        .anyMatch(name ->
                                ColumnNames.DIGITS.matcher(name).replaceAll("#").equalsIgnoreCase(stem))
                ? "Add that series to the file, or check its number. The file has " + SeriesSelection.labels(all())
                        + "."
                : Suggestions.remedy(wanted, names);
    }

    /** Reading the only other column will name the cell that is at fault. */
    private SeriesSelection onlyText() {
        List<SeriesCells> filled = tracks.stream()
                .filter(seriesCells -> !table.sheet().isEmpty(seriesCells.rows()[0], seriesCells.column()))
                .toList();
        if (filled.size() != 1) {
            List<String> cells = filled.stream()
                    .map(seriesCells -> table.sheet().quoted(seriesCells.rows()[0], seriesCells.column()))
                    .toList();
            throw table.headerRefusal(
                    "No column beside the time holds plain numbers"
                            + (cells.isEmpty() ? "." : "; the first row has " + SeriesText.list(cells) + "."),
                    "Give a column of numbers, with their unit in its name and not in the cells.");
        }
        return SeriesSelection.of(filled.get(0));
    }
}
