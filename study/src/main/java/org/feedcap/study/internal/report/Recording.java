package org.feedcap.study.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.feedcap.study.internal.casefile.Scenario;
import org.feedcap.study.internal.grid.GridRun;
import org.feedcap.study.internal.homes.Home;
import org.feedcap.study.internal.intervals.Beats;
import org.feedcap.study.internal.results.Detail;
import org.feedcap.study.internal.simulation.Block;
import org.feedcap.study.internal.simulation.Simulation;
import org.feedcap.study.internal.simulation.TotalPower;
import org.jspecify.annotations.Nullable;

/** Observes one simulation over its whole period, and keeps what the report's charts need in a fixed space. */
public final class Recording implements Consumer<Block> {
    private static final String GRID_KW = "grid_kw";
    private static final List<String> MAPPED = List.of(GRID_KW, "v_max_pu", "transformer_pct");

    private final TotalPower total;
    private final Slots slots;
    private final HomeWatch home;
    private final @Nullable FeederWatch feeder;
    private final List<String> names = new ArrayList<>(List.of(GRID_KW));
    private final WorstDay worstDay;
    private final List<DurationCurve> durations = new ArrayList<>();
    private final List<HourGrid> hours = new ArrayList<>();
    private float[] gridKw = new float[0];
    private float[] scores = new float[0];

    /** The simulation must trace the homes that {@link #traced} names, and {@code total} must see each block first. */
    public Recording(Scenario scenario, Simulation simulation, TotalPower total) {
        this.total = total;
        slots = new Slots(scenario.period(), Beats.INTERVAL_S);
        home = new HomeWatch(scenario, simulation.homes());
        GridRun run = simulation.gridRun();
        feeder = run == null ? null : new FeederWatch(scenario, run);
        names.addAll(run == null ? List.of() : FeederWatch.ROWS);
        worstDay = new WorstDay(slots, names, WorstDay.Score.HIGHEST);
        for (String name : names) {
            durations.add(new DurationCurve(name.endsWith("_pu") ? 1 : 0));
        }
        for (int layer = 0; layer < (run == null ? 1 : MAPPED.size()); layer++) {
            hours.add(new HourGrid(slots, scenario.period().days()));
        }
    }

    /** The places of the homes whose steps a recording reads. */
    public static Set<Integer> traced(List<Home> homes) {
        return Set.of(HomeWatch.choose(homes));
    }

    @Override
    public void accept(Block block) {
        home.add(block);
        slots.enter(block);
        if (gridKw.length < slots.count()) {
            gridKw = new float[slots.count()];
            scores = new float[slots.count()];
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
        worstDay.add(rows, scores);
        for (int row = 0; row < rows.length; row++) {
            durations.get(row).add(rows[row], slots.count());
        }
        for (int layer = 0; layer < hours.size(); layer++) {
            hours.get(layer).add(rows[names.indexOf(MAPPED.get(layer))]);
        }
    }

    /** Call once, after the last block and while the feeder is still open. */
    public Detail finish() {
        Map<String, float[]> curves = new LinkedHashMap<>();
        for (int row = 0; row < names.size(); row++) {
            curves.put(names.get(row), durations.get(row).points());
        }
        Map<String, float[]> layers = new LinkedHashMap<>();
        for (int layer = 0; layer < hours.size(); layer++) {
            HourGrid grid = hours.get(layer);
            layers.put(MAPPED.get(layer), layer == 0 ? grid.means() : grid.highest());
        }
        return new Detail(
                worstDay.day(),
                home.day(),
                new Detail.HeatMap(slots.date(0), hours.get(0).daysPerColumn(), layers),
                curves,
                feeder == null ? null : feeder.snapshot());
    }
}
