package org.feedcap.report.internal.page;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.feedcap.scenario.internal.model.HostingSpec;
import org.feedcap.scenario.internal.model.HostingSpec.BudgetFor;
import org.feedcap.scenario.internal.model.HostingSpec.Method;
import org.feedcap.simulation.internal.results.HostingResult;
import org.feedcap.simulation.internal.results.LimitValue;
import org.feedcap.simulation.internal.results.ResultSentences;
import org.feedcap.simulation.internal.results.ScenarioResult;
import org.feedcap.simulation.internal.results.SearchResult;

/** The answer of a study that searched for hosting capacity. It is about the scenario that hosts most. */
final class HostingHeadline {
    private final ScenarioResult focus;

    /** Those that differ from it in nothing but their strategy, and itself. */
    private final List<ScenarioResult> alternatives;

    private final HostingResult hosting;
    private final Method method;
    private final Headline headline;

    private HostingHeadline(ScenarioResult focus, List<ScenarioResult> alternatives) {
        this.focus = focus;
        this.alternatives = alternatives;
        hosting = hosting(focus);
        method = hosting.spec().method();
        headline = new Headline(focus);
    }

    static Headline of(List<ScenarioResult> all) {
        ScenarioResult focus = Collections.max(
                all,
                Comparator.comparingDouble(HostingHeadline::score)
                        .thenComparingDouble(scenario -> -hosting(scenario).curtailedShare()));
        List<ScenarioResult> alternatives = all.stream()
                .filter(other -> ScenarioChoices.CAP.of(other).equals(ScenarioChoices.CAP.of(focus))
                        && ScenarioChoices.OTHER.of(other).equals(ScenarioChoices.OTHER.of(focus)))
                .toList();
        return new HostingHeadline(focus, alternatives).write();
    }

    private static double score(ScenarioResult scenario) {
        HostingResult hosting = hosting(scenario);
        return hosting.spec().method() == Method.SAFE_CAP
                ? hosting.capacity().cap().orElse(-1)
                : hosting.kwp();
    }

    static HostingResult hosting(ScenarioResult scenario) {
        return Objects.requireNonNull(scenario.hosting());
    }

    private Headline write() {
        SearchResult found = hosting.capacity();
        boolean capped = method == Method.BEST_CAP || method == Method.SAFE_CAP || ScenarioChoices.capped(focus);
        if (capped && !hosting.uncapped().atLeast()) {
            headline.addFigure(hosting.uncappedKwp(), 1, "kWp", "hosted without a cap");
        }
        if (method == Method.SAFE_CAP || found.atLeast() || found.additionalKwp() == 0) {
            describeSpecialCase(capped);
        } else {
            describeCapacity(capped);
        }
        if (method == Method.BEST_CAP) {
            describeStrategyGain();
        } else if (capped && (method != Method.SAFE_CAP || found.cap().isPresent())) {
            CapCost.atCapacity(alternatives).addTo(headline);
        }
        if (hosting.spec().basis() == HostingSpec.Basis.NAMEPLATE
                && headline.sentences().stream().noneMatch(sentence -> sentence.endsWith(ResultSentences.NAMEPLATE))) {
            headline.addSentence(ResultSentences.NAMEPLATE);
        }
        return headline;
    }

    private void describeCapacity(boolean capped) {
        double gain = hosting.gainOverNoCap();
        String cap = capped ? capWords() : "no cap";
        String more = capped && gain >= 0.005 ? ", " + HeadlineNumbers.amount(100 * gain, 0, "%") + " more" : "";
        String amount =
                HeadlineNumbers.kwp(hosting.kwp()) + (capped ? more : " of PV") + " (" + detailsOfCapacity() + ").";
        headline.addSentence(
                capped
                        ? withoutCap() + "; with " + cap + chosen() + " it hosts " + amount
                        : "Without a cap" + chosen() + " the feeder hosts " + amount);
        LimitValue binding = hosting.capacity().binding();
        headline.addSentence(
                binding == null
                        ? "More would exceed the curtailment budget of " + budget() + "."
                        : "The limit is set by " + ResultSentences.breach(binding) + ".");
        headline.addFigure(hosting.kwp(), 1, "kWp", capped ? "hosted with " + cap : "hosted without a cap");
        if (!capped && method == Method.UNIFORM) {
            headline.addFigure(hosting.kwpPerHousehold(), 2, "kWp", "for each household");
        }
    }

