package org.feedcap.report.internal.files;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.feedcap.simulation.internal.results.EngineAgreement;
import org.feedcap.simulation.internal.results.GridResult;
import org.feedcap.simulation.internal.results.HostingResult;
import org.feedcap.simulation.internal.results.LimitValue;
import org.feedcap.simulation.internal.results.PairedComparison;
import org.feedcap.simulation.internal.results.Qualification;
import org.feedcap.simulation.internal.results.RunResult;
import org.feedcap.simulation.internal.results.ScenarioResult;
import org.feedcap.simulation.internal.results.StudyResult;
import org.feedcap.simulation.internal.results.Verdict;
import org.feedcap.simulation.internal.results.Version;
import org.jspecify.annotations.Nullable;

/** The tree of {@code summary.json}. */
public final class SummaryJson {
    private SummaryJson() {}

    public static ObjectNode of(StudyResult result) {
        ObjectNode root =
                ResultFields.object().put("format", Version.RESULTS_FORMAT).put("version", Version.product());
        root.set("case", result.studied().resolved());
        list(root, "inputs", result.inputs(), input -> ResultFields.object()
                .put("path", input.path())
                .put("sha256", input.sha256()));
        result.warnings().forEach(root.putArray("warnings")::add);
        list(root, "scenarios", result.scenarios(), SummaryJson::scenario);
        list(root, "comparisons", result.comparisons(), SummaryJson::comparison);
        return root;
    }

    private static ObjectNode scenario(ScenarioResult result) {
        ObjectNode node = ResultFields.object().put("id", result.scenario().id());
        node.set("settings", ResultFields.settings(result.scenario()));
        if (result.isBound()) {
            node.put("bound", ScenarioResult.BOUND);
        }
        node.set("energy", ResultFields.energy(result.energy()));
        FmuCheckFields.addCheck(
                node,
                result.runs().stream().flatMap(run -> run.households().stream()).toList());
        GridResult grid = result.grid();
        if (grid != null) {
            node.set("grid", qualified(grid(grid), result.verdictQualifications()));
        }
        HostingResult hosting = result.hosting();
        if (hosting != null) {
            node.set("hosting", qualified(hosting(hosting), result.qualifications()));
        }
        RemedyFiles.addTo(node, result);
        if (result.runs().size() > 1) {
            list(node, "runs", result.runs(), SummaryJson::run);
        }
        return node;
    }

    static ObjectNode qualified(ObjectNode node, List<Qualification> qualifications) {
        list(node, "qualifications", qualifications, each -> ResultFields.object()
                .put("kind", each.kind().key())
                .put("text", each.text()));
        return node;
    }

    private static ObjectNode run(RunResult run) {
        ObjectNode node = ResultFields.object().put("run", run.run());
        node.set("energy", ResultFields.energy(run.energy()));
        Optional.ofNullable(run.grid()).ifPresent(grid -> node.set("grid", ResultFields.grid(grid)));
        Optional.ofNullable(run.hosting()).ifPresent(hosting -> node.set("hosting", ResultFields.hosting(hosting)));
        return node;
    }

    private static ObjectNode grid(GridResult grid) {
        ObjectNode node = ResultFields.grid(grid).put("engine_reason", grid.whyOpenDss());
        grid.whyIndicative().forEach(node.putArray("indicative_reasons")::add);
        node.put("nominal_v", ResultFields.solved(grid.feeder().nominalV()))
                .put("no_load_min_v", ResultFields.solved(grid.feeder().noLoadMinV()))
                .put("no_load_max_v", ResultFields.solved(grid.feeder().noLoadMaxV()))
                .put("violations", grid.compliance().violations().size())
                .put("violations_merged_within_min", grid.compliance().mergedWithinMin());
        EngineAgreement check = grid.check();
        node.set(
                "check",
                check == null
                        ? null
                        : ResultFields.object()
                                .put("steps", check.steps())
                                .put("max_error_pu", ResultFields.solved(check.maxErrorPu())));
        list(node, "limits", grid.compliance().verdicts(), SummaryJson::verdict);
        return node;
    }

    private static ObjectNode verdict(Verdict verdict) {
        ObjectNode node = ResultFields.object()
                .put("limit", verdict.limit().key())
                .put("assessed", verdict.assessed())
                .put("passed", verdict.assessed() ? verdict.passed() : null)
                .put("places_failed", verdict.breaches().count())
                .put("weeks", verdict.weeks().size())
                .put(
                        "weeks_failed",
                        verdict.weeks().stream().filter(week -> !week.passed()).count());
        return node.setAll(ResultFields.where(verdict.worst()));
    }

    /** One value, with its place and time. */
    public static ObjectNode where(@Nullable LimitValue limitValue) {
        return ResultFields.where(limitValue);
    }

    private static ObjectNode hosting(HostingResult hosting) {
        ObjectNode node = ResultFields.hosting(hosting);
        FmuCheckFields.addCheck(node, hosting.capacity().households());
        list(node, "existing_violations", hosting.existingViolations(), limitValue -> ResultFields.object()
                .put("limit", limitValue.limit().key())
                .setAll(ResultFields.where(limitValue)));
        list(node, "draws", hosting.capacity().draws(), draw -> ResultFields.object()
                .put("draw", draw.number())
                .put("adopters", draw.adopters())
                .put("kwp", hosting.existingKwp() + draw.additionalKwp())
                .put("at_least", draw.binding() == null)
                .setAll(ResultFields.binding(draw.binding())));
        list(node, "caps_tried", hosting.capacity().caps(), tried -> ResultFields.object()
                .put("cap", tried.cap())
                .put("estimated_kwp", hosting.existingKwp() + tried.additionalKwp())
                .put("curtailed_share", tried.curtailedShare())
                .put("within_budget", tried.withinBudget()));
        return node;
    }

    public static ObjectNode comparison(PairedComparison comparison) {
        return ResultFields.object()
                .put("first", comparison.first())
                .put("second", comparison.second())
                .put("metric", comparison.metric())
                .put("runs", comparison.runs())
                .put("mean_difference", comparison.meanDifference())
                .put("p_value", comparison.pValue());
    }

    private static <T> void list(ObjectNode parent, String name, List<T> items, Function<T, JsonNode> asNode) {
        ArrayNode array = parent.putArray(name);
        items.forEach(item -> array.add(asNode.apply(item)));
    }
}
