package org.feedcap.study.internal.run;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.feedcap.scenario.internal.model.HostingSpec;
import org.feedcap.scenario.internal.model.Scenario;
import org.feedcap.simulation.internal.results.EngineAgreement;
import org.feedcap.simulation.internal.results.FeederFacts;
import org.feedcap.simulation.internal.results.FmuCheckResult;
import org.feedcap.simulation.internal.results.FmuCheckSentences;
import org.feedcap.simulation.internal.results.GridResult;
import org.feedcap.simulation.internal.results.HostingResult;
import org.feedcap.simulation.internal.results.HouseholdResult;
import org.feedcap.simulation.internal.results.LimitValue;
import org.feedcap.simulation.internal.results.RemedyComparison;
import org.feedcap.simulation.internal.results.ResultSentences;
import org.feedcap.simulation.internal.results.RunResult;
import org.feedcap.simulation.internal.results.ScenarioResult;

/** Puts into words what weakens a result. */
final class Caveats {
    static final String PLACEHOLDER_SITE =
            "The site is a placeholder: fill in its latitude, longitude and time zone, then remove site.placeholder.";

    private Caveats() {}

    /** A clause on a run whose check failed. */
    static String disagreement(RunResult run) {
        return disagreement(
                Objects.requireNonNull(Objects.requireNonNull(run.grid()).check()));
    }

    static String disagreement(EngineAgreement check) {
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
                warnings.add(PLACEHOLDER_SITE);
            }
            for (RunResult run : result.runs()) {
                ofImportedFmus(result.scenario(), run, warnings::add);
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

    private static void ofImportedFmus(Scenario scenario, RunResult run, Consumer<String> warnings) {
        ofFmuChecks(prefix(scenario, run), run.households(), warnings);
        HostingResult hosting = run.hosting();
        if (hosting != null) {
            ofFmuChecks(
                    prefix(scenario, run) + ", at the hosting capacity",
                    hosting.capacity().households(),
                    warnings);
        }
    }

    static void ofFmuChecks(String prefix, List<HouseholdResult> households, Consumer<String> warnings) {
        FmuCheckResult.of(households).stream()
                .flatMap(fmuCheck -> FmuCheckSentences.of(fmuCheck).stream())
                .forEach(sentence -> warnings.accept(prefix + ": " + sentence));
    }

    static String slowEngine(String whyOpenDss) {
        return "OpenDSS solves every step, which is slower, because " + whyOpenDss + ".";
    }

    static void ofNameplate(boolean used, FeederFacts feeder, Consumer<String> warnings) {
        if (used && feeder.followsShapes()) {
            warnings.accept(
                    "In the nameplate case, the script's own shapes, generators and storage stand as at the period's start.");
        }
    }

    private static void ofGrid(Scenario scenario, RunResult run, GridResult grid, Consumer<String> warnings) {
        String prefix = prefix(scenario, run) + ": ";
        if (grid.whyOpenDss() != null) {
            warnings.accept(slowEngine(grid.whyOpenDss()));
        }
        if (run.failedCheck()) {
            warnings.accept(prefix + "Do not rely on these results: " + disagreement(run) + ". Use 'engine: auto'.");
        }
        grid.qualifications().forEach(each -> warnings.accept(each.withRemedy()));
        FlexibleLimitWarnings.of(run, grid).forEach(sentence -> warnings.accept(prefix + sentence));
        if (grid.unconvergedSteps() > 0) {
            warnings.accept(
                    prefix + grid.unconvergedSteps() + " steps have no power-flow solution, so it is not compliant."
                            + " Its voltages, loadings and losses leave those steps out.");
        }
        grid.feeder().unsettledControls().stream().map(FeederFacts::unsettled).forEach(warnings);
        if (grid.compliance().mergedWithinMin() > 0) {
            warnings.accept(prefix + "There are too many violations to list singly, so those of one place within "
                    + grid.compliance().mergedWithinMin() + " min of each other are merged.");
        }
        RemedyComparison remedies = run.remedies();
        if (remedies != null) {
            remedies.caveats().forEach(warnings);
        }
        HostingResult hosting = run.hosting();
        boolean nameplate = hosting != null
                && (hosting.headroom() != null || hosting.spec().basis() == HostingSpec.Basis.NAMEPLATE);
        ofNameplate(nameplate, grid.feeder(), warnings);
        if (hosting != null && !hosting.existingViolations().isEmpty()) {
            LimitValue worst =
                    Collections.max(hosting.existingViolations(), Comparator.comparingDouble(LimitValue::excess));
            warnings.accept("The feeder breaks limits " + hosting.withoutSearchedPv() + " ("
                    + hosting.existingViolations().size() + " in all; the worst is " + ResultSentences.breach(worst)
                    + "). There, PV binds only where it makes matters worse.");
        }
    }
}