    private String detailsOfCapacity() {
        String existing = hosting.existingKwp() > 0
                ? ", beside " + HeadlineNumbers.kwp(hosting.existingKwp()) + " already there"
                : "";
        if (method != Method.ADOPTION) {
            return HeadlineNumbers.amount(hosting.kwpPerHousehold(), 2, "kWp") + " per household" + existing;
        }
        SearchResult found = hosting.capacity();
        return "the median of " + HeadlineNumbers.count(found.draws().size(), "random order")
                + " of adoption; 95\u00a0% reach "
                + HeadlineNumbers.kwp(
                        hosting.existingKwp() + found.percentile(0.05).additionalKwp());
    }

    /** For the ends that are no plain capacity: no room at all, no limit in reach, or a cap as the answer. */
    private void describeSpecialCase(boolean capped) {
        SearchResult found = hosting.capacity();
        String answer = ResultSentences.answer(hosting);
        if (capped) {
            headline.addSentence(withoutCap() + ".");
        }
        boolean capGiven = method == Method.UNIFORM || method == Method.ADOPTION;
        String cap = capGiven ? (capped ? "With " + capWords() : "Without a cap") : "With a cap";
        headline.addSentence(
                capGiven || !chosen().isEmpty() ? cap + chosen() + ", " + HeadlineNumbers.lowerFirst(answer) : answer);
        if (method == Method.SAFE_CAP) {
            headline.addFigure(hosting.kwp(), 1, "kWp", "planned");
            headline.addFigure(100 * found.cap().orElse(Double.NaN), 0, "%", "is the highest safe cap");
        } else if (found.atLeast()) {
            headline.addFigure(hosting.kwp(), 1, "kWp", "tried without reaching a limit");
        } else {
            headline.addFigure(0, 0, "kWp", "of room for more PV");
        }
    }

    private String withoutCap() {
        SearchResult uncapped = hosting.uncapped();
        if (uncapped.atLeast()) {
            return "Without a cap the search reaches no limit";
        }
        return uncapped.additionalKwp() == 0
                ? "Without a cap the feeder has no room for more PV"
                : "Without a cap the feeder hosts " + HeadlineNumbers.kwp(hosting.uncappedKwp()) + " of PV";
    }

    /** Within a budget every strategy curtails about the same, so its worth is the capacity that it buys. */
    private void describeStrategyGain() {
        ScenarioResult weakest = Collections.min(alternatives, Comparator.comparingDouble(HostingHeadline::score));
        HostingResult least = hosting(weakest);
        String against = ScenarioChoices.withStrategy(ScenarioChoices.STRATEGY.of(weakest));
        String sentence =
                "That cap curtails " + HeadlineNumbers.percent(hosting.curtailedShare()) + " of all PV energy";
        headline.addFigure(100 * hosting.curtailedShare(), 1, "%", "of the PV energy is curtailed");
        if (least.kwp() < hosting.kwp()) {
            sentence +=
                    "; " + against + " the budget of " + budget() + " allows only " + HeadlineNumbers.kwp(least.kwp());
            headline.addFigure(hosting.kwp() - least.kwp(), 1, "kWp", "more than " + against);
        }
        headline.addSentence(sentence + ".");
    }

    private String budget() {
        boolean each = hosting.spec().budgetFor() == BudgetFor.HOUSEHOLD;
        return HeadlineNumbers.percent(hosting.spec().curtailmentBudget()) + (each ? " per household" : "");
    }

    private String capWords() {
        return hosting.capacity().cap().isPresent()
                ? "a cap of " + HeadlineNumbers.percent(hosting.capacity().cap().getAsDouble())
                : ScenarioChoices.capWords(focus);
    }

    /** The compared values that the sentence does not name otherwise; the strategy only if it makes a difference. */
    private String chosen() {
        boolean decisive = alternatives.stream().anyMatch(alternative -> score(alternative) < score(focus));
        String other = ScenarioChoices.OTHER.of(focus);
        return (decisive ? " and " + ScenarioChoices.withStrategy(ScenarioChoices.STRATEGY.of(focus)) : "")
                + (other.isEmpty() ? "" : " (" + other + ")");
    }
}
