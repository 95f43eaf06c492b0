package org.feedcap.study.internal.run;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.feedcap.scenario.internal.model.HostingSpec;
import org.feedcap.scenario.internal.model.Period;
import org.feedcap.scenario.internal.model.Scenario;
import org.feedcap.simulation.internal.grid.Grid;
import org.feedcap.simulation.internal.hosting.HostingProblem;
import org.feedcap.simulation.internal.hosting.HostingStudy;
import org.feedcap.simulation.internal.intervals.Windows;
import org.feedcap.simulation.internal.parallel.ProgressShare;
import org.feedcap.simulation.internal.parallel.Workers;
import org.feedcap.simulation.internal.qsts.QstsLoop;
import org.feedcap.simulation.internal.remedies.RemedyStudy;
import org.feedcap.simulation.internal.results.Compliance;
import org.feedcap.simulation.internal.results.EngineAgreement;
import org.feedcap.simulation.internal.results.FeederFacts;
import org.feedcap.simulation.internal.results.GridResult;
import org.feedcap.simulation.internal.results.RunResult;
import org.feedcap.simulation.internal.results.SeriesBlock;
import org.jspecify.annotations.Nullable;

/** Simulates runs, searches their hosting capacity, and has OpenDSS check what the reduced engine found. */
final class RunEvaluator {
    private final StudyInputs studyInputs;
    private final Workers workers;
    private final Function<ScenarioRun, @Nullable Consumer<SeriesBlock>> seriesWriters;
    private final Set<String> detailed;
    private final Consumer<String> stages;

    /** The first run of each scenario whose id is among {@code detailed} is recorded for the report. */
    RunEvaluator(
            StudyInputs studyInputs,
            Workers workers,
            Function<ScenarioRun, @Nullable Consumer<SeriesBlock>> seriesWriters,
            Set<String> detailed,
            Consumer<String> stages) {
        this.studyInputs = studyInputs;
        this.workers = workers;
        this.seriesWriters = seriesWriters;
        this.detailed = detailed;
        this.stages = stages;
    }

    /** In the order of the runs. */
    List<RunResult> evaluate(List<ScenarioRun> scenarioRuns, ProgressShare progressShare) {
        double searchSimulations = scenarioRuns.stream()
                .mapToDouble(scenarioRun ->
                        HostingStudy.expectedSimulations(scenarioRun.scenario().hosting()))
                .sum();
        double remedySimulations = RemedyStudy.EXPECTED_SIMULATIONS
                * scenarioRuns.stream()
                        .filter(scenarioRun -> scenarioRun.scenario().remedies() != null)
                        .count();
        double perSimulation = 1 / (scenarioRuns.size() + searchSimulations + remedySimulations);
        List<RunObserver.Finished> runs =
                simulate(scenarioRuns, progressShare.part(perSimulation * scenarioRuns.size()));
        Map<ScenarioRun, HostingStudy.Answer> answers =
                search(runs, progressShare.part(perSimulation * searchSimulations));
        Map<ScenarioRun, RemedyStudy.Answer> remedies = new IdentityHashMap<>();
        for (RunObserver.Finished run : runs) {
            if (run.scenarioRun().scenario().remedies() != null) {
                stages.accept("Trying remedies");
                ProgressShare part = progressShare.part(perSimulation * RemedyStudy.EXPECTED_SIMULATIONS);
                remedies.put(run.scenarioRun(), OpenedVariants.remedies(run, studyInputs, workers, part));
                part.finish();
            }
        }
        List<RunResult> results = new ArrayList<>(
                workers.map(runs, run -> result(run, answers.get(run.scenarioRun()), remedies.get(run.scenarioRun()))));

        List<Integer> disagreeing = IntStream.range(0, results.size())
                .filter(i -> scenarioRuns.get(i).scenario().engine() == Scenario.Engine.AUTO
                        && results.get(i).failedCheck())
                .boxed()
                .toList();
        if (!disagreeing.isEmpty()) {
            List<ScenarioRun> again = disagreeing.stream()
                    .map(i -> onOpenDss(scenarioRuns.get(i), results.get(i)))
                    .toList();
            Iterator<RunResult> repeated =
                    evaluate(again, progressShare.part(0)).iterator();
            disagreeing.forEach(i -> results.set(i, repeated.next()));
        }
        return results;
    }

