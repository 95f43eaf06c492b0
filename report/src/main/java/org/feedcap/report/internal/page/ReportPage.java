package org.feedcap.report.internal.page;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.JsonNode;
import com.samskivert.mustache.Mustache;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.feedcap.scenario.internal.model.Scenario;
import org.feedcap.simulation.internal.results.StudyResult;
import org.feedcap.simulation.internal.results.Version;

/** Writes {@code report.html}: one file with its text, data, scripts and chart library inside. */
public final class ReportPage {

    private static final int MOST_DETAILED = 24;
    private static final int MOST_DETAILED_HOUSEHOLDS = 40_000;

    /** Modules of the page's script, each after those that it imports. */
    private static final List<String> SCRIPTS = List.of(
            "words",
            "page",
            "charts",
            "scenarios",
            "comparison",
            "runs",
            "schematic",
            "feeder",
            "time",
            "violations",
            "hosting",
            "method",
            "main");

    private ReportPage() {}

    /** The ids of the scenarios that get charts of their own: all, or as many as keep the page small, evenly spread. */
    public static Set<String> detailed(List<Scenario> scenarios, int households) {
        int room = Math.max(2, Math.min(MOST_DETAILED, MOST_DETAILED_HOUSEHOLDS / households));
        return CompactRows.thinned(scenarios, room).stream().map(Scenario::id).collect(Collectors.toSet());
    }

    /** The page's figures are those of {@code summary}, the tree of {@code summary.json}. */
    public static void write(StudyResult result, JsonNode summary, Path file) throws IOException {
        Headline headline = Headline.of(result);
        try (OutputStream page = new BufferedOutputStream(Files.newOutputStream(file))) {
            print(page, text(result, headline));
            print(page, "<script id=\"data\" type=\"application/json\">");
            print(page, inert(PageData.of(result, summary, headline.focus())));
            print(page, "</script>\n<script id=\"licence\" type=\"text/plain\">\n");
            for (String notice : List.of("NOTICE", "LICENSE", "LICENSE-d3")) {
                page.write(resource("echarts/" + notice));
            }
            print(page, "</script>\n<script>\n");
            page.write(resource("echarts/echarts.min.js"));
            print(page, "\n</script>\n<script type=\"module\">\n");
            for (String script : SCRIPTS) {
                print(page, withoutImports(string(script + ".js")));
            }
            print(page, "</script>\n</body>\n</html>\n");
        }
    }

    /** The first screen is plain HTML, so that a mail preview without scripts shows the answer too. */
    private static String text(StudyResult result, Headline headline) throws IOException {
        List<Map<String, String>> figures = headline.figures().stream()
                .map(figure -> Map.of("value", figure.value(), "unit", figure.unit(), "label", figure.label()))
                .toList();
        List<String> weaknesses = Weaknesses.of(result);
        Map<String, Object> fields = Map.of(
                "name", result.studied().name(),
                "scope", Headline.scope(result),
                "version", Version.product(),
                "style", string("report.css"),
                "sentences", headline.sentences(),
                "figures", figures,
                "weakened", !weaknesses.isEmpty(),
                "weaknesses", weaknesses);
        return Mustache.compiler().compile(string("report.html")).execute(fields);
    }

    /** JSON that cannot end its script element, whatever names it holds. */
    private static String inert(JsonNode tree) throws IOException {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = new JsonFactory().createGenerator(text);
                JsonParser tokens = tree.traverse()) {
            tokens.nextToken();
            json.copyCurrentStructure(tokens);
        }
        return text.toString().replace("<", "\\u003c");
    }

    /** The modules are joined into one, where each sees the others' names. Their imports come first. */
    private static String withoutImports(String module) {
        int lastImport = module.lastIndexOf(".js\";");
        return lastImport < 0
                ? module
                : module.substring(0, module.indexOf("import {")) + module.substring(module.indexOf('\n', lastImport));
    }

    private static void print(OutputStream page, String text) throws IOException {
        page.write(text.getBytes(StandardCharsets.UTF_8));
    }

    private static String string(String name) throws IOException {
        return new String(resource(name), StandardCharsets.UTF_8);
    }

    private static byte[] resource(String name) throws IOException {
        try (InputStream bytes = Objects.requireNonNull(ReportPage.class.getResourceAsStream(name), name)) {
            return bytes.readAllBytes();
        }
    }
}
