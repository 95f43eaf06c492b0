package org.feedcap.simulation.internal.recording;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.feedcap.scenario.internal.model.Coordination;
import org.feedcap.scenario.internal.model.Scenario;
import org.feedcap.simulation.internal.population.Household;
import org.feedcap.simulation.internal.qsts.Block;
import org.feedcap.simulation.internal.qsts.HouseholdRun;
import org.feedcap.simulation.internal.qsts.HouseholdTrace;
import org.feedcap.simulation.internal.results.ChartData;

/**
 * Follows one household, or the sum of a pool. The day that it keeps has the most PV beyond the demand: that depends on
 * neither strategy nor cap, so scenarios can be compared on the same day.
 */
final class HouseholdRecorder {
    private static final int SLOT_S = 300;
    private static final List<String> ROWS =
            List.of("pv_kw", "load_kw", "battery_kw", "curtailed_kw", "grid_kw", "stored_kwh");

    private final List<HouseholdRun> households;
    private final boolean pooled;
    private final double pvKwp;
    private final TimeSlots slots;
    private final WorstDay worstDay;
    private float[][] rows = new float[ROWS.size()][0];
    private float[] scores = new float[0];

    HouseholdRecorder(Scenario scenario, List<HouseholdRun> all) {
        pooled = scenario.coordination().mode() != Coordination.Mode.INDIVIDUAL;
        households = pooled
                ? all
                : List.of(all.get(choose(all.stream().map(run -> run.household).toList())));
        pvKwp = households.stream().mapToDouble(run -> run.household.pvKwp()).sum();
        slots = new TimeSlots(scenario.period(), SLOT_S);
        worstDay = new WorstDay(slots, ROWS, WorstDay.Score.SUM);
    }

    /** The index of the household with most to show: new PV with a battery, and the largest plant among those. */
    static int choose(List<Household> households) {
        int best = 0;
        for (int i = 1; i < households.size(); i++) {
            int byKind = Integer.compare(interest(households.get(i)), interest(households.get(best)));
            if (byKind > 0
                    || (byKind == 0
                            && households.get(i).pvKwp() > households.get(best).pvKwp())) {
                best = i;
            }
        }
        return best;
    }

    private static int interest(Household household) {
        Household.Pv pv = household.pv();
        return (pv == null ? 0 : pv.existing() ? 2 : 4) + (household.batteryKwh() > 0 ? 1 : 0);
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
        for (HouseholdRun household : households) {
            HouseholdTrace trace = Objects.requireNonNull(household.trace());
            double[][] bySteps = {
                trace.pvKw, household.loadKw, trace.batteryKw, trace.curtailedKw, household.gridKw, trace.storedKwh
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

    ChartData.HouseholdDay day() {
        double batteryKwh = 0;
        double capKw = 0;
        for (HouseholdRun run : households) {
            batteryKwh += run.household.batteryKwh();
            capKw += run.household.pv() == null ? 0 : run.household.capKw();
        }
        return new ChartData.HouseholdDay(
                pooled ? null : households.get(0).household.name(),
                pvKwp,
                batteryKwh,
                pvKwp > 0 ? capKw : Double.POSITIVE_INFINITY,
                worstDay.day());
    }
}
