package org.feedcap.report.internal.page;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.feedcap.report.internal.files.HeadroomFields;
import org.feedcap.report.internal.files.SummaryJson;
import org.feedcap.scenario.internal.model.HostingSpec;
import org.feedcap.scenario.internal.model.LimitsSpec;
import org.feedcap.scenario.internal.model.Scenario;
import org.feedcap.simulation.internal.results.ChartData;
import org.feedcap.simulation.internal.results.EnergyField;
import org.feedcap.simulation.internal.results.GridResult;
import org.feedcap.simulation.internal.results.HeadroomResult;
import org.feedcap.simulation.internal.results.HostingResult;
import org.feedcap.simulation.internal.results.HouseholdResult;
import org.feedcap.simulation.internal.results.ResultSentences;
import org.feedcap.simulation.internal.results.RunResult;
import org.feedcap.simulation.internal.results.ScenarioResult;
import org.feedcap.simulation.internal.results.StudyResult;
import org.feedcap.simulation.internal.results.Verdict;

/** The tree that the page's script draws: the summary with its long lists cut short, and the charts' rows. */
final class PageData {
    private static final int MOST_INPUTS = 200;
    private static final int MOST_WARNINGS = 60;
    private static final int MOST_COMPARISONS = 540;
    private static final int MOST_HOUSEHOLDS = 120;
    private static final int MOST_DRAWS = 101;
    private static final int MOST_EXISTING = 5;
    private static final Pattern PLAIN_WORD = Pattern.compile("[\\w./:=,+%-]+");

    private PageData() {}

    static ObjectNode of(StudyResult result, JsonNode summary, ScenarioResult focus) {
        ObjectNode page = CompactRows.object()
                .put("name", result.studied().name())
                .put("command", command(result))
                .put("focus", focus.scenario().id());
        page.set("version", summary.path("version"));
        page.set("case", summary.path("case"));
        cut(summary, "inputs", MOST_INPUTS, page);
        cut(summary, "warnings", MOST_WARNINGS, page);
        cut(summary, "comparisons", MOST_COMPARISONS, page);
        result.studied().comparedKeys().forEach(page.putArray("keys")::add);
        MapData maps = new MapData(page.putArray("feeders"));
        ArrayNode scenarios = page.putArray("scenarios");
        for (ScenarioResult scenario : result.scenarios()) {
            scenarios.add(scenario(scenario, summary.path("scenarios").path(scenarios.size()), maps));
        }
        return page;
    }

    /** For a POSIX shell, in the case file's folder. */
    private static String command(StudyResult result) {
        StringBuilder command = new StringBuilder("feedcap run ")
                .append(quoted(String.valueOf(result.studied().file().getFileName())));
        for (String set : result.sets()) {
            command.append(" --set ").append(quoted(set));
        }
        return command.toString();
    }

    private static String quoted(String word) {
        return PLAIN_WORD.matcher(word).matches() ? word : "'" + word.replace("'", "'\\''") + "'";
    }

    /** Copies the start of a list, and its full length as {@code NAME_count}. */
    private static void cut(JsonNode from, String name, int most, ObjectNode into) {
        JsonNode all = from.path(name);
        ArrayNode kept = into.putArray(name);
        for (int i = 0; i < Math.min(most, all.size()); i++) {
            kept.add(all.get(i));
        }
        into.put(name + "_count", all.size());
    }

    private static ObjectNode scenario(ScenarioResult result, JsonNode summary, MapData maps) {
        Scenario scenario = result.scenario();
        RunResult first = result.runs().get(0);
        ObjectNode node = CompactRows.object().setAll((ObjectNode) summary);
        node.put("runs", result.runs().size())
                .put("days", scenario.period().days())
                .put("pv_kwp", CompactRows.rounded(Headline.pvKwp(first), 2));
        ObjectNode settings = node.putObject("settings");
        ObjectNode words = node.putObject("words");
        for (Scenario.Setting setting : scenario.settings()) {
            settings.put(setting.key(), setting.text());
            words.put(setting.key(), ScenarioChoices.words(setting));
        }
        if (result.runs().size() > 1) {
            node.set("spread", spread(result));
        }
        GridResult grid = result.grid();
        if (grid != null) {
            node.set("grid", withRatedLinesAlone(grid, summary.path("grid").deepCopy()));
        }
        HostingResult hosting = result.hosting();
        if (hosting != null) {
            node.set("hosting", hosting(hosting, summary.path("hosting"), first.chartData() != null));
        }
        if (scenario.remedies() != null) {
            node.set("unit_costs", UnitCostData.of(scenario.remedies()));
        }
        ChartData chartData = first.chartData();
        if (chartData != null) {
            node.set("time", time(chartData));
            node.set(
                    "homes",
                    curtailment(
                            hosting == null || hosting.headroom() != null
                                    ? first.households()
                                    : hosting.capacity().additional()));
            if (grid != null) {
                node.set("bounds", bounds(scenario.limits()));
                node.set("violations", ViolationData.of(grid.compliance()));
            }
            ChartData.Snapshot snapshot = chartData.worstInterval();
            if (snapshot != null) {
                node.set("moment", maps.snapshot(snapshot));
            }
        }
        return node;
    }

    /** The summary gives the loading of unrated lines too, against the 400 A that OpenDSS assumes. */
    private static ObjectNode withRatedLinesAlone(GridResult grid, ObjectNode node) {
        List<Verdict> verdicts = grid.compliance().verdicts();
        for (int i = 0; i < verdicts.size(); i++) {
            ((ObjectNode) node.path("limits").path(i))
                    .setAll(SummaryJson.where(verdicts.get(i).worstAssessed()));
        }
        return node.without("line_max_pct");
    }

