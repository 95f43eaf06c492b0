package org.feedcap.simulation.internal.recording;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.feedcap.powerflow.internal.model.ControlledElement;
import org.feedcap.scenario.internal.model.Scenario;
import org.feedcap.simulation.internal.grid.GridRun;
import org.feedcap.simulation.internal.intervals.Windows;
import org.feedcap.simulation.internal.population.Household;
import org.feedcap.simulation.internal.qsts.Block;
import org.feedcap.simulation.internal.qsts.Simulation;
import org.feedcap.simulation.internal.qsts.TotalPower;
import org.feedcap.simulation.internal.results.ChartData;
import org.jspecify.annotations.Nullable;

/** Observes one simulation over its whole period, and keeps what the report's charts need in a fixed space. */
public final class ChartRecorder implements Consumer<Block> {
    private static final String GRID_KW = "grid_kw";
    private static final List<String> MAPPED = List.of(GRID_KW, "v_max_pu", "transformer_pct");

    private final TotalPower total;
    private final TimeSlots slots;
    private final HouseholdRecorder household;
    private final @Nullable FeederRecorder feeder;
    private final List<String> names = new ArrayList<>(List.of(GRID_KW));

    /** By regulated transformer, its tap in each step of the block. Only the worst day shows them. */
    private final List<double[]> taps = new ArrayList<>();

    private final WorstDay worstDay;
    private final List<DurationCurve> durations = new ArrayList<>();
    private final List<HourlyCells> hours = new ArrayList<>();
    private float[] gridKw = new float[0];
    private float[] scores = new float[0];
    private float[][] tapMeans = new float[0][];

    /**
     * The simulation must trace the households that {@link #traced} names, and {@code total} must see each block first.
     */
    public ChartRecorder(Scenario scenario, Simulation simulation, TotalPower total) {
        this.total = total;
        slots = new TimeSlots(scenario.period(), Windows.INTERVAL_S);
        household = new HouseholdRecorder(scenario, simulation.households());
        GridRun run = simulation.gridRun();
        feeder = run == null ? null : new FeederRecorder(scenario, run);
        names.addAll(run == null ? List.of() : FeederRecorder.ROWS);
        List<String> daily = new ArrayList<>(names);
        if (run != null) {
            List<ControlledElement> elements = run.grid().feeder().controlledElements();
            for (int element = 0; element < elements.size(); element++) {
                if (elements.get(element).hasTap()) {
                    daily.add(elements.get(element).shortName() + ".tap_pu");
                    taps.add(run.positions().row(element));
                }
            }
        }
        worstDay = new WorstDay(slots, daily, WorstDay.Score.HIGHEST);
        for (String name : names) {
            durations.add(new DurationCurve(name.endsWith("_pu") ? 1 : 0));
        }
        for (int layer = 0; layer < (run == null ? 1 : MAPPED.size()); layer++) {
            hours.add(new HourlyCells(slots, scenario.period().days()));
        }
    }

    /** The indices of the households whose steps the recorder reads. */
    public static Set<Integer> traced(List<Household> households) {
        return Set.of(HouseholdRecorder.choose(households));
    }

    @Override
    public void accept(Block block) {
        household.add(block);
        slots.enter(block);
        if (gridKw.length < slots.count()) {
            gridKw = new float[slots.count()];
            scores = new float[slots.count()];
            tapMeans = new float[taps.size()][slots.count()];
        }
        Arrays.fill(gridKw, 0);
        slots.addMeans(total.gridKw(), gridKw);
        float[][] rows = new float[names.size()][];
        rows[0] = gridKw;
        if (feeder == null) {
            for (int slot = 0; slot < scores.length; slot++) {
                scores[slot] = Math.abs(gridKw[slot]);
            }
        } else {
            feeder.add(block, scores);
            System.arraycopy(feeder.rows(), 0, rows, 1, rows.length - 1);
        }
        worstDay.add(withTaps(rows), scores);
        for (int row = 0; row < rows.length; row++) {
            durations.get(row).add(rows[row], slots.count());
        }
        for (int layer = 0; layer < hours.size(); layer++) {
            hours.get(layer).add(rows[names.indexOf(MAPPED.get(layer))]);
        }
    }

    private float[][] withTaps(float[][] rows) {
        float[][] all = Arrays.copyOf(rows, rows.length + tapMeans.length);
        for (int tap = 0; tap < tapMeans.length; tap++) {
            Arrays.fill(tapMeans[tap], 0);
            slots.addMeans(taps.get(tap), tapMeans[tap]);
            all[rows.length + tap] = tapMeans[tap];
        }
        return all;
    }

    /** Call once, after the last block and while the feeder is still open. */
    public ChartData finish() {
        Map<String, float[]> curves = new LinkedHashMap<>();
        for (int row = 0; row < names.size(); row++) {
            curves.put(names.get(row), durations.get(row).points());
        }
        Map<String, float[]> layers = new LinkedHashMap<>();
        for (int layer = 0; layer < hours.size(); layer++) {
            HourlyCells grid = hours.get(layer);
            layers.put(MAPPED.get(layer), layer == 0 ? grid.means() : grid.highest());
        }
        return new ChartData(
                worstDay.day(),
                household.day(),
                new ChartData.HeatMap(slots.date(0), hours.get(0).daysPerColumn(), layers),
                curves,
                feeder == null ? null : feeder.snapshot());
    }
}
