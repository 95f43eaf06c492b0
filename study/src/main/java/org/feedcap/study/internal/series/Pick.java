package org.feedcap.study.internal.series;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * What makes one series: a track, or several to be added up.
 *
 * @param parts never empty
 */
public record Pick(List<Track> parts) {
    private static final Pattern GAS =
            Pattern.compile("(?i)(?<![a-z])((erd|aard)?gas(verbrauch|verbruik)?|gaz)(?![a-z])");

    /** What a series is, going by its name. */
    public enum Role {
        DRAWN,
        FED_IN,
        GENERATED,
        UNKNOWN;

        static Role of(String name) {
            boolean drawn = Vocabulary.DRAWN.fits(name);
            if (Vocabulary.FED_IN.fits(name)) {
                return FED_IN;
            }
            if (Vocabulary.GENERATED.fits(name)) {
                return drawn ? UNKNOWN : GENERATED;
            }
            return drawn ? DRAWN : UNKNOWN;
        }
    }

    static Pick of(Track track) {
        return new Pick(List.of(track));
    }

    static Pick sum(List<Pick> picks) {
        return new Pick(
                picks.stream().flatMap(pick -> pick.parts.stream()).distinct().toList());
    }

    static String labels(List<Pick> picks) {
        return Words.list(picks.stream().map(Pick::label).toList());
    }

    Track first() {
        return parts.get(0);
    }

    /** As 'column' would name it. */
    public String name() {
        return parts.stream()
                .map(part -> part.name().isEmpty() ? String.valueOf(part.column() + 1) : part.name())
                .collect(Collectors.joining(" + "));
    }

    String label() {
        return parts.size() == 1 ? first().label() : "'" + name() + "'";
    }

    public Role role() {
        Role own = Role.of(first().name());
        Role named = own == Role.UNKNOWN ? Role.of(first().kind()) : own;
        boolean perKwp = Units.of(first()).filter(unit -> unit.perKwp()).isPresent();
        return perKwp && named == Role.UNKNOWN ? Role.GENERATED : named;
    }

    boolean namesPrice() {
        return Vocabulary.PRICE.fits(first().name());
    }

    /** Portals export it beside electricity, often in kWh too. */
    boolean namesGas() {
        return GAS.matcher(first().name() + " " + first().kind()).find();
    }

    boolean namesOneCircuit() {
        return Vocabulary.ONE_CIRCUIT.fits(first().name());
    }
}
