package org.feedcap.report.internal.files;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.feedcap.scenario.internal.model.InverterSpec;
import org.feedcap.simulation.internal.results.AssessedPlant;
import org.feedcap.simulation.internal.results.ConnectionAnswer;
import org.feedcap.simulation.internal.results.ConnectionResult;
import org.feedcap.simulation.internal.results.ConnectionSentences;
import org.feedcap.simulation.internal.results.Energy;
import org.feedcap.simulation.internal.results.HouseholdFacts;
import org.feedcap.simulation.internal.results.LimitValue;
import org.feedcap.simulation.internal.results.Version;

/** The answers to requests as JSON and as rows of a table. */
public final class ConnectionFields {
    private ConnectionFields() {}

    /** With the answers under {@code requests}. */
    public static ObjectNode all(ConnectionResult result) {
        ObjectNode root = about(result);
        ArrayNode answers = root.putArray("requests");
        IntStream.range(0, result.answers().size()).forEach(index -> answers.add(answer(result, index)));
        return root;
    }

    /** With the fields of the only answer at the top. */
    public static ObjectNode single(ConnectionResult result) {
        return answer(result, 0).setAll(about(result));
    }

    private static ObjectNode about(ConnectionResult result) {
        ObjectNode root = ResultFields.object()
                .put("format", Version.RESULTS_FORMAT)
                .put("version", Version.product())
                .put("scenario", result.scenario().id())
                .put(
                        "basis",
                        ResultFields.word(
                                Objects.requireNonNull(result.scenario().hosting())
                                        .basis()))
                .put("folder", result.folder().toString());
        ArrayNode inputs = root.putArray("inputs");
        result.inputs()
                .forEach(input -> inputs.addObject().put("path", input.path()).put("sha256", input.sha256()));
        result.warnings().forEach(root.putArray("warnings")::add);
        return SummaryJson.qualified(root, result.qualifications());
    }

    private static ObjectNode answer(ConnectionResult result, int index) {
        ConnectionAnswer answer = result.answers().get(index);
        ObjectNode node = row(answer, index);
        node.set("plant", plant(answer.plant()));
        node.set("violation", answer.violation() == null ? null : limit(answer.violation()));
        ArrayNode conditions = node.putArray("conditions");
        for (ConnectionAnswer.Condition condition : answer.conditions()) {
            conditions
                    .addObject()
                    .put("kind", ResultFields.word(condition.kind()))
                    .put("text", ConnectionSentences.condition(condition))
                    .setAll(plant(condition.plant()));
        }
        answer.insufficient().stream().map(ResultFields::word).forEach(node.putArray("insufficient")::add);
        answer.existingViolations().stream()
                .map(ConnectionFields::limit)
                .forEach(node.putArray("existing_violations")::add);
        return node;
    }

    public static List<ObjectNode> rows(ConnectionResult result) {
        return IntStream.range(0, result.answers().size())
                .mapToObj(index -> row(result.answers().get(index), index)
                        .put(
                                "conditions",
                                result.answers().get(index).conditions().stream()
                                        .map(ConnectionSentences::condition)
                                        .collect(Collectors.joining(" | "))))
                .toList();
    }

    private static ObjectNode row(ConnectionAnswer answer, int index) {
        return ResultFields.object()
                .put("request", index + 1)
                .put(
                        "id",
                        answer.request().id().isEmpty()
                                ? null
                                : answer.request().id())
                .put("at", answer.request().at())
                .put("household", answer.household())
                .put("bus", answer.bus())
                .put("kwp", answer.request().kwp())
                .put("accepted", answer.accepted())
                .put("headroom_kwp", answer.headroomKwp())
                .put("at_least", answer.binding() == null)
                .<ObjectNode>setAll(ResultFields.binding(answer.binding()))
                .put("reason", ConnectionSentences.reason(answer))
                .put("page", ConnectionResult.page(index));
    }

    private static ObjectNode limit(LimitValue value) {
        return ResultFields.object().put("limit", value.limit().key()).setAll(ResultFields.where(value));
    }

    private static ObjectNode plant(AssessedPlant plant) {
        HouseholdFacts facts = plant.metered().household();
        Energy energy = plant.metered().energy();
        ObjectNode node = ResultFields.object().put("kwp", plant.addedKwp());
        plant.phases().forEach(node.putArray("phases")::add);
        return node.put("total_kwp", facts.pvKwp())
                .put("total_kva", plant.kva())
                .put("battery_kwh", facts.batteryKwh())
                .put("cap", ResultFields.solved(facts.capKw() / facts.pvKwp()))
                .put("cap_kw", ResultFields.solved(facts.capKw()))
                .put(
                        "inverter",
                        plant.inverter() instanceof InverterSpec.Preset preset
                                ? ResultFields.word(preset)
                                : plant.inverter() instanceof InverterSpec.None ? "none" : "curves")
                .put("curtailed_kwh", energy.curtailedKwh())
                .put("curtailed_share", ResultFields.known(energy.curtailedShare()));
    }
}
