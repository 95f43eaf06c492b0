package org.feedcap.simulation.internal.results;

import java.util.Locale;

/**
 * Something that a verdict or a hosting capacity rests on. It is said wherever they are.
 *
 * @param text whole sentences
 */
public record Qualification(Kind kind, String text) {
    public static final Qualification RISE_WITH_TAPS = new Qualification(
            Kind.RISE_WITH_TAPS,
            "Voltage rise is judged against the feeder without generation, whose taps may stand elsewhere. A whole"
                    + " tap step can then add to the rise, or hide it.");

    /** The keys are part of the results' format. */
    public enum Kind {
        COARSE_INPUT("short period or coarse steps", ""),
        UNRATED_LINES(
                "unrated lines",
                "Give their line codes a rating under feeder.ratings_a, or set feeder.unrated_lines to estimate."),
        ESTIMATED_RATINGS("estimated line ratings", "Give the real ones under feeder.ratings_a."),
        CONSTANT_SOURCE("one source voltage", "Give feeder.source_pu a 'min' and a 'max', or a measured series."),
        RISE_WITH_TAPS(
                "voltage rise with moving taps",
                "If the operator drops that limit where the voltage is regulated, set limits.voltage_rise to none."),
        SIZES_WITH_SWITCHING("smaller sizes may fail", "Run a planned size as a case of its own."),
        ALL_BUILD("only if all build", "'hosting.method: adoption' shows how much sooner."),
        ONE_AT_A_TIME("one household at a time", "'feedcap connect --requests' takes several plants in order.");

        private final String label;
        private final String remedy;

        Kind(String label, String remedy) {
            this.label = label;
            this.remedy = remedy;
        }

        public String key() {
            return name().toLowerCase(Locale.ROOT);
        }

        /** Whether it bears on a hosting capacity or a headroom alone. */
        public boolean isOfSearch() {
            return this == SIZES_WITH_SWITCHING || this == ALL_BUILD || this == ONE_AT_A_TIME;
        }

        /** For a table's cell. */
        public String label() {
            return label;
        }
    }

    /** For the one who runs the case. */
    public String withRemedy() {
        return (text + " " + kind.remedy).strip();
    }
}
