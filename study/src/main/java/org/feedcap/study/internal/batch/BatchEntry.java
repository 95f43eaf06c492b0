package org.feedcap.study.internal.batch;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.feedcap.report.internal.files.ResultFolder;

/**
 * A case with results, cut down to what the fleet shows.
 *
 * @param rows of {@code fleet.csv}, one for each scenario
 */
record BatchEntry(String stem, String name, int warnings, List<ObjectNode> rows) {
    private static final List<String> ENERGY =
            List.of("pv_kwh", "curtailed_kwh", "curtailed_share", "self_sufficiency", "cost");
    private static final List<String> GRID =
            List.of("compliant", "indicative", "v_max_pu", "v_min_pu", "transformer_max_pct", "line_max_pct");
    private static final List<String> HOSTING = List.of(
            "method", "kwp", "kwp_per_household", "at_least", "cap", "binding_limit", "where", "curtailed_share");

    private static final List<String> REMEDY =
            List.of("name", "setting", "yearly_cost", "operator_cost", "household_cost", "investment");

    static final List<String> FIGURES = Stream.of(
                    ENERGY.stream(),
                    GRID.stream(),
                    HOSTING.stream().map(key -> "hosting_" + key),
                    Stream.of("qualifications", "hosting_qualifications", "remedy_needed"),
                    REMEDY.stream().map(key -> "remedy_" + key),
                    Stream.of("bound"))
            .flatMap(Function.identity())
            .toList();

    static BatchEntry read(String stem, Path results) throws IOException {
        JsonNode summary = WorkerProcess.JSON.readTree(
                results.resolve(ResultFolder.SUMMARY).toFile());
        List<ObjectNode> rows = new ArrayList<>();
        for (JsonNode scenario : summary.path("scenarios")) {
            ObjectNode row = WorkerProcess.JSON
                    .createObjectNode()
                    .put("scenario", scenario.path("id").asText());
            ENERGY.forEach(key -> row.set(key, scenario.path("energy").get(key)));
            GRID.forEach(key -> row.set(key, scenario.path("grid").get(key)));
            HOSTING.forEach(
                    key -> row.set("hosting_" + key, scenario.path("hosting").get(key)));
            row.put("qualifications", kinds(scenario.path("grid")));
            row.put("hosting_qualifications", kinds(scenario.path("hosting")));
            row.set("remedy_needed", scenario.path("remedy_comparison").get("needed"));
            row.set("bound", scenario.get("bound"));
            JsonNode cheapest = scenario.path("remedies").path(0);
            if (cheapest.path("sufficient").asBoolean()) {
                REMEDY.forEach(key -> row.set("remedy_" + key, cheapest.get(key)));
            }
            JsonNode settings = scenario.path("settings");
            settings.fieldNames().forEachRemaining(key -> row.put("settings." + key, text(settings.path(key))));
            rows.add(row);
        }
        return new BatchEntry(
                stem,
                summary.at("/case/name").asText(stem),
                summary.path("warnings").size(),
                rows);
    }

    private static String kinds(JsonNode block) {
        return String.join(" ", block.path("qualifications").findValuesAsText("kind"));
    }

    private static String text(JsonNode value) {
        return value.isValueNode() ? value.asText() : value.toString();
    }

    RankingMeasure measure() {
        return RankingMeasure.of(rows.get(0));
    }

    /** The scenario that the case is ranked by. */
    JsonNode tightest() {
        return Collections.min(comparable(), measure().tightestFirst());
    }

    JsonNode best() {
        return Collections.max(comparable(), measure().tightestFirst());
    }

    private List<ObjectNode> comparable() {
        return rows.stream().filter(row -> RankingMeasure.of(row) == measure()).toList();
    }
}
