package org.feedcap.report.internal.page;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.feedcap.simulation.internal.results.HostingResult;
import org.feedcap.simulation.internal.results.Remedy;
import org.feedcap.simulation.internal.results.RemedyComparison;
import org.feedcap.simulation.internal.results.RemedySentences;
import org.feedcap.simulation.internal.results.ResultSentences;
import org.feedcap.simulation.internal.results.ScenarioResult;

/** The first screen of a study in which a scenario needs a remedy. */
final class RemedyHeadline {
    private RemedyHeadline() {}

    /** It is about the scenario that is cheapest to remedy. Empty if none needs it. */
    static Optional<Headline> of(List<ScenarioResult> all) {
        List<ScenarioResult> needing = all.stream()
                .filter(scenario ->
                        scenario.remedies() != null && remedies(scenario).needed())
                .toList();
        return needing.stream()
                .min(Comparator.comparingDouble(scenario -> remedies(scenario)
                        .cheapest(1)
                        .map(remedy -> remedy.cost().yearly())
                        .orElse(Double.POSITIVE_INFINITY)))
                .map(focus -> about(focus, needing.size()));
    }

    private static Headline about(ScenarioResult focus, int needing) {
        RemedyComparison comparison = remedies(focus);
        Headline headline = new Headline(focus);
        RemedySentences.answer(comparison).forEach(sentence -> headline.addSentence(sentence.replace(" %", "\u00a0%")));
        headline.addSentence(Headline.verdict(focus));
        HostingResult hosting = focus.hosting();
        if (hosting != null) {
            headline.addSentence(ResultSentences.answer(hosting));
        }
        if (needing > 1 && !comparison.sufficient().isEmpty()) {
            headline.addSentence("Of the " + needing + " scenarios that need a remedy, this one costs least.");
        }
        comparison.cheapest(1).map(Remedy::effect).ifPresent(effect -> {
            headline.addFigure(effect.cost().yearly(), 0, "a year", "for the cheapest remedy");
            headline.addFigure(effect.cost().operator(), 0, "a year", "of that for the operator");
            headline.addFigure(effect.cost().households(), 0, "a year", "of that for the households");
            Remedy.HostingEstimate with = effect.hosting();
            Remedy.HostingEstimate without = comparison.hostingWithout();
            if (with != null && without != null && with.kwp() > without.kwp()) {
                headline.addFigure(with.kwp() - without.kwp(), 0, "kWp", "more PV is then hosted, by an estimate");
            }
        });
        return headline;
    }

    private static RemedyComparison remedies(ScenarioResult scenario) {
        return Objects.requireNonNull(scenario.remedies());
    }
}
