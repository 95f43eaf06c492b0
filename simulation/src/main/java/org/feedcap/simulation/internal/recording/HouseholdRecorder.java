package org.feedcap.simulation.internal.recording;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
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
    private static final String PV_KW = "pv_kw";
    private static final String LOAD_KW = "load_kw";
    private static final String BATTERY_KW = "battery_kw";
    private static final String GRID_KW = "grid_kw";
    private static final String GRID_CHARGE_KW = "grid_charge_kw";
    private static final String BATTERY_EXPORT_KW = "battery_export_kw";

    /** Less than this is rounding. */
    private static final float LEAST_TRADE_KW = 0.001f;

    private final List<HouseholdRun> households;
    private final boolean pooled;
    private final boolean trades;
    private final boolean gridCharges;
    private final double pvKwp;
    private final TimeSlots slots;

    /** By the name of a row, the rows of steps that it is the sum of. */
    private final Map<String, List<double[]>> sources = new LinkedHashMap<>();

    private final List<String> names;
    private final WorstDay worstDay;
    private final WorstDay gridChargeDay;
    private boolean anyGridCharge;
    private float[][] rows;
    private float[] scores = new float[0];

    HouseholdRecorder(Scenario scenario, List<HouseholdRun> all) {
        pooled = scenario.coordination().mode() != Coordination.Mode.INDIVIDUAL;
        households = pooled
                ? all
                : List.of(all.get(choose(all.stream().map(run -> run.household).toList())));
        trades = households.stream().anyMatch(run -> run.household.trades());
        gridCharges = households.stream()
                .flatMap(run -> Stream.ofNullable(run.household.battery()))
                .anyMatch(battery -> battery.gridChargeKw() > 0);
        pvKwp = households.stream().mapToDouble(run -> run.household.pvKwp()).sum();
        slots = new TimeSlots(scenario.period(), SLOT_S);
        findSources();
        names = List.copyOf(sources.keySet());
        rows = new float[names.size()][0];
        worstDay = new WorstDay(slots, names, WorstDay.Score.SUM);
        gridChargeDay = new WorstDay(slots, names, WorstDay.Score.SUM);
    }

    private void findSources() {
        boolean capChanges = households.stream().anyMatch(run -> run.household.changingCap() != null);
        for (HouseholdRun run : households) {
            HouseholdTrace trace = Objects.requireNonNull(run.trace());
            source(PV_KW, trace.pvKw);
            source(LOAD_KW, run.loadKw);
            source(BATTERY_KW, trace.batteryKw);
            source("curtailed_kw", trace.curtailedKw);
            source(GRID_KW, run.gridKw);
            source("stored_kwh", trace.storedKwh);
            if (capChanges && run.household.sharesCap()) {
                source("cap_kw", run.capKw());
            }
        }
        HouseholdRun first = households.get(0);
        if (first.setup().buyPrice().resolutionS() > 0
                || first.setup().sellPrice().resolutionS() > 0) {
            source("buy_price", first.buyPrice);
            source("sell_price", first.sellPrice);
        }
        if (trades) {
            sources.put(GRID_CHARGE_KW, List.of());
            sources.put(BATTERY_EXPORT_KW, List.of());
        }
    }

    private void source(String name, double[] bySteps) {
        sources.computeIfAbsent(name, unused -> new ArrayList<>()).add(bySteps);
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
            rows = new float[names.size()][slots.count()];
            scores = new float[slots.count()];
        }
        int row = 0;
        for (List<double[]> parts : sources.values()) {
            Arrays.fill(rows[row], 0);
            for (double[] bySteps : parts) {
                slots.addMeans(bySteps, rows[row]);
            }
            row++;
        }
        if (trades) {
            findTrade();
            gridChargeDay.add(rows, row(GRID_CHARGE_KW));
        }
        score(row(PV_KW), row(LOAD_KW));
        worstDay.add(rows, scores);
    }

    private float[] row(String name) {
        return rows[names.indexOf(name)];
    }

    /** PV serves the demand first, as in the results. */
    private void findTrade() {
        float[] batteryKw = row(BATTERY_KW);
        float[] gridKw = row(GRID_KW);
        float[] gridChargeKw = row(GRID_CHARGE_KW);
        float[] batteryExportKw = row(BATTERY_EXPORT_KW);
        for (int slot = 0; slot < slots.count(); slot++) {
            gridChargeKw[slot] = Math.max(0, Math.min(batteryKw[slot], gridKw[slot]));
            batteryExportKw[slot] = Math.max(0, Math.min(-batteryKw[slot], -gridKw[slot]));
            anyGridCharge |= gridCharges && gridChargeKw[slot] > LEAST_TRADE_KW;
        }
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
            capKw += run.household.sharesCap() ? run.household.capKw() : 0;
        }
        return new ChartData.HouseholdDay(
                pooled ? null : households.get(0).household.name(),
                pvKwp,
                batteryKwh,
                households.stream().anyMatch(run -> run.household.sharesCap()) ? capKw : Double.POSITIVE_INFINITY,
                worstDay.day(),
                anyGridCharge ? gridChargeDay.day() : null);
    }
}
