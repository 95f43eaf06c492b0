package org.feedcap.study.internal.run;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.feedcap.scenario.internal.model.HostingSpec;
import org.feedcap.scenario.internal.model.Scenario;
import org.feedcap.simulation.internal.grid.EngineCheck;
import org.feedcap.simulation.internal.hosting.HostingProblem;
import org.feedcap.simulation.internal.hosting.VariantTrials;
import org.feedcap.simulation.internal.parallel.ProgressShare;
import org.feedcap.simulation.internal.parallel.Workers;
import org.feedcap.simulation.internal.remedies.RemedyStudy;
import org.feedcap.simulation.internal.remedies.ScenarioVariants;
import org.feedcap.simulation.internal.results.Compliance;
import org.feedcap.simulation.internal.results.EngineAgreement;
import org.feedcap.simulation.internal.results.PowerFlowEngine;
import org.feedcap.simulation.internal.results.RemedyComparison;

/** Opens variants of a run as their own cases would be opened, with the study's profiles. */
final class OpenedVariants implements ScenarioVariants {
    private final StudyInputs inputs;
    private final ScenarioRun original;
    private final HostingProblem problem;
    private final Map<HostingProblem, ScenarioRun> runs = new IdentityHashMap<>();

    private OpenedVariants(StudyInputs studyInputs, ScenarioRun original, HostingProblem problem) {
        inputs = studyInputs.forVariants();
        this.original = original;
        this.problem = problem;
    }

    /** Searches the remedies that a finished run asks for, if it breaks a limit. */
    static RemedyStudy.Answer remedies(
            RunObserver.Finished run, StudyInputs studyInputs, Workers workers, ProgressShare progressShare) {
        Compliance compliance = Objects.requireNonNull(run.compliance());
        if (compliance.compliant()) {
            return new RemedyStudy.Answer(new RemedyComparison(List.of(), null, List.of()), List.of());
        }
        ScenarioRun original = run.scenarioRun();
        ScenarioRun.OnFeeder feeder = Objects.requireNonNull(original.feeder());
        HostingProblem problem = new HostingProblem(
                original.setup(),
                original.population(),
                sizes(original.scenario()),
                feeder.rules(),
                feeder.ambient(),
                run.hints());
        return new RemedyStudy(
                        problem,
                        compliance,
                        VariantTrials.Totals.of(run.energy(), run.lossesKwh()),
                        () -> new OpenedVariants(studyInputs, original, problem),
                        workers,
                        progressShare)
                .answer();
    }

    /** How to estimate what each remedy hosts: in the steps of the case's own search, or else in the default ones. */
    private static HostingSpec sizes(Scenario scenario) {
        Scenario searched = scenario.hosting() != null
                ? scenario
                : Objects.requireNonNull(scenario.remedies()).variants().scenario(Map.of("hosting", "uniform"));
        return Objects.requireNonNull(searched.hosting())
                .with(HostingSpec.Method.UNIFORM, HostingSpec.Basis.TIME_SERIES);
    }

    @Override
    public HostingProblem open(Map<String, Object> changes) {
        Scenario scenario = Objects.requireNonNull(original.scenario().remedies())
                .variants()
                .scenario(changes);
        ScenarioRun run = inputs.prepareVariant(scenario);
        ScenarioRun.OnFeeder feeder = Objects.requireNonNull(run.feeder());
        // A run that was moved to OpenDSS takes its variants along.
        boolean onOpenDss = Objects.requireNonNull(original.setup().grid()).engine() == PowerFlowEngine.OPENDSS;
        HostingProblem variant = new HostingProblem(
                onOpenDss ? run.setup().on(inputs.openDss(run)) : run.setup(),
                run.population(),
                problem.spec(),
                feeder.rules(),
                feeder.ambient(),
                problem.hints());
        runs.put(variant, run);
        return variant;
    }

    @Override
    public EngineAgreement compare(HostingProblem variant, EngineCheck check) {
        return check.compare(
                Objects.requireNonNull(variant.setup().grid()),
                inputs.openDss(Objects.requireNonNull(runs.get(variant))));
    }

    @Override
    public void close() {
        inputs.close();
    }
}
