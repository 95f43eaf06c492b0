package org.feedcap.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.feedcap.controllers.Situation;
import org.feedcap.controllers.Strategy;
import org.feedcap.input.BadInputException;
import org.feedcap.input.Problem;
import org.feedcap.study.FeedCap;
import org.feedcap.study.Results;
import org.feedcap.study.SteppedFeeder;
import org.feedcap.testkit.Checkout;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** Lists what programs and scripts can rely on, one fact to a line. A later build may add lines and may drop none. */
final class PublicSurface {
    private static final List<Class<?>> PUBLIC_CLASSES = List.of(
            FeedCap.class,
            Results.class,
            SteppedFeeder.class,
            Strategy.class,
            Situation.class,
            BadInputException.class,
            Problem.class);

    private PublicSurface() {}

    /** Stores this build's lists in the folder of a release, which must hold its cases. */
    public static void main(String[] arguments) throws Exception {
        Path release = Path.of(arguments[0]);
        Files.write(release.resolve("commands.txt"), commands());
        Files.write(release.resolve("case-keys.txt"), caseKeys());
        Files.write(release.resolve("java-api.txt"), javaApi());
        Files.write(release.resolve("fmu-variables.txt"), fmuVariables(release, Files.createTempDirectory("fmus")));
    }

    static List<String> commands() {
        String commands = output("--help").split("Commands:")[1].split("Exit status:")[0];
        return matches("(?m)^  ([a-z]+) ", commands)
                .flatMap(command -> matches("(?m)^ {2,6}((?:-\\w, )?--[a-z-]+=?)", output(command, "--help"))
                        .map(option -> command + " " + option))
                .toList();
    }

    static List<String> caseKeys() throws IOException {
        JsonNode schema = new ObjectMapper()
                .readTree(Checkout.file("docs/case.schema.json").toFile());
        return keysAndChoices(schema, "").stream().distinct().toList();
    }

    /** The paths of a JSON Schema's keys, and each with every word that it takes. */
    private static List<String> keysAndChoices(JsonNode schema, String path) {
        List<String> lines = new ArrayList<>();
        schema.path("properties").properties().forEach(key -> {
            lines.add(path + "/" + key.getKey());
            lines.addAll(keysAndChoices(key.getValue(), path + "/" + key.getKey()));
        });
        schema.path("enum").forEach(word -> lines.add(path + ": " + word.asText()));
        Stream.of("anyOf", "oneOf").forEach(kind -> schema.path(kind)
                .forEach(alternative -> lines.addAll(keysAndChoices(alternative, path))));
        if (schema.has("items")) {
            lines.addAll(keysAndChoices(schema.get("items"), path));
        }
        return lines;
    }

    static List<String> javaApi() {
        return PUBLIC_CLASSES.stream().flatMap(PublicSurface::members).sorted().toList();
    }

    private static Stream<String> members(Class<?> type) {
        Stream<String> own = Stream.of(
                        Stream.of(type.toGenericString() + " extends " + type.getSuperclass()),
                        Stream.of(type.getInterfaces()).map(above -> type.getName() + " implements " + above.getName()),
                        Stream.of(type.getFields()).map(Field::toGenericString),
                        Stream.<Executable>concat(
                                        Stream.of(type.getConstructors()), Stream.of(type.getDeclaredMethods()))
                                .filter(member -> Modifier.isPublic(member.getModifiers()))
                                .map(Executable::toGenericString))
                .flatMap(lines -> lines);
        return Stream.concat(own, Stream.of(type.getClasses()).flatMap(PublicSurface::members));
    }

    /** Of every household and of one feeder in both versions of FMI, and the connections of that feeder's SSP. */
    static List<String> fmuVariables(Path release, Path scratch) throws Exception {
        Path lane = release.resolve("cases/lane.yaml");
        Path file = scratch.resolve("export.fmu");
        List<String> lines = new ArrayList<>();
        for (String fmi : List.of("2", "3")) {
            for (String strategy :
                    matches("(?m)^([a-z][a-z-]+)  ", output("strategies")).toList()) {
                output("fmu", strategy, "--fmi", fmi, "--out", file);
                variables(file).forEach(line -> lines.add(strategy + " fmi" + fmi + " " + line));
            }
            output("fmu", "--feeder", lane, "--fmi", fmi, "--out", file);
            variables(file).forEach(line -> lines.add("feeder fmi" + fmi + " " + line));
        }
        Path system = scratch.resolve("export.ssp");
        output("ssp", lane, "--out", system);
        elements(xml(system, "SystemStructure.ssd").getElementsByTagName("ssd:Connection"))
                .map(wire -> "ssp " + attributes(wire, "startElement", "startConnector", "endElement", "endConnector"))
                .forEach(lines::add);
        return lines;
    }

    private static Stream<String> variables(Path fmu) throws Exception {
        Element list = (Element) xml(fmu, "modelDescription.xml")
                .getElementsByTagName("ModelVariables")
                .item(0);
        return elements(list.getChildNodes()).map(variable -> {
            // FMI 2 gives type, unit and start in an element of their own.
            Element typed = variable.getTagName().equals("ScalarVariable")
                    ? elements(variable.getChildNodes()).findFirst().orElseThrow()
                    : variable;
            return (attributes(variable, "valueReference", "name", "causality", "variability") + " "
                            + typed.getTagName() + " " + attributes(typed, "unit", "start"))
                    .strip();
        });
    }

    private static String attributes(Element element, String... names) {
        return Stream.of(names).map(element::getAttribute).collect(Collectors.joining(" "));
    }

    private static Element xml(Path archive, String name) throws Exception {
        try (FileSystem zip = FileSystems.newFileSystem(archive);
                var in = Files.newInputStream(zip.getPath(name))) {
            return DocumentBuilderFactory.newInstance()
                    .newDocumentBuilder()
                    .parse(in)
                    .getDocumentElement();
        }
    }

    private static Stream<Element> elements(NodeList nodes) {
        return IntStream.range(0, nodes.getLength())
                .mapToObj(nodes::item)
                .filter(Element.class::isInstance)
                .map(Element.class::cast);
    }

    private static Stream<String> matches(String pattern, String text) {
        return Pattern.compile(pattern).matcher(text).results().map(match -> match.group(1));
    }

    private static String output(Object... arguments) {
        Runs.Outcome outcome = Runs.feedcap(arguments);
        assertThat(outcome.status()).as(outcome.err()).isZero();
        return outcome.out();
    }
}
