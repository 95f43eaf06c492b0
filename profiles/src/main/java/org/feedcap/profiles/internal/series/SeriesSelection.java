package org.feedcap.profiles.internal.series;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * What makes one series: the cells of one column, or of several to be added up.
 *
 * @param parts never empty
 * @param subtracted those of them that count negative
 */
public record SeriesSelection(List<SeriesCells> parts, Set<SeriesCells> subtracted) {
    private static final Pattern GAS =
            Pattern.compile("(?i)(?<![a-z])((erd|aard)?gas(verbrauch|verbruik)?|gaz)(?![a-z])");

    /** What a series is, going by its name. */
    public enum Role {
        DRAWN,
        FED_IN,
        GENERATED,
        UNKNOWN;

        static Role of(String name) {
            boolean drawn = HeaderWords.DRAWN.fits(name);
            if (HeaderWords.FED_IN.fits(name)) {
                return FED_IN;
            }
            if (HeaderWords.GENERATED.fits(name)) {
                return drawn ? UNKNOWN : GENERATED;
            }
            return drawn ? DRAWN : UNKNOWN;
        }
    }

    SeriesSelection(List<SeriesCells> parts) {
        this(parts, Set.of());
    }

    /** With those of its parts subtracted that are in the others. */
    SeriesSelection subtracting(List<SeriesSelection> others) {
        return new SeriesSelection(
                parts,
                others.stream()
                        .flatMap(other -> other.parts.stream())
                        .filter(parts::contains)
                        .collect(Collectors.toSet()));
    }

    static SeriesSelection of(SeriesCells seriesCells) {
        return new SeriesSelection(List.of(seriesCells));
    }

    static SeriesSelection sum(List<SeriesSelection> picks) {
        return new SeriesSelection(
                picks.stream().flatMap(pick -> pick.parts.stream()).distinct().toList());
    }

    static String labels(List<SeriesSelection> picks) {
        return SeriesText.list(picks.stream().map(SeriesSelection::label).toList());
    }

    SeriesCells first() {
        return parts.get(0);
    }

    /** As 'column' would name it. */
    public String name() {
        return parts.stream()
                .map(part -> (subtracted.contains(part) ? " - " : " + ")
                        + (part.name().isEmpty() ? String.valueOf(part.column() + 1) : part.name()))
                .collect(Collectors.joining())
                .substring(" + ".length());
    }

    String label() {
        return parts.size() == 1 ? first().label() : "'" + name() + "'";
    }

    public Role role() {
        Role own = Role.of(first().name());
        Role named = own == Role.UNKNOWN ? Role.of(first().kind()) : own;
        boolean perKwp = SeriesUnits.of(first()).filter(unit -> unit.perKwp()).isPresent();
        return perKwp && named == Role.UNKNOWN ? Role.GENERATED : named;
    }

    boolean namesPrice() {
        return HeaderWords.PRICE.fits(first().name());
    }

    /** Portals export it beside electricity, often in kWh too. */
    boolean namesGas() {
        return GAS.matcher(first().name() + " " + first().kind()).find();
    }

    boolean namesOneCircuit() {
        return HeaderWords.ONE_CIRCUIT.fits(first().name());
    }
}
