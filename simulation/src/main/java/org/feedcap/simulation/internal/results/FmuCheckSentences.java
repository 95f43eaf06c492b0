package org.feedcap.simulation.internal.results;

import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.feedcap.simulation.internal.results.FmuCheckResult.Lapse;

/** Says what imported FMUs did wrong. */
public final class FmuCheckSentences {
    private static final DateTimeFormatter MINUTE = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm", Locale.ROOT);

    private FmuCheckSentences() {}

    /** One or two sentences for each kind of lapse. */
    public static List<String> of(FmuCheckResult fmuCheck) {
        List<String> sentences = new ArrayList<>();
        Lapse cap = fmuCheck.cap();
        if (cap != null) {
            sentences.add(
                    "The FMU exports more than the feed-in cap" + worst(cap) + " The results include that export.");
        }
        Lapse balance = fmuCheck.balance();
        if (balance != null) {
            sentences.add("The FMU breaks the energy balance" + worst(balance)
                    + " The results take its outputs as they are; check their units and signs.");
        }
        Lapse warning = fmuCheck.warnings();
        if (warning != null) {
            sentences.add("The FMU warns" + howOften(warning) + ", first" + where(warning) + ": \"" + warning.message()
                    + "\"");
        }
        return sentences;
    }

    private static String worst(Lapse lapse) {
        return howOften(lapse) + String.format(Locale.ROOT, ", by up to %.3f kW", lapse.worstKw()) + where(lapse) + ".";
    }

    private static String howOften(Lapse lapse) {
        return " in " + lapse.steps() + (lapse.steps() == 1 ? " step" : " steps") + " of " + lapse.households()
                + (lapse.households() == 1 ? " household" : " households");
    }

    private static String where(Lapse lapse) {
        return " at " + lapse.household() + " on " + MINUTE.format(lapse.when());
    }
}
