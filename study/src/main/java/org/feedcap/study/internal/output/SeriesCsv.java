package org.feedcap.study.internal.output;

import de.siegmar.fastcsv.writer.CsvWriter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.feedcap.study.internal.casefile.Period;
import org.feedcap.study.internal.grid.GridRun;
import org.feedcap.study.internal.grid.StepRows;
import org.feedcap.study.internal.simulation.Block;
import org.feedcap.study.internal.simulation.HomeRun;
import org.feedcap.study.internal.simulation.Simulation;
import org.feedcap.study.internal.simulation.Trace;
import org.jspecify.annotations.Nullable;

/** Writes every step of one simulation, block by block. */
public final class SeriesCsv implements Consumer<Block> {
    private static final List<String> OF_HOME =
            List.of("load_kw", "pv_kw", "battery_kw", "soc_kwh", "curtailed_kw", "grid_kw", "grid_kvar");
    private static final List<String> OF_FEEDER = List.of("v_max_v", "v_min_v");

    private final Path file;
    private final Simulation simulation;
    private final Period period;
    private final @Nullable StepRows feeder;
    private final boolean conversionLosses;

    public SeriesCsv(Path file, Simulation simulation, Period period) {
        this.file = file;
        this.simulation = simulation;
        this.period = period;
        GridRun run = simulation.gridRun();
        feeder = run == null ? null : run.stepRows();
        conversionLosses = simulation.homes().stream().anyMatch(home -> home.home.dcCoupled());
    }

    @Override
    public void accept(Block block) {
        boolean first = block.firstStep() == 0;
        try (CsvWriter csv = first ? Csv.open(file) : Csv.open(file, StandardOpenOption.APPEND)) {
            if (first) {
                csv.writeRecord(header());
            }
            for (int t = 0; t < block.steps(); t++) {
                csv.writeRecord(row(block, t));
            }
        } catch (IOException e) {
            throw failure(e);
        } catch (UncheckedIOException e) {
            throw failure(e.getCause());
        }
    }

    private UncheckedIOException failure(@Nullable IOException cause) {
        return new UncheckedIOException("Could not write the series " + file.getFileName(), cause);
    }

    private List<String> header() {
        List<String> names = new ArrayList<>(feeder == null ? List.of("time") : List.of("time", "transformer_pct"));
        List<String> ofEach = new ArrayList<>(OF_HOME);
        ofEach.addAll(feeder == null ? List.of() : OF_FEEDER);
        ofEach.addAll(conversionLosses ? List.of("conversion_loss_kw") : List.of());
        for (HomeRun home : simulation.homes()) {
            ofEach.forEach(name -> names.add(Csv.text(home.home.name() + "." + name)));
        }
        return names;
    }

    private List<String> row(Block block, int t) {
        List<String> cells = new ArrayList<>();
        cells.add(Fields.time(period.time(block.firstStep() + t)));
        if (feeder != null) {
            cells.add(Csv.number(100 * feeder.transformerLoading[t]));
        }
        for (int h = 0; h < simulation.homes().size(); h++) {
            HomeRun home = simulation.homes().get(h);
            Trace trace = Objects.requireNonNull(home.trace());
            cells.add(Csv.number(home.loadKw[t]));
            cells.add(Csv.number(trace.pvKw[t]));
            cells.add(Csv.number(trace.batteryKw[t]));
            cells.add(Csv.number(trace.storedKwh[t]));
            cells.add(Csv.number(trace.curtailedKw[t]));
            cells.add(Csv.number(home.gridKw[t]));
            cells.add(Csv.number(home.gridKvar[t]));
            if (feeder != null) {
                cells.add(Csv.number(feeder.highestV[h][t]));
                cells.add(Csv.number(feeder.lowestV[h][t]));
            }
            if (conversionLosses) {
                cells.add(Csv.number(trace.lossKw[t]));
            }
        }
        return cells;
    }
}
