package org.feedcap.study.internal.report;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.feedcap.study.internal.casefile.Coordination;
import org.feedcap.study.internal.casefile.Scenario;
import org.feedcap.study.internal.homes.Home;
import org.feedcap.study.internal.results.Detail;
import org.feedcap.study.internal.simulation.Block;
import org.feedcap.study.internal.simulation.HomeRun;
import org.feedcap.study.internal.simulation.Trace;

/**
 * Follows one household, or the sum of a pool. The day that it keeps has the most PV beyond the demand: that depends on
 * neither strategy nor cap, so scenarios can be compared on the same day.
 */
final class HomeWatch {
    private static final int SLOT_S = 300;
    private static final List<String> ROWS =
            List.of("pv_kw", "load_kw", "battery_kw", "curtailed_kw", "grid_kw", "stored_kwh");

    private final List<HomeRun> homes;
    private final boolean pooled;
    private final double pvKwp;
    private final Slots slots;
    private final WorstDay worstDay;
    private float[][] rows = new float[ROWS.size()][0];
    private float[] scores = new float[0];

    HomeWatch(Scenario scenario, List<HomeRun> all) {
        pooled = scenario.coordination().mode() != Coordination.Mode.INDIVIDUAL;
        homes = pooled
                ? all
                : List.of(all.get(choose(all.stream().map(run -> run.home).toList())));
        pvKwp = homes.stream().mapToDouble(run -> run.home.pvKwp()).sum();
        slots = new Slots(scenario.period(), SLOT_S);
        worstDay = new WorstDay(slots, ROWS, WorstDay.Score.SUM);
    }

    /** The place of the home with most to show: new PV with a battery, and the largest plant among those. */
    static int choose(List<Home> homes) {
        int best = 0;
        for (int i = 1; i < homes.size(); i++) {
            int byKind = Integer.compare(interest(homes.get(i)), interest(homes.get(best)));
            if (byKind > 0
                    || (byKind == 0 && homes.get(i).pvKwp() > homes.get(best).pvKwp())) {
                best = i;
            }
        }
        return best;
    }

    private static int interest(Home home) {
        Home.Pv pv = home.pv();
        return (pv == null ? 0 : pv.existing() ? 2 : 4) + (home.batteryKwh() > 0 ? 1 : 0);
    }

    void add(Block block) {
        slots.enter(block);
        if (scores.length < slots.count()) {
            rows = new float[ROWS.size()][slots.count()];
            scores = new float[slots.count()];
        }
        for (float[] row : rows) {
            Arrays.fill(row, 0);
        }
        for (HomeRun home : homes) {
            Trace trace = Objects.requireNonNull(home.trace());
            double[][] bySteps = {
                trace.pvKw, home.loadKw, trace.batteryKw, trace.curtailedKw, home.gridKw, trace.storedKwh
            };
            for (int row = 0; row < rows.length; row++) {
                slots.addMeans(bySteps[row], rows[row]);
            }
        }
        score(rows[0], rows[1]);
        worstDay.add(rows, scores);
    }

    private void score(float[] pvKw, float[] loadKw) {
        for (int slot = 0; slot < scores.length; slot++) {
            scores[slot] = pvKwp > 0 ? Math.max(0, pvKw[slot] - loadKw[slot]) : loadKw[slot];
        }
    }

    Detail.HomeDay day() {
        double batteryKwh = 0;
        double capKw = 0;
        for (HomeRun run : homes) {
            batteryKwh += run.home.batteryKwh();
            capKw += run.home.pv() == null ? 0 : run.home.capKw();
        }
        return new Detail.HomeDay(
                pooled ? null : homes.get(0).home.name(),
                pvKwp,
                batteryKwh,
                pvKwp > 0 ? capKw : Double.POSITIVE_INFINITY,
                worstDay.day());
    }
}
