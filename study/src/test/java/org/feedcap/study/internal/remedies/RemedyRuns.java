package org.feedcap.study.internal.remedies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;
import org.feedcap.scenario.internal.model.FeederSpec;
import org.feedcap.scenario.internal.reader.CaseReader;
import org.feedcap.simulation.internal.results.PowerFlowEngine;
import org.feedcap.simulation.internal.results.ScenarioResult;
import org.feedcap.study.internal.run.Progress;
import org.feedcap.study.internal.run.RunOptions;
import org.feedcap.study.internal.run.Studies;
import org.feedcap.study.internal.run.Study;

/** Runs a case with remedies, and holds each against OpenDSS. */
final class RemedyRuns {
    private final Path folder;
    private final JsonNode scenario;

    RemedyRuns(Path folder, String yaml, String... sets) throws IOException {
        this.folder = folder;
        Studies.run(folder, yaml, sets);
        scenario = Studies.summary(folder).at("/scenarios/0");
    }

    JsonNode scenario() {
        return scenario;
    }

    List<JsonNode> all() {
        return StreamSupport.stream(scenario.path("remedies").spliterator(), false)
                .toList();
    }

    List<JsonNode> sufficient() {
        return all().stream()
                .filter(remedy -> remedy.path("sufficient").asBoolean())
                .toList();
    }

    List<String> sufficientNames() {
        return sufficient().stream().map(remedy -> remedy.path("name").asText()).toList();
    }

    JsonNode named(String name) {
        return all().stream()
                .filter(remedy -> remedy.path("name").asText().equals(name))
                .findFirst()
                .orElseThrow(() -> new AssertionError("No " + name + " in " + all()));
    }

    Path file(JsonNode remedy, String field) {
        return folder.resolve("out").resolve(remedy.path(field).asText());
    }

    /** The remedy's own case, from where the results have put it. */
    List<ScenarioResult> repeat(JsonNode remedy, String... sets) {
        return run(file(remedy, "case"), sets);
    }

    List<ScenarioResult> run(Path file, String... sets) {
        RunOptions options = new RunOptions(folder.resolve("again"), false, 1, List.of(sets));
        return Study.run(CaseReader.read(file, options.sets()), options, Progress.NONE)
                .scenarios();
    }

    /** In OpenDSS alone, each sufficient remedy keeps the limits with the energies stated, and one step less does not. */
    void confirmInOpenDss() {
        assertThat(scenario.at("/grid/compliant").asBoolean(true)).isFalse();
        for (JsonNode remedy : sufficient()) {
            ScenarioResult with = repeat(remedy, "engine=opendss").get(0);
            assertThat(with.grid().engine()).isEqualTo(PowerFlowEngine.OPENDSS);
            assertThat(with.grid().compliance().breaches())
                    .as(remedy.toString())
                    .isEmpty();
            assertThat(with.energy().curtailedKwh())
                    .as(remedy.toString())
                    .isCloseTo(
                            remedy.path("curtailed_kwh").asDouble(),
                            within(0.05 + 0.002 * with.energy().curtailedKwh()));
            assertThat(with.grid().lossesKwh())
                    .as(remedy.toString())
                    .isCloseTo(
                            remedy.path("losses_kwh").asDouble(),
                            within(0.002 * with.grid().lossesKwh()));
            String less = oneStepLess(remedy, with.scenario().feeder());
            assertThat(repeat(remedy, "engine=opendss", less).get(0).grid().compliant())
                    .as(less + " in " + remedy)
                    .isFalse();
        }
    }

    /** Of a pair, that is the second remedy's step. */
    private static String oneStepLess(JsonNode remedy, FeederSpec feeder) {
        String setting = remedy.path("setting").asText().replaceFirst(".* \\+ ", "");
        return switch (remedy.path("name").asText().replaceFirst(".*\\+", "")) {
            case "cap" -> "feed_in_cap=" + (Integer.parseInt(setting.replace("%", "")) + 1) + "%";
            case "flexible-cap" -> "feed_in_cap=none";
            case "volt-var" -> "inverter=none";
            case "tap" ->
                "feeder.tap.ratio="
                        + (feeder.tap().ratio()
                                + 0.025 * Math.signum(1 - feeder.tap().ratio()));
            case "tap-changer" -> "feeder.tap_changer=none";
            case "transformer" -> {
                FeederSpec.TransformerSize last =
                        feeder.transformerSizes().get(feeder.transformerSizes().size() - 1);
                int smaller = IntStream.of(25, 50, 100, 160, 250, 400, 630, 800, 1000, 1250, 1600, 2000)
                        .filter(kva -> kva < last.kva())
                        .max()
                        .orElseThrow();
                yield "feeder.transformer_kva." + last.transformer() + "=" + smaller;
            }
            default ->
                "feeder.cables="
                        + cables(feeder.cables().subList(0, feeder.cables().size() - 1));
        };
    }

    /** As the value of {@code feeder.cables}. */
    static String cables(List<FeederSpec.Cable> cables) {
        return cables.isEmpty()
                ? "none"
                : cables.stream()
                        .map(cable -> "{along: " + new ObjectMapper().valueToTree(cable.along()) + ", type: "
                                + cable.type().title() + ", replace: " + cable.replace() + "}")
                        .collect(Collectors.joining(", ", "[", "]"));
    }
}
