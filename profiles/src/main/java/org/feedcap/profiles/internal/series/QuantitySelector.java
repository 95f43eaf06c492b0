package org.feedcap.profiles.internal.series;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.feedcap.profiles.internal.series.LoadNames.Fit;
import org.feedcap.profiles.internal.series.SeriesSelection.Role;
import org.feedcap.scenario.internal.model.SeriesFile.Unit;

/**
 * Narrows a file's series down to those that hold one quantity, and refuses the file where their names and units leave
 * that open.
 */
record QuantitySelector(TableLayout table, SeriesQuantity quantity, LoadNames loads, Consumer<String> notes) {
    private static final Pattern PARTS_OF_ONE_METER =
            Pattern.compile("(.*[^a-z])?(l|t|p|phase|tariff?|register|mppt?|string)[ _]?#.*|.*#\\.#\\.#.*");

    /** Where the case names none of them: one series, or one for each household. In name order; never empty. */
    List<SeriesSelection> inferred(List<SeriesSelection> all) {
        if (all.size() == 1) {
            if (contradicts(all.get(0)) || all.get(0).namesGas()) {
                notes.accept("Column " + all.get(0).label() + " is read as " + quantity.words()
                        + ", although its name suggests otherwise.");
            }
            return all;
        }
        List<SeriesSelection> fitting =
                oneForEachMeter(all.stream().filter(this::fits).toList());
        if (isPower() && fitting.stream().anyMatch(this::bearsLoadsName)) {
            noteFeedIn(all);
            return inNameOrder(fitting);
        }
        if (isPower() && numberedAlike(fitting)) {
            notes.accept("Its series are dealt out, one to each household: " + SeriesSelection.labels(fitting) + ".");
            noteFeedIn(all);
            return inNameOrder(fitting);
        }
        List<SeriesSelection> best = best(fitting);
        if (best.size() != 1) {
            List<SeriesSelection> listed = best.isEmpty() ? all : best;
            throw table.headerRefusal(
                    "Several columns hold numbers: " + SeriesSelection.labels(listed) + ".", remedy(listed));
        }
        notes.accept("Column " + best.get(0).label() + " is read as " + quantity.words()
                + ", going by the names and units in the file.");
        noteFeedIn(all);
        return best;
    }

    /** Of what a pattern matches, those that can be a household's. In name order; never empty. */
    List<SeriesSelection> matched(List<SeriesSelection> all) {
        boolean anyUnit = all.stream().anyMatch(pick -> fits(pick) && hasUnit(pick));
        // Beside "house1_kw", a bare "house2" is another house, but "weekday" is not.
        List<SeriesSelection> fitting = prefer(
                all,
                pick -> fits(pick)
                        && (!anyUnit
                                || hasUnit(pick)
                                || bearsLoadsName(pick)
                                || ColumnNames.DIGITS
                                        .matcher(columnName(pick.first()))
                                        .find()));
        List<SeriesSelection> kept = oneForEachMeter(fitting);
        if (kept.size() < all.size()) {
            notes.accept("Left out, as their names or units are not those of " + quantity.words() + ": "
                    + SeriesSelection.labels(
                            all.stream().filter(pick -> !kept.contains(pick)).toList()) + ".");
            noteFeedIn(all);
        }
        return inNameOrder(kept);
    }

    /** Offers only what can be right for these names. */
    private String remedy(List<SeriesSelection> listed) {
        String one = "Set 'column' to the one with " + quantity.words();
        if (listed.stream().map(SeriesSelection::name).distinct().count() < listed.size()) {
            return one + ", by its number: "
                    + SeriesText.list(listed.stream()
                            .map(pick -> String.valueOf(pick.first().column() + 1))
                            .distinct()
                            .toList())
                    + ".";
        }
        if (!isPower()) {
            return one + ".";
        }
        boolean parts = listed.stream().allMatch(pick -> isPartOfOneMeter(pick.first()));
        String sum = SeriesSelection.sum(parts ? listed : listed.subList(0, Math.min(2, listed.size())))
                .name();
        return parts || listed.stream().anyMatch(SeriesSelection::namesOneCircuit)
                ? one + ", or to a sum such as \"" + sum + "\"."
                : one + ", to a sum such as \"" + sum + "\", or, if each is another household's, to \"*\".";
    }

