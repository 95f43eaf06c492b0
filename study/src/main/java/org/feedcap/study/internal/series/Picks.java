package org.feedcap.study.internal.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.feedcap.input.internal.Suggestions;
import org.feedcap.study.internal.casefile.SeriesFile.Unit;
import org.feedcap.study.internal.series.Pick.Role;

/** Finds the series that a case means among those of a file. */
record Picks(Table table, List<Track> tracks, Consumer<String> notes) {
    private static final Pattern PARTS_OF_ONE_METER =
            Pattern.compile("(.*[^a-z])?(l|t|p|phase|tariff?|register|mppt?|string)[ _]?#.*|.*#\\.#\\.#.*");

    /** Every series of numbers; the tariffs of one register make one. */
    List<Pick> all() {
        List<Pick> picks = new ArrayList<>();
        tracks.stream()
                .filter(Track::reading)
                .collect(Collectors.groupingBy(
                        track -> List.of(Vocabulary.withoutTariff(track.name()), track.unit()),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values()
                .forEach(alike -> {
                    boolean tariffs = alike.stream().allMatch(track -> Vocabulary.namesTariff(track.name()))
                            && alike.stream().map(Track::name).distinct().count() == alike.size()
                            && Units.of(alike.get(0))
                                    .filter(unit -> !Quantity.DEMAND.accepts(unit))
                                    .isEmpty();
                    if (tariffs) {
                        picks.add(new Pick(alike));
                    } else {
                        alike.forEach(track -> picks.add(Pick.of(track)));
                    }
                });
        return picks;
    }

    /** In name order; never empty. */
    List<Pick> inferred(Quantity quantity) {
        List<Pick> all = all();
        if (all.isEmpty()) {
            return List.of(onlyText());
        }
        boolean power = quantity == Quantity.DEMAND || quantity == Quantity.PV;
        List<Pick> fitting = all.stream()
                .filter(pick -> !(power && Units.isForeign(pick.first())))
                .filter(pick -> Units.of(pick.first()).map(quantity::accepts).orElse(true))
                .filter(pick -> !power || !contradicts(pick.role(), quantity))
                .toList();
        if (all.size() == 1) {
            if (power && contradicts(all.get(0).role(), quantity)) {
                notes.accept("Column " + all.get(0).label() + " is read as " + quantity.words()
                        + ", although its name suggests otherwise.");
            }
            return all;
        }
        if (power && numberedAlike(fitting)) {
            notes.accept("Its series are dealt out, one to each household: " + labels(fitting) + ".");
            return inNameOrder(fitting);
        }
        Role wanted = quantity == Quantity.PV ? Role.GENERATED : Role.DRAWN;
        List<Pick> best = prefer(fitting, pick -> power && pick.role() == wanted);
        best = prefer(best, pick -> Units.of(pick.first()).filter(Unit::perKwp).isPresent());
        if (best.size() != 1) {
            throw table.headerRefusal(
                    "Several columns hold numbers: " + labels(best.isEmpty() ? all : best) + ".",
                    "Set 'column' to the one with " + quantity.words()
                            + (power ? ", to a sum such as \"L1 + L2\", or to \"*\" to deal them all out." : "."));
        }
        notes.accept("Column " + best.get(0).label() + " is read as " + quantity.words()
                + ", going by the names and units in the file.");
        if (quantity == Quantity.DEMAND && all.stream().anyMatch(pick -> pick.role() == Role.FED_IN)) {
            notes.accept("The file also holds feed-in, which is left out. Behind such a meter, what the home's own PV"
                    + " covers is missing from the demand.");
        }
        return best;
    }

    /** By a name, a number, a pattern or a sum of names; in name order, and never empty. */
    List<Pick> named(String wanted) {
        List<Pick> known = Stream.concat(tracks.stream().map(Pick::of), all().stream())
                .distinct()
                .toList();
        List<Integer> found = Names.find(known.stream().map(Pick::name).toList(), wanted);
        if (found.size() == 1) {
            return List.of(known.get(found.get(0)));
        }
        if (found.size() > 1) {
            throw table.headerRefusal(
                    "Several columns are named '" + wanted + "'.", "Give the column's number instead, counted from 1.");
        }
        if (wanted.contains(" + ")) {
            return List.of(new Pick(Arrays.stream(wanted.split(" \\+ "))
                    .flatMap(part -> named(part.strip()).stream())
                    .flatMap(pick -> pick.parts().stream())
                    .distinct()
                    .toList()));
        }
        return inNameOrder(wanted.matches(".*[*?].*") ? matching(wanted) : inColumn(wanted));
    }

    /** A column with a name but no numbers is kept, so that its fault is heard and no household moves up. */
    private List<Pick> matching(String wanted) {
        Pattern glob = Names.glob(wanted);
        List<Pick> found = tracks.stream()
                .filter(track -> track.reading() || !track.name().isEmpty())
                .filter(track -> glob.matcher(track.name()).matches())
                .map(Pick::of)
                .toList();
        if (found.isEmpty()) {
            throw table.headerRefusal(
                    "No column of values matches '" + wanted + "'.", "The columns are " + labels(all()) + ".");
        }
        return found;
    }

    /** A column of the sheet, or the first words of a label, as in "Afname" for "Afname Dag + Afname Nacht". */
    private List<Pick> inColumn(String wanted) {
        List<String> header = table.header().names();
        if (Names.find(header, wanted).isEmpty() && !wanted.matches("\\d+")) {
            String stem = Vocabulary.withoutTariff(wanted);
            List<Pick> registers = all().stream()
                    .filter(pick ->
                            !Vocabulary.namesTariff(wanted) && pick.name().contains(" + "))
                    .filter(pick -> (Vocabulary.withoutTariff(pick.first().name()) + " ").startsWith(stem + " "))
                    .toList();
            if (registers.size() == 1) {
                return registers;
            }
            throw table.headerRefusal(
                    "There is no column '" + wanted + "'.",
                    Suggestions.remedy(
                            wanted,
                            tracks.stream().map(track -> Pick.of(track).name()).toList()));
        }
        int width = tracks.stream().mapToInt(track -> track.column() + 1).max().orElse(0);
        int column = Names.one(table.sheet(), table.header().row(), header, wanted, width);
        List<Pick> found = tracks.stream()
                .filter(track -> track.column() == column)
                .map(Pick::of)
                .toList();
        if (found.size() != 1) {
            String label = Words.label(table.header().name(column), column);
            throw found.isEmpty()
                    ? table.headerRefusal(
                            "Column " + label + " holds the time or a label.", "Set 'column' to one with values.")
                    : table.headerRefusal(
                            "Column " + label + " holds several series: " + labels(found) + ".",
                            "Set 'column' to one of them, or to \"*\" to deal them all out.");
        }
        return found;
    }

    /** Reading the only other column will name the cell that is at fault. */
    private Pick onlyText() {
        List<Track> filled = tracks.stream()
                .filter(track -> !table.sheet().isEmpty(track.rows()[0], track.column()))
                .toList();
        if (filled.size() != 1) {
            List<String> cells = filled.stream()
                    .map(track -> table.sheet().quoted(track.rows()[0], track.column()))
                    .toList();
            throw table.headerRefusal(
                    "No column beside the time holds plain numbers"
                            + (cells.isEmpty() ? "." : "; the first row has " + Words.list(cells) + "."),
                    "Give a column of numbers, with their unit in its name and not in the cells.");
        }
        return Pick.of(filled.get(0));
    }

    private static boolean contradicts(Role role, Quantity quantity) {
        return role == Role.FED_IN || role == (quantity == Quantity.PV ? Role.DRAWN : Role.GENERATED);
    }

    private static List<Pick> prefer(List<Pick> picks, Predicate<Pick> better) {
        return picks.stream().anyMatch(better) ? picks.stream().filter(better).toList() : picks;
    }

    /** Like house1, house2, house3; but not the phases or tariffs of one meter, which would have to be added up. */
    private static boolean numberedAlike(List<Pick> picks) {
        List<String> names = picks.stream().map(pick -> pick.first().name()).toList();
        List<String> stems = names.stream()
                .map(name -> Names.DIGITS.matcher(name.toLowerCase(Locale.ROOT)).replaceAll("#"))
                .distinct()
                .toList();
        return names.size() > 1
                && stems.size() == 1
                && names.stream().distinct().count() == names.size()
                && !PARTS_OF_ONE_METER.matcher(stems.get(0)).matches();
    }

    private static List<Pick> inNameOrder(List<Pick> picks) {
        return picks.stream()
                .sorted(Comparator.comparing(pick -> Names.sortKey(pick.name())))
                .toList();
    }

    private static String labels(List<Pick> picks) {
        return Words.list(picks.stream().map(Pick::label).toList());
    }
}
