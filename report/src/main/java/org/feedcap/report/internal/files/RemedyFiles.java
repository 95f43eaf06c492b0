package org.feedcap.report.internal.files;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.feedcap.simulation.internal.results.Remedy;
import org.feedcap.simulation.internal.results.RemedyComparison;
import org.feedcap.simulation.internal.results.RemedySentences;
import org.feedcap.simulation.internal.results.ScenarioResult;
import org.feedcap.simulation.internal.results.StudyResult;
import org.jspecify.annotations.Nullable;

/** The remedies in {@code summary.json} and {@code remedies.csv}, and the files that repeat them. */
public final class RemedyFiles {
    private static final List<String> FIRST_COLUMNS =
            List.of("scenario", "name", "sufficient", "setting", "investment", "curtailed_kwh", "yearly_cost", "case");

    private static final String COMMANDS_HEADING =
            """
            ! The changes to the grid. Run them after the feeder's own script, as with Redirect.
            ! For a pandapower grid, that script is the one that feedcap convert writes.
            """;

    private RemedyFiles() {}

    /** Nothing is written unless a scenario asks for remedies. */
    public static void write(StudyResult result, ResultFolder folder) throws IOException {
        List<ObjectNode> rows = new ArrayList<>();
        for (ScenarioResult scenario : result.scenarios()) {
            RemedyComparison comparison = scenario.remedies();
            for (Remedy remedy : comparison == null ? List.<Remedy>of() : comparison.remedies()) {
                rows.add(ResultFields.object()
                        .put("scenario", scenario.scenario().id())
                        .setAll(fields(scenario, remedy)));
                writeRepetition(scenario, remedy, folder);
            }
        }
        if (result.scenarios().stream().anyMatch(scenario -> scenario.remedies() != null)) {
            CsvFiles.write(folder.draft("remedies.csv"), FIRST_COLUMNS, rows);
        }
    }

    private static void writeRepetition(ScenarioResult scenario, Remedy remedy, ResultFolder folder)
            throws IOException {
        Remedy.Repetition files = remedy.files();
        if (files == null) {
            return;
        }
        Files.writeString(
                folder.draft(path(scenario, remedy, ".yaml")),
                "# The case with " + remedy.description() + (remedy.sufficient() ? "" : ", which is not sufficient")
                        + ".\n" + files.caseText());
        if (!files.commands().isEmpty()) {
            Files.writeString(
                    folder.draft(path(scenario, remedy, ".dss")),
                    COMMANDS_HEADING + String.join("\n", files.commands()) + "\n");
        }
    }

    private static String path(ScenarioResult scenario, Remedy remedy, String extension) {
        return "remedies/" + scenario.scenario().id() + "/" + remedy.name() + extension;
    }

    /** Adds a scenario's remedies to its node of the summary, if it asks for any. */
    static void addTo(ObjectNode node, ScenarioResult scenario) {
        RemedyComparison comparison = scenario.remedies();
        if (comparison == null) {
            return;
        }
        ArrayNode remedies = node.putArray("remedies");
        for (Remedy remedy : comparison.remedies()) {
            ObjectNode fields = fields(scenario, remedy);
            remedy.cabledLines().forEach(fields.putArray("cabled_lines")::add);
            remedies.add(fields);
        }
        Remedy.HostingEstimate without = comparison.hostingWithout();
        node.putObject("remedy_comparison")
                .put("needed", comparison.needed())
                .put("cheapest", cheapest(comparison, 1))
                .put("cheapest_at_half_costs", cheapest(comparison, RemedyComparison.HALVED))
                .put("cheapest_at_double_costs", cheapest(comparison, RemedyComparison.DOUBLED))
                .put("hosting_kwp_without", without == null ? null : ResultFields.solved(without.kwp()))
                .put("answer", String.join(" ", RemedySentences.answer(comparison)));
    }

    private static @Nullable String cheapest(RemedyComparison comparison, double factor) {
        return comparison.cheapest(factor).map(Remedy::name).orElse(null);
    }

    private static ObjectNode fields(ScenarioResult scenario, Remedy remedy) {
        Optional<Remedy.Effect> effect = Optional.ofNullable(remedy.effect());
        Optional<Remedy.Cost> cost = effect.map(Remedy.Effect::cost);
        Optional<Remedy.HostingEstimate> hosting = effect.map(Remedy.Effect::hosting);
        Remedy.HostingEstimate without =
                Objects.requireNonNull(scenario.remedies()).hostingWithout();
        Remedy.Repetition files = remedy.files();
        return ResultFields.object()
                .put("name", remedy.name())
                .put("sufficient", remedy.sufficient())
                .put("setting", files == null ? null : remedy.setting())
                .put("investment", figure(cost, Remedy.Cost::investment))
                .put("curtailed_kwh", figure(effect, Remedy.Effect::curtailedKwh))
                .put("yearly_cost", figure(cost, Remedy.Cost::yearly))
                .put("case", files == null ? null : path(scenario, remedy, ".yaml"))
                .put(
                        "grid_changes",
                        files == null || files.commands().isEmpty() ? null : path(scenario, remedy, ".dss"))
                .put("operator_cost", figure(cost, Remedy.Cost::operator))
                .put("household_cost", figure(cost, Remedy.Cost::households))
                .put("annuity", figure(cost, Remedy.Cost::annuity))
                .put("control_cost", figure(cost, Remedy.Cost::control))
                .put("loss_cost", figure(cost, Remedy.Cost::losses))
                .put("yearly_curtailed_kwh", figure(cost, Remedy.Cost::curtailedKwh))
                .put("losses_kwh", figure(effect, Remedy.Effect::lossesKwh))
                .put("hosting_kwp", figure(hosting, Remedy.HostingEstimate::kwp))
                .put(
                        "hosting_gain_kwp",
                        figure(hosting, with -> without == null ? Double.NaN : with.kwp() - without.kwp()))
                .put(
                        "hosting_end",
                        hosting.map(with -> with.end().name().toLowerCase(Locale.ROOT))
                                .orElse(null))
                .put("description", files == null ? null : remedy.description())
                .put("reason", remedy.sufficient() ? null : remedy.reason());
    }

    private static <T> @Nullable Double figure(Optional<T> source, ToDoubleFunction<T> field) {
        return source.map(each -> ResultFields.solved(field.applyAsDouble(each)))
                .orElse(null);
    }
}
