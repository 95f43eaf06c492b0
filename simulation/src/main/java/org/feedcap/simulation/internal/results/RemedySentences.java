package org.feedcap.simulation.internal.results;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.feedcap.input.internal.NumberText;
import org.feedcap.scenario.internal.model.Period;

/** Words a comparison of remedies, the same in the terminal, the summary and the report. */
public final class RemedySentences {
    private static final int YEAR_DAYS = 365;

    private RemedySentences() {}

    /** Which is cheapest and by how much, then whether that holds at other unit costs. */
    public static List<String> answer(RemedyComparison comparison) {
        List<Remedy> sufficient = comparison.sufficient();
        if (sufficient.isEmpty()) {
            return List.of(
                    comparison.needed()
                            ? "None of the remedies that were tried keeps the limits."
                            : "No remedy is needed.");
        }
        Remedy cheapest = sufficient.get(0);
        double yearly = cheapest.cost().yearly();
        String cost = Math.round(yearly) < 0
                ? "which saves " + money(-yearly) + " a year"
                : "which costs " + money(yearly) + " a year";
        if (sufficient.size() == 1) {
            return List.of("The only sufficient remedy is " + cheapest.description() + ", " + cost + ".");
        }
        Remedy next = sufficient.get(1);
        // Of the figures as they are shown.
        long margin = Math.round(next.cost().yearly()) - Math.round(yearly);
        return List.of(
                "The cheapest remedy is " + cheapest.description() + ", " + cost + ": "
                        + (margin == 0 ? "about the same as " : money((double) margin) + " less than ")
                        + next.description() + ".",
                atOtherCosts(comparison, cheapest));
    }

    private static String atOtherCosts(RemedyComparison comparison, Remedy cheapest) {
        Remedy halved = comparison.cheapest(RemedyComparison.HALVED).orElseThrow();
        Remedy doubled = comparison.cheapest(RemedyComparison.DOUBLED).orElseThrow();
        if (halved.equals(cheapest) && doubled.equals(cheapest)) {
            return "It stays the cheapest with the unit costs halved or doubled.";
        }
        Function<Remedy, String> outcome =
                remedy -> remedy.equals(cheapest) ? "it stays the cheapest" : remedy.description() + " is cheaper";
        return "With the unit costs halved, " + outcome.apply(halved) + "; with them doubled, " + outcome.apply(doubled)
                + ".";
    }

    /** Empty for a period of a year or more. */
    public static Optional<String> shortPeriod(Period period) {
        return period.days() >= YEAR_DAYS
                ? Optional.empty()
                : Optional.of(
                        "The remedies are tested on " + NumberText.count(period.days(), "day")
                                + " only, whose energy is scaled to a year. Another season may need more, and costs differently.");
    }

    /** In whole units of the tariff's currency. */
    public static String money(double amount) {
        return String.format(Locale.ROOT, "%,d", Math.round(amount));
    }
}
