package org.feedcap.report.internal.page;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.feedcap.simulation.internal.results.GridResult;
import org.feedcap.simulation.internal.results.HostingResult;
import org.feedcap.simulation.internal.results.RemedyComparison;
import org.feedcap.simulation.internal.results.RemedySentences;
import org.feedcap.simulation.internal.results.RunResult;
import org.feedcap.simulation.internal.results.ScenarioResult;
import org.feedcap.simulation.internal.results.StudyResult;
import org.jspecify.annotations.Nullable;

/** What a reader of the answer must know before relying on it. Each kind is stated once, the gravest first. */
public final class Weaknesses {
    static final String FAILED_CHECK = "Do not rely on these results: the power flow failed its check against OpenDSS.";
    static final String PLACEHOLDER_SITE =
            "The site is a placeholder, so sun and clock are not those of the real feeder.";

    private static final int YEAR_DAYS = 365;

    private final Map<String, Integer> scenariosByQualification = new LinkedHashMap<>();
    private final Set<String> ofRemedies = new LinkedHashSet<>();
    private int scenarios;
    private boolean failedCheck;
    private boolean placeholder;
    private @Nullable String brokenBefore;
    private @Nullable String shortForRemedies;
    private long unconvergedSteps;
    private int days = Integer.MAX_VALUE;

    private Weaknesses() {}

    public static List<String> of(StudyResult result) {
        Weaknesses found = new Weaknesses();
        for (ScenarioResult scenario : result.scenarios()) {
            found.placeholder |= scenario.scenario().site().placeholder();
            found.days = Math.min(found.days, scenario.scenario().period().days());
            found.scenarios++;
            scenario.qualifications()
                    .forEach(each -> found.scenariosByQualification.merge(each.text(), 1, Integer::sum));
            scenario.runs().forEach(found::add);
            RemedyComparison remedies = scenario.remedies();
            if (remedies != null && remedies.needed()) {
                found.ofRemedies.addAll(remedies.caveats());
                RemedySentences.shortPeriod(scenario.scenario().period())
                        .ifPresent(text -> found.shortForRemedies = text);
            }
        }
        List<String> sentences = found.sentences();
        sentences.addAll(result.generatedInput());
        return sentences;
    }

    private void add(RunResult run) {
        failedCheck |= run.failedCheck();
        HostingResult hosting = run.hosting();
        if (hosting != null && !hosting.existingViolations().isEmpty()) {
            brokenBefore = hosting.withoutSearchedPv();
        }
        GridResult grid = run.grid();
        if (grid != null) {
            unconvergedSteps = Math.max(unconvergedSteps, grid.unconvergedSteps());
        }
    }

    private List<String> sentences() {
        List<String> sentences = new ArrayList<>();
        if (failedCheck) {
            sentences.add(FAILED_CHECK);
        }
        if (placeholder) {
            sentences.add(PLACEHOLDER_SITE);
        }
        if (unconvergedSteps > 0) {
            sentences.add("In up to " + HeadlineNumbers.count(unconvergedSteps, "step")
                    + " of a scenario the power flow did not converge. Voltages and loadings leave those out.");
        }
        if (brokenBefore != null) {
            sentences.add("The feeder breaks limits " + brokenBefore
                    + ". There, PV counts as the cause only where it makes matters worse.");
        }
        scenariosByQualification.forEach((text, count) -> sentences.add(
                count == scenarios
                        ? text
                        : "In " + count + " of " + scenarios + " scenarios, " + HeadlineNumbers.lowerFirst(text)));
        sentences.addAll(ofRemedies);
        if (shortForRemedies != null) {
            sentences.add(shortForRemedies);
        } else if (days < YEAR_DAYS) {
            sentences.add("The figures hold for " + HeadlineNumbers.count(days, "day") + ", not for a whole year.");
        }
        return sentences;
    }
}
