package org.feedcap.study.internal.batch;

import com.fasterxml.jackson.databind.JsonNode;
import com.samskivert.mustache.Mustache;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.feedcap.report.internal.files.ResultFolder;
import org.feedcap.simulation.internal.results.Qualification;
import org.feedcap.simulation.internal.results.Version;

/** Writes {@code index.html}. The template escapes all that comes from users' files. */
final class FleetPage {
    private FleetPage() {}

    static void write(List<CaseOutcome> failed, Map<RankingMeasure, List<BatchEntry>> rankings, Path file)
            throws IOException {
        List<BatchEntry> done = rankings.values().stream().flatMap(List::stream).toList();
        Map<String, Object> page = Map.of(
                "cases", done.size() + failed.size(),
                "done", done.size(),
                "breaking", done.stream().filter(entry -> breaking(entry) > 0).count(),
                "failed", failed.size(),
                "anyFailed", !failed.isEmpty(),
                "failures", failed.stream().map(FleetPage::failure).toList(),
                "rankings",
                        rankings.entrySet().stream()
                                .map(each -> ranking(each.getKey(), each.getValue()))
                                .toList(),
                "version", Version.product());
        try (Reader template = new InputStreamReader(
                Objects.requireNonNull(FleetPage.class.getResourceAsStream("index.html")), StandardCharsets.UTF_8)) {
            Files.writeString(file, Mustache.compiler().compile(template).execute(page));
        }
    }

    private static Map<String, String> failure(CaseOutcome outcome) {
        return Map.of("stem", outcome.stem(), "status", outcome.status().words(), "cause", outcome.cause());
    }

    private static Map<String, Object> ranking(RankingMeasure measure, List<BatchEntry> entries) {
        double largest = entries.stream()
                .mapToDouble(entry -> measure.value(entry.tightest()))
                .max()
                .orElse(0);
        return Map.of(
                "title",
                measure.title(),
                "meaning",
                measure.meaning(),
                "searched",
                measure != RankingMeasure.REMEDY && entries.get(0).tightest().hasNonNull("hosting_method"),
                "remedied",
                measure == RankingMeasure.REMEDY,
                "onFeeder",
                measure != RankingMeasure.CURTAILED,
                "bars",
                measure != RankingMeasure.VOLTAGE,
                "compared",
                entries.stream().anyMatch(entry -> entry.rows().size() > 1),
                "rows",
                IntStream.range(0, entries.size())
                        .mapToObj(place -> row(place + 1, entries.get(place), largest))
                        .toList());
    }

    private static Map<String, Object> row(int rank, BatchEntry entry, double largest) {
        RankingMeasure measure = entry.measure();
        JsonNode tightest = entry.tightest();
        boolean several = entry.rows().size() > 1;
        long breaking = breaking(entry);
        Map<String, Object> row = new HashMap<>();
        row.put("rank", rank);
        row.put("name", entry.name());
        row.put("stem", entry.name().equals(entry.stem()) ? "" : entry.stem());
        row.put(
                "link",
                URLEncoder.encode(entry.stem(), StandardCharsets.UTF_8).replace("+", "%20") + "/"
                        + ResultFolder.REPORT);
        row.put("value", measure.text(tightest));
        row.put("barPct", largest > 0 ? Math.max(0, Math.round(100 * measure.value(tightest) / largest)) : 0);
        row.put("scenario", several ? tightest.path("scenario").asText() : "");
        row.put("best", several ? measure.text(entry.best()) : "");
        row.put("bestScenario", several ? entry.best().path("scenario").asText() : "");
        row.put("limit", tightest.path("hosting_binding_limit").asText("").replace('_', ' '));
        row.put("where", tightest.path("hosting_where").asText(""));
        row.put("remedy", tightest.path("remedy_name").asText(""));
        row.put("setting", tightest.path("remedy_setting").asText(""));
        row.put("curtailed", curtailed(tightest));
        row.put("breaks", breaking > 0);
        row.put(
                "breaksIn",
                several && breaking > 0
                        ? "in " + breaking + " of " + entry.rows().size() + " scenarios"
                        : "");
        row.put("indicative", entry.rows().stream().anyMatch(each -> each.path("indicative")
                .asBoolean()));
        row.put("restsOn", restsOn(entry));
        row.put("warnings", entry.warnings());
        return row;
    }

    private static String restsOn(BatchEntry entry) {
        String column = entry.tightest().hasNonNull("hosting_method") ? "hosting_qualifications" : "qualifications";
        return Arrays.stream(Qualification.Kind.values())
                .filter(kind -> entry.rows().stream()
                        .anyMatch(row -> row.path(column).asText().contains(kind.key())))
                .map(Qualification.Kind::label)
                .collect(Collectors.joining(", "));
    }

    private static String curtailed(JsonNode row) {
        JsonNode share = row.path(row.hasNonNull("hosting_method") ? "hosting_curtailed_share" : "curtailed_share");
        return share.isNumber() ? String.format(Locale.ROOT, "%.1f %%", 100 * share.asDouble()) : "";
    }

    private static long breaking(BatchEntry entry) {
        return entry.rows().stream()
                .filter(row -> !row.path("compliant").asBoolean(true))
                .count();
    }
}
