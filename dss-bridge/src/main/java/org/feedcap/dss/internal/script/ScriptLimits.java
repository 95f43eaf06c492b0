package org.feedcap.dss.internal.script;

import java.util.Locale;
import java.util.Map;

/**
 * The stated limits of a script, far above real use. The engine trusts any count, and would crash or fill the memory.
 */
final class ScriptLimits {
    static final int FILE_BYTES = 64_000_000;
    static final int REDIRECT_DEPTH = 50;
    static final int REDIRECTS = 100_000;
    static final int LINES = 10_000_000;
    static final int VARIABLE_CHARACTERS = 1_000_000;

    private static final int CONDUCTORS = 24;
    private static final Map<String, Count> COUNTS = Map.ofEntries(
            Map.entry("phases", new Count(1, CONDUCTORS)),
            Map.entry("nphases", new Count(1, CONDUCTORS)),
            Map.entry("nconds", new Count(1, CONDUCTORS)),
            Map.entry("windings", new Count(2, 20)),
            Map.entry("numsteps", new Count(1, 1000)),
            Map.entry("seasons", new Count(1, 1000)),
            Map.entry("numharm", new Count(0, 10_000)),
            Map.entry("npts", new Count(0, 40_000_000)),
            Map.entry("maxcontroliter", new Count(0, 100_000)),
            Map.entry("numallociterations", new Count(0, 1000)));

    private record Count(int least, int most) {}

    private ScriptLimits() {}

    static CommandError exceeded(int limit, String what) {
        return new CommandError(
                String.format(Locale.ROOT, "The feeder is past FeedCap's limit of %,d %s.", limit, what),
                "Check that this is the right file and that nothing repeats by mistake, or split it.");
    }

    /** Refuses a property or option that counts something, unless its value is a count that can be. */
    static void requireCount(Argument property) {
        Count count = COUNTS.get(property.name());
        if (count != null) {
            double value = Formula.valueOf(property.value());
            if (!(value >= count.least() && value <= count.most())) {
                throw new CommandError(
                        property + " is not possible.",
                        String.format(
                                Locale.ROOT, "Give a whole number from %,d to %,d.", count.least(), count.most()));
            }
        }
    }
}
