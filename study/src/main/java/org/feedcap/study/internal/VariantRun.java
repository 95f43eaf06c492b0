package org.feedcap.study.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.feedcap.study.internal.casefile.Scenario;
import org.feedcap.study.internal.grid.EngineCheck;
import org.feedcap.study.internal.homes.Home;
import org.feedcap.study.internal.hosting.CriticalBeats;
import org.feedcap.study.internal.intervals.Beats;
import org.feedcap.study.internal.intervals.Intervals;
import org.feedcap.study.internal.limits.Judge;
import org.feedcap.study.internal.limits.Judgement;
import org.feedcap.study.internal.metrics.Energy;
import org.feedcap.study.internal.metrics.HomeEnergy;
import org.feedcap.study.internal.output.SeriesCsv;
import org.feedcap.study.internal.report.Recording;
import org.feedcap.study.internal.report.SeriesRecorder;
import org.feedcap.study.internal.results.Detail;
import org.feedcap.study.internal.simulation.Block;
import org.feedcap.study.internal.simulation.Pass;
import org.feedcap.study.internal.simulation.Simulation;
import org.feedcap.study.internal.simulation.TotalPower;
import org.jspecify.annotations.Nullable;

/** Follows one variant through a pass, as configured, and keeps what its results are made of. */
final class VariantRun {
    private final Variant variant;
    private final Simulation simulation;
    private final TotalPower total;
    private final CriticalBeats hints;
    private final @Nullable Judge judge;
    private final @Nullable EngineCheck check;
    private final @Nullable Recording recording;
    private double lossesKwh;
    private long unconvergedSteps;

    /**
     * What is left of a run once its pass is over.
     *
     * @param judgement null in an energy-only study
     * @param check null unless the reduced engine solved it
     * @param detail null unless the report draws this run
     */
    record Finished(
            Variant variant,
            Energy energy,
            List<HomeEnergy> homes,
            @Nullable Judgement judgement,
            double lossesKwh,
            long unconvergedSteps,
            @Nullable EngineCheck check,
            CriticalBeats hints,
            @Nullable Detail detail) {}

    VariantRun(Variant variant, Pass pass, @Nullable Path seriesFile, boolean detailed) {
        this.variant = variant;
        Scenario scenario = variant.scenario();
        Beats beats = new Beats(scenario.period());
        List<Home> homes = variant.settlement().asConfigured();
        simulation = pass.add(
                variant.setup(),
                homes,
                new Simulation.Scope(null, seriesFile != null, detailed ? Recording.traced(homes) : Set.of()));
        total = new TotalPower(simulation);
        simulation.observeSideBySide(total);
        hints = new CriticalBeats(beats);
        check = simulation.checkEngine(scenario.seed());
        Variant.OnFeeder feeder = variant.feeder();
        judge = feeder == null ? null : Judge.inFull(feeder.rules(), beats, feeder.ambient());
        if (judge != null) {
            simulation.observeSideBySide(block -> judge());
        }
        if (judge != null && scenario.hosting() != null) {
            simulation.observe(this::rankHints);
        }
        recording = detailed ? new Recording(scenario, simulation, total) : null;
        if (recording != null) {
            simulation.observe(recording);
        }
        if (seriesFile != null) {
            simulation.observe(new SeriesRecorder(simulation, scenario.period(), new SeriesCsv(seriesFile)));
        }
    }

    private void judge() {
        Intervals intervals = simulation.intervals();
        boolean searching = variant.scenario().hosting() != null;
        Objects.requireNonNull(judge).add(intervals, null, searching ? hints : null);
        for (int i = 0; i < intervals.count; i++) {
            lossesKwh += intervals.lossesKw[i] * (Beats.INTERVAL_S / 3600.0);
            unconvergedSteps += (long) intervals.unconvergedSteps[i];
        }
    }

    private void rankHints(Block block) {
        hints.rank("export", block, total.gridKw(), -1);
        hints.rank(
                "sun",
                block,
                simulation.homes().get(variant.settlement().underTrial().get(0)).pvPerUnit,
                1);
    }

    Finished finish() {
        return new Finished(
                variant,
                total.energy(),
                simulation.energies(),
                judge == null ? null : judge.judgement(),
                lossesKwh,
                unconvergedSteps,
                check,
                hints,
                recording == null ? null : recording.finish());
    }
}