    /** The lowest value, the quartiles and the highest value over the runs, by nearest rank. */
    private static ObjectNode spread(ScenarioResult result) {
        ObjectNode node = CompactRows.object();
        for (EnergyField field : EnergyField.values()) {
            double[] values = result.runs().stream()
                    .mapToDouble(run -> field.of(run.energy()))
                    .toArray();
            Arrays.sort(values);
            ArrayNode five = node.putArray(field.key());
            for (int quarter = 0; quarter <= 4; quarter++) {
                five.add(CompactRows.rounded(values[Math.max(0, (quarter * values.length + 3) / 4 - 1)], 4));
            }
        }
        return node;
    }

    private static ObjectNode hosting(HostingResult hosting, JsonNode summary, boolean detailed) {
        ObjectNode node = CompactRows.object().setAll((ObjectNode) summary);
        cut(summary, "existing_violations", MOST_EXISTING, node);
        node.put("budget", hosting.spec().curtailmentBudget())
                .put("budget_per_home", hosting.spec().budgetFor() == HostingSpec.BudgetFor.HOUSEHOLD)
                .put("draws_count", hosting.capacity().draws().size());
        HeadroomResult headroom = hosting.headroom();
        if (headroom != null) {
            node.put(
                    "against_nameplate",
                    ResultSentences.againstNameplate(headroom).orElse(null));
        }
        if (headroom != null && detailed) {
            node.set("headroom", asTable(HeadroomFields.byHousehold(headroom).values()));
        }
        node.put("without_searched_pv", hosting.withoutSearchedPv());
        ArrayNode draws = node.putArray("draws");
        for (var draw : CompactRows.thinned(hosting.capacity().draws(), MOST_DRAWS)) {
            draws.addArray()
                    .add(CompactRows.rounded(hosting.existingKwp() + draw.additionalKwp(), 2))
                    .add(draw.binding() == null);
        }
        return node;
    }

    /** Names each field once. */
    private static ObjectNode asTable(Collection<ObjectNode> objects) {
        ObjectNode table = CompactRows.object();
        objects.iterator().next().fieldNames().forEachRemaining(table.putArray("columns")::add);
        ArrayNode rows = table.putArray("rows");
        objects.forEach(object -> object.forEach(rows.addArray()::add));
        return table;
    }

    /** The households with PV, from the most curtailed down. */
    private static ObjectNode curtailment(List<HouseholdResult> households) {
        List<HouseholdResult> owners = new ArrayList<>(households);
        owners.removeIf(household -> !(household.energy().pvKwh() > 0));
        owners.sort(Comparator.comparingDouble(household -> -household.energy().curtailedShare()));
        ObjectNode node = CompactRows.object().put("count", owners.size());
        ArrayNode rows = node.putArray("rows");
        for (HouseholdResult household : CompactRows.thinned(owners, MOST_HOUSEHOLDS)) {
            rows.addObject()
                    .put("name", household.household().name())
                    .put(
                            "curtailed_share",
                            CompactRows.rounded(household.energy().curtailedShare(), 4))
                    .put("curtailed_kwh", CompactRows.rounded(household.energy().curtailedKwh(), 1))
                    .put(
                            "self_sufficiency",
                            CompactRows.rounded(household.energy().selfSufficiency(), 4));
        }
        if (owners.stream().anyMatch(household -> household.capHours().changing())) {
            ArrayNode onMap = node.putArray("on_map");
            owners.forEach(household -> onMap.addArray()
                    .add(household.household().name())
                    .add(CompactRows.rounded(100 * household.energy().curtailedShare(), 2))
                    .add(CompactRows.rounded(household.capHours().atCapH(), 1)));
        }
        return node;
    }

    private static ObjectNode bounds(LimitsSpec limits) {
        double minPu = limits.voltage().minPu();
        return CompactRows.object()
                .put("v_max_pu", CompactRows.rounded(limits.voltage().maxPu(), 4))
                .put("v_min_pu", CompactRows.rounded(minPu > 0 ? minPu : Double.NaN, 4))
                .put(
                        "transformer_pct",
                        CompactRows.rounded(100 * limits.transformer().orElse(Double.NaN), 1))
                .put("line_pct", CompactRows.rounded(100 * limits.lines().orElse(Double.NaN), 1));
    }

    private static ObjectNode time(ChartData chartData) {
        ObjectNode node = CompactRows.object();
        node.set("worst_day", day(chartData.worstDay()));
        node.set("durations", CompactRows.named(chartData.durations()));
        ChartData.HouseholdDay household = chartData.household();
        node.set(
                "home",
                day(household.day())
                        .put("name", household.name())
                        .put("pv_kwp", CompactRows.rounded(household.pvKwp(), 2))
                        .put("battery_kwh", CompactRows.rounded(household.batteryKwh(), 2))
                        .put("cap_kw", CompactRows.rounded(household.capKw(), 2)));
        ChartData.Day gridChargeDay = household.gridChargeDay();
        if (gridChargeDay != null) {
            node.withObjectProperty("home").set("grid_charge_day", day(gridChargeDay));
        }
        ObjectNode layers = node.putObject("heat")
                .put("start", chartData.heat().start().toString())
                .put("days_per_column", chartData.heat().daysPerColumn())
                .putObject("layers");
        for (Map.Entry<String, float[]> layer : chartData.heat().layers().entrySet()) {
            layers.set(layer.getKey(), CompactRows.packed(layer.getValue()));
        }
        return node;
    }

    private static ObjectNode day(ChartData.Day day) {
        return CompactRows.object().put("date", day.date().toString()).set("rows", CompactRows.named(day.rows()));
    }
}
