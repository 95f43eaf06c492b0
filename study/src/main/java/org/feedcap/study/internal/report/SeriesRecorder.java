package org.feedcap.study.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.feedcap.study.internal.casefile.Period;
import org.feedcap.study.internal.grid.GridRun;
import org.feedcap.study.internal.grid.StepRows;
import org.feedcap.study.internal.results.SeriesBlock;
import org.feedcap.study.internal.results.SeriesBlock.Column;
import org.feedcap.study.internal.simulation.Block;
import org.feedcap.study.internal.simulation.HomeRun;
import org.feedcap.study.internal.simulation.Simulation;
import org.feedcap.study.internal.simulation.Trace;

/** Hands every step of one simulation, which must trace all its households, to a writer. */
public final class SeriesRecorder implements Consumer<Block> {
    private final Period period;
    private final Consumer<SeriesBlock> writer;
    private final List<Column> columns = new ArrayList<>();

    public SeriesRecorder(Simulation simulation, Period period, Consumer<SeriesBlock> writer) {
        this.period = period;
        this.writer = writer;
        GridRun run = simulation.gridRun();
        StepRows feeder = run == null ? null : run.stepRows();
        if (feeder != null) {
            columns.add(new Column("transformer_pct", t -> 100 * feeder.transformerLoading[t], true));
        }
        boolean anyDcCoupled = simulation.homes().stream().anyMatch(home -> home.home.dcCoupled());
        for (int place = 0; place < simulation.homes().size(); place++) {
            HomeRun home = simulation.homes().get(place);
            Trace trace = Objects.requireNonNull(home.trace());
            add(home, "load_kw", home.loadKw);
            add(home, "pv_kw", trace.pvKw);
            add(home, "battery_kw", trace.batteryKw);
            add(home, "soc_kwh", trace.storedKwh);
            add(home, "curtailed_kw", trace.curtailedKw);
            add(home, "grid_kw", home.gridKw);
            add(home, "grid_kvar", home.gridKvar);
            if (feeder != null) {
                add(home, "v_max_v", feeder.highestV[place]);
                add(home, "v_min_v", feeder.lowestV[place]);
            }
            if (anyDcCoupled) {
                add(home, "conversion_loss_kw", trace.lossKw);
            }
        }
    }

    private void add(HomeRun home, String name, double[] row) {
        columns.add(new Column(home.home.name() + "." + name, t -> row[t], false));
    }

    private void add(HomeRun home, String name, float[] row) {
        columns.add(new Column(home.home.name() + "." + name, t -> row[t], true));
    }

    @Override
    public void accept(Block block) {
        writer.accept(new SeriesBlock(period, block.firstStep(), block.steps(), columns));
    }
}
