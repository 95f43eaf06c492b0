package org.feedcap.report.internal.page;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.feedcap.simulation.internal.results.HeadroomResult;
import org.feedcap.simulation.internal.results.ResultSentences;
import org.feedcap.simulation.internal.results.ScenarioResult;

/** The answer of a study of headroom. It is about the scenario with the most at the median. */
final class HeadroomHeadline {
    private HeadroomHeadline() {}

    static Headline of(List<ScenarioResult> all) {
        ScenarioResult focus = Collections.max(
                all, Comparator.comparingDouble(scenario -> headroom(scenario).medianKwp()));
        HeadroomResult headroom = headroom(focus);
        Headline headline = new Headline(focus);
        String[] sentences =
                ResultSentences.answer(HostingHeadline.hosting(focus)).split("(?<=kWp\\.) (?=At )", 2);
        String chosen = ScenarioChoices.label(focus);
        headline.addSentence(
                chosen.isEmpty() ? sentences[0] : "With " + chosen + ", " + HeadlineNumbers.lowerFirst(sentences[0]));
        Stream.of(sentences).skip(1).forEach(headline::addSentence);
        ResultSentences.againstNameplate(headroom).ifPresent(headline::addSentence);
        addFigure(headline, headroom.least().kwp(), headroom.least().atLeast(), "is the least headroom");
        addFigure(headline, headroom.medianKwp(), headroom.medianAtLeast(), "is the median headroom");
        addFigure(headline, headroom.most().kwp(), headroom.most().atLeast(), "is the most headroom");
        addFigure(
                headline,
                headroom.nameplateMedianKwp(),
                headroom.nameplateMedianAtLeast(),
                "is the median by nameplate");
        return headline;
    }

    private static void addFigure(Headline headline, double kwp, boolean atLeast, String label) {
        headline.addFigure(kwp, 2, atLeast ? "kWp or more" : "kWp", label);
    }

    private static HeadroomResult headroom(ScenarioResult scenario) {
        return Objects.requireNonNull(HostingHeadline.hosting(scenario).headroom());
    }
}
