package org.feedcap.simulation.internal.results;

import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.feedcap.input.internal.NumberText;
import org.feedcap.simulation.internal.results.FmuCheckResult.Occurrences;

/** Says what imported FMUs did wrong. */
public final class FmuCheckSentences {
    private static final DateTimeFormatter MINUTE = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm", Locale.ROOT);

    private FmuCheckSentences() {}

    /** One or two sentences for each kind of fault. */
    public static List<String> of(FmuCheckResult fmuCheck) {
        List<String> sentences = new ArrayList<>();
        Occurrences cap = fmuCheck.cap();
        if (cap != null) {
            sentences.add(
                    "The FMU exports more than the feed-in cap" + worst(cap) + " The results include that export.");
        }
        Occurrences balance = fmuCheck.balance();
        if (balance != null) {
            sentences.add("The FMU breaks the energy balance" + worst(balance)
                    + " The results take its outputs as they are; check their units and signs.");
        }
        Occurrences warning = fmuCheck.warnings();
        if (warning != null) {
            sentences.add("The FMU warns" + howOften(warning) + ", first" + where(warning) + ": \"" + warning.message()
                    + "\"");
        }
        return sentences;
    }

    private static String worst(Occurrences occurrences) {
        return howOften(occurrences) + String.format(Locale.ROOT, ", by up to %.3f kW", occurrences.worstKw())
                + where(occurrences) + ".";
    }

    private static String howOften(Occurrences occurrences) {
        return " in " + NumberText.count(occurrences.steps(), "step") + " of "
                + NumberText.count(occurrences.households(), "household");
    }

    private static String where(Occurrences occurrences) {
        return " at " + occurrences.household() + " on " + MINUTE.format(occurrences.when());
    }
}
