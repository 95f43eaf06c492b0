package org.feedcap.study.internal.results;

import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.feedcap.study.internal.metrics.Conduct;
import org.feedcap.study.internal.metrics.Conduct.Lapse;

/** Says what foreign FMUs did wrong. */
public final class ConductWords {
    private static final DateTimeFormatter MINUTE = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm", Locale.ROOT);

    private ConductWords() {}

    /** One or two sentences for each kind of lapse. */
    public static List<String> of(Conduct conduct) {
        List<String> sentences = new ArrayList<>();
        Lapse cap = conduct.cap();
        if (cap != null) {
            sentences.add(
                    "The FMU exports more than the feed-in cap" + worst(cap) + " The results include that export.");
        }
        Lapse balance = conduct.balance();
        if (balance != null) {
            sentences.add("The FMU breaks the energy balance" + worst(balance)
                    + " The results take its outputs as they are; check their units and signs.");
        }
        Lapse warning = conduct.warnings();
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
