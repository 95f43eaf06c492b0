package org.feedcap.study;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.feedcap.input.internal.Suggestions;
import org.feedcap.report.internal.files.SummaryJson;
import org.feedcap.simulation.internal.results.StudyResult;

/** What a study found. The names of its figures are those of {@code summary.json}. */
public final class Results {
    private final Path report;
    private final List<String> warnings;
    private final Map<String, JsonNode> scenarios = new LinkedHashMap<>();

    Results(StudyResult result) {
        report = result.report();
        warnings = result.warnings();
        SummaryJson.of(result)
                .path("scenarios")
                .forEach(scenario -> scenarios.put(scenario.path("id").asText(), scenario));
    }

    /** {@return the scenarios' ids, in the case's order} */
    public List<String> scenarios() {
        return List.copyOf(scenarios.keySet());
    }

    /** {@return what was assumed and what weakens the results, as sentences} */
    public List<String> warnings() {
        return warnings;
    }

    /** {@return the path of {@code report.html}} */
    public Path report() {
        return report;
    }

    /**
     * Gives one figure.
     *
     * @param scenario one of {@link #scenarios}
     * @param field a path such as {@code energy.curtailed_share} or {@code hosting.kwp}
     * @return NaN where the summary has null
     * @throws IllegalArgumentException if the scenario has no such number
     */
    public double number(String scenario, String field) {
        JsonNode value = find(scenario, field);
        if (!value.isNumber() && !value.isNull()) {
            throw new IllegalArgumentException(field + " is not a number. Ask for its text.");
        }
        return value.isNull() ? Double.NaN : value.doubleValue();
    }

    /**
     * Gives one field as text.
     *
     * @param scenario one of {@link #scenarios}
     * @param field a path such as {@code grid.compliant}, {@code hosting.binding_limit} or {@code settings.pv.kwp}
     * @return empty where the summary has null; JSON for a list or a group
     * @throws IllegalArgumentException if the scenario has no such field
     */
    public String text(String scenario, String field) {
        JsonNode value = find(scenario, field);
        return value.isNull() ? "" : value.isValueNode() ? value.asText() : value.toString();
    }

    private JsonNode find(String scenario, String field) {
        JsonNode node = scenarios.get(scenario);
        if (node == null) {
            throw new IllegalArgumentException(
                    "There is no scenario '" + scenario + "'. " + Suggestions.remedy(scenario, scenarios.keySet()));
        }
        // A setting's name may hold dots itself, so the whole rest is tried first.
        String rest = field;
        while (!node.has(rest)) {
            int dot = rest.indexOf('.');
            String name = dot < 0 ? rest : rest.substring(0, dot);
            if (dot < 0 || !node.has(name)) {
                List<String> known =
                        node.properties().stream().map(Map.Entry::getKey).toList();
                throw new IllegalArgumentException(
                        "There is no field '" + field + "'. " + Suggestions.remedy(name, known));
            }
            node = node.path(name);
            rest = rest.substring(dot + 1);
        }
        return node.path(rest);
    }
}
