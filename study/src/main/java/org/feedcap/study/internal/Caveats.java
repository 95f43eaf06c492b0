package org.feedcap.study.internal;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.feedcap.study.internal.casefile.Scenario;
import org.feedcap.study.internal.hosting.Hosting;
import org.feedcap.study.internal.limits.Reading;
import org.feedcap.study.internal.metrics.Conduct;
import org.feedcap.study.internal.metrics.HomeEnergy;
import org.feedcap.study.internal.results.ConductWords;
import org.feedcap.study.internal.results.EngineAgreement;
import org.feedcap.study.internal.results.FeederFacts;
import org.feedcap.study.internal.results.GridResult;
import org.feedcap.study.internal.results.RunResult;
import org.feedcap.study.internal.results.ScenarioResult;
import org.feedcap.study.internal.results.Words;

/** Puts into words what weakens a result. */
final class Caveats {
    private Caveats() {}

    /** A clause on a run whose check failed. */
    static String disagreement(RunResult run) {
        EngineAgreement check =
                Objects.requireNonNull(Objects.requireNonNull(run.grid()).check());
        return String.format(
                Locale.ROOT,
                "the reduced engine differed from OpenDSS by %.1e pu, more than the %.0e allowed",
                check.maxErrorPu(),
                EngineAgreement.MOST_ERROR_PU);
    }

    /** Sentences, each once. */
    static List<String> warnings(List<ScenarioResult> scenarios) {
        Set<String> warnings = new LinkedHashSet<>();
        for (ScenarioResult result : scenarios) {
            if (result.scenario().site().placeholder()) {
                warnings.add(
                        "The site is a placeholder: fill in its latitude, longitude and time zone, then remove site.placeholder.");
            }
            for (RunResult run : result.runs()) {
                ofForeignFmus(result.scenario(), run, warnings::add);
                GridResult grid = run.grid();
                if (grid != null) {
                    ofGrid(result.scenario(), run, grid, warnings::add);
                }
            }
        }
        return List.copyOf(warnings);
    }

    private static String prefix(Scenario scenario, RunResult run) {
        return scenario.id() + (scenario.runs() > 1 ? ", run " + run.run() : "");
    }

    private static void ofForeignFmus(Scenario scenario, RunResult run, Consumer<String> warnings) {
        ofConduct(prefix(scenario, run), run.homes(), warnings);
        Hosting hosting = run.hosting();
        if (hosting != null) {
            ofConduct(
                    prefix(scenario, run) + ", at the hosting capacity",
                    hosting.capacity().homes(),
                    warnings);
        }
    }

    private static void ofConduct(String prefix, List<HomeEnergy> homes, Consumer<String> warnings) {
        Conduct.of(homes).stream()
                .flatMap(conduct -> ConductWords.of(conduct).stream())
                .forEach(sentence -> warnings.accept(prefix + ": " + sentence));
    }

    private static void ofGrid(Scenario scenario, RunResult run, GridResult grid, Consumer<String> warnings) {
        String prefix = prefix(scenario, run) + ": ";
        if (grid.whyOpenDss() != null) {
            warnings.accept("OpenDSS solves every step, which is slower, because " + grid.whyOpenDss() + ".");
        }
        if (run.failedCheck()) {
            warnings.accept(prefix + "Do not rely on these results: " + disagreement(run) + ". Use 'engine: auto'.");
        }
        grid.qualifications().forEach(each -> warnings.accept(each.withRemedy()));
        if (grid.unconvergedSteps() > 0) {
            warnings.accept(
                    prefix + grid.unconvergedSteps() + " steps have no power-flow solution, so it is not compliant."
                            + " Its voltages, loadings and losses leave those steps out.");
        }
        grid.feeder().unsettledControls().stream().map(FeederFacts::unsettled).forEach(warnings);
        if (grid.judgement().mergedWithinMin() > 0) {
            warnings.accept(prefix + "There are too many violations to list singly, so those of one place within "
                    + grid.judgement().mergedWithinMin() + " min of each other are merged.");
        }
        Hosting hosting = run.hosting();
        if (hosting != null && !hosting.existingViolations().isEmpty()) {
            Reading worst = Collections.max(hosting.existingViolations(), Comparator.comparingDouble(Reading::excess));
            warnings.accept("The feeder breaks limits even without the new PV ("
                    + hosting.existingViolations().size() + " in all; the worst is " + Words.breach(worst)
                    + "). There, PV binds only where it makes matters worse.");
        }
    }
}