    private List<RunObserver.Finished> simulate(List<ScenarioRun> scenarioRuns, ProgressShare progressShare) {
        stages.accept("Simulating");
        Map<ScenarioRun, RunObserver.Finished> finished = new IdentityHashMap<>();
        Map<Period, List<ScenarioRun>> byPeriod = scenarioRuns.stream()
                .collect(Collectors.groupingBy(
                        scenarioRun -> scenarioRun.scenario().period(), LinkedHashMap::new, Collectors.toList()));
        byPeriod.forEach((period, group) -> {
            Windows windows = new Windows(period);
            int households = group.stream()
                    .mapToInt(scenarioRun -> scenarioRun.population().size())
                    .max()
                    .orElseThrow();
            int maxSimulations = QstsLoop.maxSimulations(windows, households);
            for (int from = 0; from < group.size(); from += maxSimulations) {
                List<ScenarioRun> batch = group.subList(from, Math.min(from + maxSimulations, group.size()));
                try (QstsLoop loop = new QstsLoop(windows, households, workers)) {
                    List<RunObserver> runs = batch.stream()
                            .map(scenarioRun -> new RunObserver(
                                    scenarioRun,
                                    loop,
                                    seriesWriters.apply(scenarioRun),
                                    scenarioRun.run() == 0
                                            && detailed.contains(
                                                    scenarioRun.scenario().id())))
                            .toList();
                    loop.run(
                            0,
                            windows.count(),
                            progressShare.part(batch.size() / (double) scenarioRuns.size())::advance);
                    runs.stream().map(RunObserver::finish).forEach(run -> finished.put(run.scenarioRun(), run));
                }
            }
        });
        return scenarioRuns.stream().map(finished::get).toList();
    }

    private Map<ScenarioRun, HostingStudy.Answer> search(List<RunObserver.Finished> runs, ProgressShare progressShare) {
        List<ScenarioRun> searched = new ArrayList<>();
        List<HostingProblem> problems = new ArrayList<>();
        for (RunObserver.Finished run : runs) {
            ScenarioRun scenarioRun = run.scenarioRun();
            HostingSpec spec = scenarioRun.scenario().hosting();
            ScenarioRun.OnFeeder feeder = scenarioRun.feeder();
            if (spec != null && feeder != null) {
                searched.add(scenarioRun);
                problems.add(new HostingProblem(
                        scenarioRun.setup(),
                        scenarioRun.population(),
                        spec,
                        feeder.rules(),
                        feeder.ambient(),
                        run.hints()));
            }
        }
        Map<ScenarioRun, HostingStudy.Answer> answers = new IdentityHashMap<>();
        if (!problems.isEmpty()) {
            stages.accept("Searching");
            new HostingStudy(workers, progressShare)
                    .answer(problems)
                    .forEach(answer -> answers.put(searched.get(answers.size()), answer));
        }
        return answers;
    }

    private RunResult result(
            RunObserver.Finished run, HostingStudy.@Nullable Answer answer, RemedyStudy.@Nullable Answer remedies) {
        ScenarioRun scenarioRun = run.scenarioRun();
        Grid grid = scenarioRun.setup().grid();
        Compliance compliance = run.compliance();
        if (grid == null || compliance == null) {
            return new RunResult(
                    scenarioRun.run() + 1, run.energy(), run.households(), null, null, null, run.chartData());
        }
        Stream<EngineAgreement> own = Stream.concat(
                        Stream.ofNullable(run.check()), answer == null ? Stream.empty() : answer.checks().stream())
                .map(kept -> kept.compare(grid, studyInputs.openDss(scenarioRun)));
        EngineAgreement check = Stream.concat(own, remedies == null ? Stream.empty() : remedies.checks().stream())
                .reduce(EngineAgreement::and)
                .orElse(null);
        Qualifications qualifications = new Qualifications(scenarioRun);
        GridResult onGrid = new GridResult(
                grid.engine(),
                Objects.requireNonNull(scenarioRun.feeder()).whyOpenDss(),
                compliance,
                qualifications.whyIndicative(),
                qualifications.all(answer == null ? null : answer.hosting()),
                FeederFacts.of(grid.feeder()),
                run.lossesKwh(),
                run.unconvergedSteps(),
                run.tapChanges(),
                check);
        return new RunResult(
                scenarioRun.run() + 1,
                run.energy(),
                run.households(),
                onGrid,
                answer == null ? null : answer.hosting(),
                remedies == null ? null : remedies.comparison(),
                run.chartData());
    }

    private ScenarioRun onOpenDss(ScenarioRun scenarioRun, RunResult disagreeing) {
        ScenarioRun.OnFeeder feeder = Objects.requireNonNull(scenarioRun.feeder());
        String reason = Caveats.disagreement(disagreeing);
        return new ScenarioRun(
                scenarioRun.setup().on(studyInputs.openDss(scenarioRun)),
                scenarioRun.run(),
                scenarioRun.population(),
                new ScenarioRun.OnFeeder(feeder.spec(), feeder.rules(), feeder.ambient(), reason));
    }
}
