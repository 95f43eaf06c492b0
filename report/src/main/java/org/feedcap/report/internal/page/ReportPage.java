package org.feedcap.report.internal.page;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.samskivert.mustache.Mustache;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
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

    /** The page's modules, which import each other as {@code report/NAME.js}. */
    private static final List<String> SCRIPTS = List.of(
            "words",
            "page",
            "charts",
            "scenarios",
            "comparison",
            "runs",
            "remedies",
            "schematic",
            "feeder",
            "time",
            "violations",
            "headroom",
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
            print(
                    page,
                    script("id=\"data\" type=\"application/json\"", PageData.of(result, summary, headline.focus())));
            print(page, script("id=\"labels\" type=\"application/json\"", PageLabels.all()));
            print(page, script("type=\"importmap\"", importMap()));
            print(page, "<script id=\"licence\" type=\"text/plain\">\n");
            for (String notice : List.of("NOTICE", "LICENSE", "LICENSE-d3")) {
                page.write(resource("echarts/" + notice));
            }
            print(page, "</script>\n<script>\n");
            page.write(resource("echarts/echarts.min.js"));
            print(page, "\n</script>\n<script type=\"module\">import \"report/main.js\";</script>\n</body>\n</html>\n");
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

    /** A script element of JSON, which cannot end the element, whatever names it holds. */
    private static String script(String attributes, JsonNode tree) throws IOException {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = new JsonFactory().createGenerator(text);
                JsonParser tokens = tree.traverse()) {
            tokens.nextToken();
            json.copyCurrentStructure(tokens);
        }
        return "<script " + attributes + ">" + text.toString().replace("<", "\\u003c") + "</script>\n";
    }

    /** Each module's address holds the module itself, so the browser fetches nothing. */
    private static JsonNode importMap() throws IOException {
        ObjectNode map = CompactRows.object();
        ObjectNode imports = map.putObject("imports");
        for (String name : SCRIPTS) {
            String source = Base64.getEncoder().encodeToString(resource(name + ".js"));
            imports.put("report/" + name + ".js", "data:text/javascript;base64," + source);
        }
        return map;
    }

    private static void print(OutputStream page, String text) throws IOException {
        page.write(text.getBytes(StandardCharsets.UTF_8));
    }

    static String string(String name) throws IOException {
        return new String(resource(name), StandardCharsets.UTF_8);
    }

    private static byte[] resource(String name) throws IOException {
        try (InputStream bytes = Objects.requireNonNull(ReportPage.class.getResourceAsStream(name), name)) {
            return bytes.readAllBytes();
        }
    }
}