    /** Where rows carry a meter's id, each meter may have several columns, or rows for several channels. */
    private List<SeriesSelection> oneForEachMeter(List<SeriesSelection> picks) {
        if (!isPower()
                || picks.stream().map(pick -> pick.first().rows()).distinct().count() < 2) {
            return picks;
        }
        List<SeriesSelection> ofOneColumn =
                ofOneKind(picks, this::rowLabel, seriesCells -> "* " + columnName(seriesCells));
        if (!ofOneColumn.stream().allMatch(pick -> pick.parts().stream()
                .allMatch(part -> rowLabel(part).contains(" ")))) {
            return ofOneColumn;
        }
        Function<SeriesCells, String> head =
                seriesCells -> rowLabel(seriesCells).replaceFirst(" [^ ]*$", "");
        Function<SeriesCells, String> tail =
                seriesCells -> rowLabel(seriesCells).replaceFirst(".* ", "");
        List<String> heads = distinct(ofOneColumn, head);
        List<String> tails = distinct(ofOneColumn, tail);
        boolean channelFirst =
                !areNumbers(heads) && (areNumbers(tails) || heads.size() < tails.size() && isChannel(heads));
        return channelFirst
                ? isChannel(heads)
                        ? ofOneKind(ofOneColumn, tail, seriesCells -> head.apply(seriesCells) + " *")
                        : ofOneColumn
                : ofOneKind(
                        ofOneColumn,
                        head,
                        seriesCells -> "*"
                                + seriesCells
                                        .name()
                                        .substring(head.apply(seriesCells).length()));
    }

    /** Codes such as E1 and GC, or words for a direction; not "house" and "flat". */
    private static boolean isChannel(List<String> words) {
        return words.stream().anyMatch(word -> word.length() <= 2 || Role.of(word) != Role.UNKNOWN);
    }

    /**
     * If several meters have the same several kinds of series, those of the kind that fits best.
     *
     * @param pattern for a series, the value of 'column' that names its kind
     */
    private List<SeriesSelection> ofOneKind(
            List<SeriesSelection> picks, Function<SeriesCells, String> meter, Function<SeriesCells, String> pattern) {
        Function<SeriesSelection, String> kind =
                pick -> pick.parts().stream().map(pattern).collect(Collectors.joining(" + "));
        Map<String, List<SeriesSelection>> kinds =
                picks.stream().collect(Collectors.groupingBy(kind, LinkedHashMap::new, Collectors.toList()));
        if (kinds.size() == 1
                || kinds.size() == picks.size()
                || distinct(picks, meter).size() == picks.size()) {
            return picks;
        }
        List<String> best = best(
                        kinds.values().stream().map(ofKind -> ofKind.get(0)).toList())
                .stream()
                .map(kind)
                .toList();
        if (best.size() > 1) {
            throw table.headerRefusal(
                    "Each meter has several series: "
                            + SeriesText.list(
                                    best.stream().map(name -> '"' + name + '"').toList()) + ".",
                    "Set 'column' to the one with " + quantity.words() + ", or to a sum such as \"" + best.get(0)
                            + " + " + best.get(1) + "\". The star stands for each meter in turn.");
        }
        notes.accept("Of each meter's series, \"" + best.get(0) + "\" is read as " + quantity.words() + ".");
        return kinds.getOrDefault(best.get(0), picks);
    }

    private List<SeriesSelection> best(List<SeriesSelection> fitting) {
        if (quantity == SeriesQuantity.PRICE) {
            return prefer(prefer(fitting, SeriesSelection::namesPrice), QuantitySelector::hasUnit);
        }
        Role wanted = quantity == SeriesQuantity.PV ? Role.GENERATED : Role.DRAWN;
        List<SeriesSelection> named = prefer(fitting, pick -> isPower() && pick.role() == wanted);
        // One circuit's load is not the household's demand just because no other name is understood.
        List<SeriesSelection> best = named.stream().allMatch(SeriesSelection::namesOneCircuit) ? fitting : named;
        return prefer(
                best, pick -> SeriesUnits.of(pick.first()).filter(Unit::perKwp).isPresent());
    }

