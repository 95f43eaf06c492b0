package org.feedcap.study.internal.report;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.feedcap.study.internal.hosting.Hosting;
import org.feedcap.study.internal.profiles.Profiles;
import org.feedcap.study.internal.results.GridResult;
import org.feedcap.study.internal.results.RunResult;
import org.feedcap.study.internal.results.ScenarioResult;
import org.feedcap.study.internal.results.StudyResult;

/** What a reader of the answer must know to weigh it. Each kind is said once, the gravest first. */
final class Weaknesses {
    private static final int YEAR_DAYS = 365;

    private final Set<String> whyIndicative = new LinkedHashSet<>();
    private boolean failedCheck;
    private boolean placeholder;
    private boolean brokenBefore;
    private long unconvergedSteps;
    private int unratedLines;
    private int days = Integer.MAX_VALUE;

    private Weaknesses() {}

    static List<String> of(StudyResult result) {
        Weaknesses found = new Weaknesses();
        for (ScenarioResult scenario : result.scenarios()) {
            found.placeholder |= scenario.scenario().site().placeholder();
            found.days = Math.min(found.days, scenario.scenario().period().days());
            for (RunResult run : scenario.runs()) {
                found.add(run, scenario.scenario().limits().lines().isPresent());
            }
        }
        List<String> sentences = found.sentences();
        for (String generated :
                List.of(Profiles.GENERATED_DEMAND, Profiles.GENERATED_WEATHER, Profiles.GENERATED_TO_YIELD)) {
            if (result.warnings().contains(generated)) {
                sentences.add(generated);
            }
        }
        return sentences;
    }

    private void add(RunResult run, boolean linesLimited) {
        failedCheck |= run.failedCheck();
        Hosting hosting = run.hosting();
        brokenBefore |= hosting != null && !hosting.existingViolations().isEmpty();
        GridResult grid = run.grid();
        if (grid != null) {
            whyIndicative.addAll(grid.whyIndicative());
            unconvergedSteps = Math.max(unconvergedSteps, grid.unconvergedSteps());
            unratedLines = Math.max(unratedLines, linesLimited ? grid.feeder().unratedLines() : 0);
        }
    }

    private List<String> sentences() {
        List<String> sentences = new ArrayList<>();
        if (failedCheck) {
            sentences.add("Do not rely on these results: the power flow failed its check against OpenDSS.");
        }
        if (placeholder) {
            sentences.add("The site is a placeholder, so sun and clock are not those of the real feeder.");
        }
        if (unconvergedSteps > 0) {
            sentences.add("In up to " + Say.count(unconvergedSteps, "step")
                    + " of a scenario the power flow did not converge. Voltages and loadings leave those out.");
        }
        if (brokenBefore) {
            sentences.add("The feeder breaks limits even without the new PV."
                    + " There, PV counts as the cause only where it makes matters worse.");
        }
        if (!whyIndicative.isEmpty()) {
            sentences.add("The verdict is only indicative: " + String.join("; ", whyIndicative) + ".");
        }
        if (unratedLines > 0) {
            sentences.add("Heat was not assessed for " + Say.count(unratedLines, "line") + " without a rating.");
        }
        if (days < YEAR_DAYS) {
            sentences.add("The figures hold for " + Say.count(days, "day") + ", not for a whole year.");
        }
        return sentences;
    }
}
