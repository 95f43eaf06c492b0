package org.feedcap.study.internal.report;

import com.samskivert.mustache.Mustache;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import org.feedcap.study.internal.hosting.Hosting;
import org.feedcap.study.internal.results.GridResult;
import org.feedcap.study.internal.results.ScenarioResult;
import org.feedcap.study.internal.results.StudyResult;
import org.feedcap.study.internal.results.Version;
import org.feedcap.study.internal.results.Words;

/** Writes {@code report.html}. The template escapes all that comes from users' files. */
public final class Report {
    private Report() {}

    public static void write(StudyResult result, Path file) throws IOException {
        Map<String, Object> page = Map.of(
                "name", result.studied().name(),
                "version", Version.product(),
                "warnings", result.warnings(),
                "scenarios", result.scenarios().stream().map(Report::row).toList());
        try (Reader template = new InputStreamReader(
                Objects.requireNonNull(Report.class.getResourceAsStream("report.html")), StandardCharsets.UTF_8)) {
            Files.writeString(file, Mustache.compiler().compile(template).execute(page));
        }
    }

    private static Map<String, String> row(ScenarioResult scenario) {
        GridResult grid = scenario.grid();
        Hosting hosting = scenario.hosting();
        return Map.of(
                "id", scenario.scenario().id(),
                "selfSufficiency", percent(scenario.energy().selfSufficiency()),
                "curtailed", percent(scenario.energy().curtailedShare()),
                "cost", Words.number(scenario.energy().cost()),
                "verdict",
                        grid == null
                                ? ""
                                : grid.judgement()
                                        .worstBreach()
                                        .map(Words::breach)
                                        .orElse("compliant"),
                "hosting", hosting == null ? "" : Words.answer(hosting));
    }

    private static String percent(double share) {
        return Double.isNaN(share) ? "" : Words.percent(share);
    }
}