    private void noteFeedIn(List<SeriesSelection> all) {
        if (quantity == SeriesQuantity.DEMAND && all.stream().anyMatch(pick -> pick.role() == Role.FED_IN)) {
            notes.accept(
                    "The file also holds feed-in, which is left out. Behind such a meter, what the household's own PV"
                            + " covers is missing from the demand.");
        }
    }

    private boolean fits(SeriesSelection pick) {
        boolean isLoadsName =
                loads.in(pick.name()).filter(match -> match.fit() == Fit.WHOLE).isPresent();
        return isLoadsName
                || (!pick.namesGas()
                        && !(isPower() && SeriesUnits.isImported(pick.first()))
                        && SeriesUnits.of(pick.first()).map(quantity::accepts).orElse(true)
                        && !contradicts(pick));
    }

    private boolean contradicts(SeriesSelection pick) {
        Role role = pick.role();
        return isPower()
                && (role == Role.FED_IN || role == (quantity == SeriesQuantity.PV ? Role.DRAWN : Role.GENERATED));
    }

    private boolean bearsLoadsName(SeriesSelection pick) {
        return loads.in(List.of(pick.name(), rowLabel(pick.first())))
                .filter(match -> match.fit() != Fit.WEAK)
                .isPresent();
    }

    private boolean isPower() {
        return quantity == SeriesQuantity.DEMAND || quantity == SeriesQuantity.PV;
    }

    /** The end of a series' name that is its column's, if any. */
    private String columnName(SeriesCells seriesCells) {
        String header = table.header().name(seriesCells.column());
        return seriesCells.name().endsWith(header) ? header : "";
    }

    private String rowLabel(SeriesCells seriesCells) {
        return seriesCells
                .name()
                .substring(
                        0, seriesCells.name().length() - columnName(seriesCells).length())
                .strip();
    }

    private static boolean hasUnit(SeriesSelection pick) {
        return SeriesUnits.of(pick.first()).isPresent();
    }

    private static List<String> distinct(List<SeriesSelection> picks, Function<SeriesCells, String> text) {
        return picks.stream().map(SeriesSelection::first).map(text).distinct().toList();
    }

    private static boolean areNumbers(List<String> words) {
        return words.stream().allMatch(word -> word.matches("\\d+"));
    }

    private static List<SeriesSelection> prefer(List<SeriesSelection> picks, Predicate<SeriesSelection> better) {
        return picks.stream().anyMatch(better) ? picks.stream().filter(better).toList() : picks;
    }

    /** Like house1, house2, house3; but not the phases or tariffs of one meter, which would have to be added up. */
    private static boolean numberedAlike(List<SeriesSelection> picks) {
        List<String> stems = distinct(picks, QuantitySelector::stem);
        return picks.size() > 1
                && stems.size() == 1
                // Blocks without a title go by their line, which says nothing about whose they are.
                && !stems.get(0).startsWith("line #")
                && distinct(picks, SeriesCells::name).size() == picks.size()
                && !isPartOfOneMeter(picks.get(0).first());
    }

    static boolean isPartOfOneMeter(SeriesCells seriesCells) {
        return PARTS_OF_ONE_METER.matcher(stem(seriesCells)).matches();
    }

    private static String stem(SeriesCells seriesCells) {
        return ColumnNames.DIGITS
                .matcher(seriesCells.name().toLowerCase(Locale.ROOT))
                .replaceAll("#");
    }

    static List<SeriesSelection> inNameOrder(List<SeriesSelection> picks) {
        return picks.stream()
                .map(pick -> Map.entry(ColumnNames.sortKey(pick.name()), pick))
                .sorted(Comparator.comparing(Map.Entry::getKey))
                .map(Map.Entry::getValue)
                .toList();
    }
}
