package org.feedcap.simulation.internal.recording;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.feedcap.powerflow.internal.model.ControlledElement;
import org.feedcap.scenario.internal.model.Period;
import org.feedcap.simulation.internal.grid.GridRun;
import org.feedcap.simulation.internal.grid.GridStepRows;
import org.feedcap.simulation.internal.qsts.Block;
import org.feedcap.simulation.internal.qsts.HouseholdRun;
import org.feedcap.simulation.internal.qsts.HouseholdTrace;
import org.feedcap.simulation.internal.qsts.Simulation;
import org.feedcap.simulation.internal.results.SeriesBlock;
import org.feedcap.simulation.internal.results.SeriesBlock.Column;

/** Hands every step of one simulation, which must trace all its households, to a writer. */
public final class SeriesRecorder implements Consumer<Block> {
    private final Period period;
    private final Consumer<SeriesBlock> writer;
    private final List<Column> columns = new ArrayList<>();

    public SeriesRecorder(Simulation simulation, Period period, Consumer<SeriesBlock> writer) {
        this.period = period;
        this.writer = writer;
        GridRun run = simulation.gridRun();
        GridStepRows feeder = run == null ? null : run.stepRows();
        if (feeder != null) {
            columns.add(new Column("transformer_pct", t -> 100 * feeder.transformerLoading[t], true));
        }
        boolean anyLoss = simulation.households().stream()
                .anyMatch(each -> each.household.dcCoupled() || each.household.standbyW() > 0);
        boolean anyCapChanges =
                simulation.households().stream().anyMatch(household -> household.household.changingCap() != null);
        for (int place = 0; place < simulation.households().size(); place++) {
            HouseholdRun household = simulation.households().get(place);
            HouseholdTrace trace = Objects.requireNonNull(household.trace());
            add(household, "load_kw", household.loadKw);
            add(household, "pv_kw", trace.pvKw);
            add(household, "battery_kw", trace.batteryKw);
            add(household, "soc_kwh", trace.storedKwh);
            add(household, "curtailed_kw", trace.curtailedKw);
            add(household, "grid_kw", household.gridKw);
            add(household, "grid_kvar", household.gridKvar);
            if (feeder != null) {
                add(household, "v_max_v", feeder.highestV[place]);
                add(household, "v_min_v", feeder.lowestV[place]);
            }
            if (anyLoss) {
                add(household, "conversion_loss_kw", trace.lossKw);
            }
            if (anyCapChanges) {
                double[] capKw = household.capKw();
                columns.add(new Column(
                        household.household.name() + ".cap_kw",
                        t -> Double.isFinite(capKw[t]) ? capKw[t] : Double.NaN,
                        false));
            }
        }
        if (run != null) {
            addTaps(run);
        }
    }

    private void addTaps(GridRun run) {
        List<ControlledElement> elements = run.grid().feeder().controlledElements();
        for (int element = 0; element < elements.size(); element++) {
            double[] row = run.positions().row(element);
            if (elements.get(element).hasTap()) {
                columns.add(new Column(elements.get(element).shortName() + ".tap", t -> (float) row[t], true));
            }
        }
    }

    private void add(HouseholdRun household, String name, double[] row) {
        columns.add(new Column(household.household.name() + "." + name, t -> row[t], false));
    }

    private void add(HouseholdRun household, String name, float[] row) {
        columns.add(new Column(household.household.name() + "." + name, t -> row[t], true));
    }

    @Override
    public void accept(Block block) {
        writer.accept(new SeriesBlock(period, block.firstStep(), block.steps(), columns));
    }
}
