package org.feedcap.study.internal.series;

import java.util.List;
import java.util.stream.Collectors;

/**
 * What makes one series: a track, or several to be added up.
 *
 * @param parts never empty
 */
public record Pick(List<Track> parts) {
    /** What a series is, going by its name. */
    public enum Role {
        DRAWN,
        FED_IN,
        GENERATED,
        UNKNOWN
    }

    static Pick of(Track track) {
        return new Pick(List.of(track));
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
        String name = first().name();
        boolean drawn = Vocabulary.DRAWN.fits(name);
        if (Vocabulary.FED_IN.fits(name)) {
            return Role.FED_IN;
        }
        if (Vocabulary.GENERATED.fits(name)
                || Units.of(first()).filter(unit -> unit.perKwp()).isPresent()) {
            return drawn ? Role.UNKNOWN : Role.GENERATED;
        }
        return drawn ? Role.DRAWN : Role.UNKNOWN;
    }
}
