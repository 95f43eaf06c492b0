package org.feedcap.study.internal;

import java.nio.file.Path;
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
import org.feedcap.study.internal.casefile.HostingSpec;
import org.feedcap.study.internal.casefile.Period;
import org.feedcap.study.internal.casefile.Scenario;
import org.feedcap.study.internal.grid.Grid;
import org.feedcap.study.internal.hosting.HostingStudy;
import org.feedcap.study.internal.hosting.Subject;
import org.feedcap.study.internal.intervals.Beats;
import org.feedcap.study.internal.limits.Judgement;
import org.feedcap.study.internal.parallel.Effort;
import org.feedcap.study.internal.parallel.Workers;
import org.feedcap.study.internal.results.EngineAgreement;
import org.feedcap.study.internal.results.FeederFacts;
import org.feedcap.study.internal.results.GridResult;
import org.feedcap.study.internal.results.RunResult;
import org.feedcap.study.internal.simulation.Pass;
import org.jspecify.annotations.Nullable;

/** Simulates variants, searches their hosting capacity, and has OpenDSS check what the reduced engine found. */
final class Evaluation {
    private final Resources resources;
    private final Workers workers;
    private final Function<Variant, @Nullable Path> seriesFiles;
    private final Set<String> detailed;
    private final Consumer<String> stages;

    /** The first run of each scenario whose id is among {@code detailed} is recorded for the report. */
    Evaluation(
            Resources resources,
            Workers workers,
            Function<Variant, @Nullable Path> seriesFiles,
            Set<String> detailed,
            Consumer<String> stages) {
        this.resources = resources;
        this.workers = workers;
        this.seriesFiles = seriesFiles;
        this.detailed = detailed;
        this.stages = stages;
    }

    /** In the order of the variants. */
    List<RunResult> evaluate(List<Variant> variants, Effort effort) {
        double searchPasses = variants.stream()
                .mapToDouble(variant ->
                        HostingStudy.expectedPasses(variant.scenario().hosting()))
                .sum();
        double simulating = variants.size() / (variants.size() + searchPasses);
        List<VariantRun.Finished> runs = simulate(variants, effort.part(simulating));
        Map<Variant, HostingStudy.Answer> answers = search(runs, effort.part(1 - simulating));
        List<RunResult> results = new ArrayList<>(workers.map(runs, run -> result(run, answers.get(run.variant()))));

        List<Integer> distrusted = IntStream.range(0, results.size())
                .filter(i -> variants.get(i).scenario().engine() == Scenario.Engine.AUTO
                        && results.get(i).failedCheck())
                .boxed()
                .toList();
        if (!distrusted.isEmpty()) {
            List<Variant> again = distrusted.stream()
                    .map(i -> onOpenDss(variants.get(i), results.get(i)))
                    .toList();
            Iterator<RunResult> repeated = evaluate(again, effort.part(0)).iterator();
            distrusted.forEach(i -> results.set(i, repeated.next()));
        }
        return results;
    }

    private List<VariantRun.Finished> simulate(List<Variant> variants, Effort effort) {
        stages.accept("Simulating");
        Map<Variant, VariantRun.Finished> finished = new IdentityHashMap<>();
        Map<Period, List<Variant>> byPeriod = variants.stream()
                .collect(Collectors.groupingBy(
                        variant -> variant.scenario().period(), LinkedHashMap::new, Collectors.toList()));
        byPeriod.forEach((period, group) -> {
            Beats beats = new Beats(period);
            int homes = group.stream()
                    .mapToInt(variant -> variant.settlement().size())
                    .max()
                    .orElseThrow();
            int room = Pass.room(beats, homes);
            for (int from = 0; from < group.size(); from += room) {
                List<Variant> batch = group.subList(from, Math.min(from + room, group.size()));
                try (Pass pass = new Pass(beats, homes, workers)) {
                    List<VariantRun> runs = batch.stream()
                            .map(variant -> new VariantRun(
                                    variant,
                                    pass,
                                    seriesFiles.apply(variant),
                                    variant.run() == 0
                                            && detailed.contains(
                                                    variant.scenario().id())))
                            .toList();
                    pass.run(0, beats.count(), effort.part(batch.size() / (double) variants.size())::advance);
                    runs.stream().map(VariantRun::finish).forEach(run -> finished.put(run.variant(), run));
                }
            }
        });
        return variants.stream().map(finished::get).toList();
    }

    private Map<Variant, HostingStudy.Answer> search(List<VariantRun.Finished> runs, Effort effort) {
        List<Variant> asking = new ArrayList<>();
        List<Subject> subjects = new ArrayList<>();
        for (VariantRun.Finished run : runs) {
            Variant variant = run.variant();
            HostingSpec spec = variant.scenario().hosting();
            Variant.OnFeeder feeder = variant.feeder();
            if (spec != null && feeder != null) {
                asking.add(variant);
                subjects.add(new Subject(
                        variant.setup(), variant.settlement(), spec, feeder.rules(), feeder.ambient(), run.hints()));
            }
        }
        Map<Variant, HostingStudy.Answer> answers = new IdentityHashMap<>();
        if (!subjects.isEmpty()) {
            stages.accept("Searching");
            new HostingStudy(workers, effort)
                    .answer(subjects)
                    .forEach(answer -> answers.put(asking.get(answers.size()), answer));
        }
        return answers;
    }

    private RunResult result(VariantRun.Finished run, HostingStudy.@Nullable Answer answer) {
        Variant variant = run.variant();
        Grid grid = variant.setup().grid();
        Judgement judgement = run.judgement();
        if (grid == null || judgement == null) {
            return new RunResult(variant.run() + 1, run.energy(), run.homes(), null, null, run.detail());
        }
        EngineAgreement check = Stream.concat(
                        Stream.ofNullable(run.check()), answer == null ? Stream.empty() : answer.checks().stream())
                .map(kept -> kept.compare(grid, resources.openDss(variant)))
                .reduce(EngineAgreement::and)
                .orElse(null);
        Qualifications qualifications = new Qualifications(variant);
        GridResult onGrid = new GridResult(
                grid.engine(),
                Objects.requireNonNull(variant.feeder()).whyOpenDss(),
                judgement,
                qualifications.whyIndicative(),
                qualifications.all(answer == null ? null : answer.hosting()),
                FeederFacts.of(grid.feeder()),
                run.lossesKwh(),
                run.unconvergedSteps(),
                check);
        return new RunResult(
                variant.run() + 1,
                run.energy(),
                run.homes(),
                onGrid,
                answer == null ? null : answer.hosting(),
                run.detail());
    }

    private Variant onOpenDss(Variant variant, RunResult distrusted) {
        Variant.OnFeeder feeder = Objects.requireNonNull(variant.feeder());
        String reason = Caveats.disagreement(distrusted);
        return new Variant(
                variant.setup().on(resources.openDss(variant)),
                variant.run(),
                variant.settlement(),
                new Variant.OnFeeder(feeder.spec(), feeder.rules(), feeder.ambient(), reason));
    }
}
