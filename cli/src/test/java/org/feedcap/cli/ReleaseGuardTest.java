package org.feedcap.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import de.siegmar.fastcsv.reader.CsvReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.feedcap.scenario.internal.reader.CaseReader;
import org.feedcap.testkit.Checkout;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds this build to what each release offered. All expected values are that release's own output. */
@ParameterizedClass
@MethodSource("releases")
class ReleaseGuardTest {
    private static final ObjectMapper JSON = new ObjectMapper();

    /** Sentences for people, and figures on how a result was reached. The fields must stay; their values may move. */
    private static final Set<String> FREE_TO_CHANGE = Set.of(
            "version",
            "warnings",
            "answer",
            "indicative_reasons",
            "steps",
            "max_error_pu",
            "understood",
            "assumptions",
            "looks_wrong",
            "file",
            "folder");

    /** Above the rounding of the power flow, which differs between processors. */
    private static final double TOLERANCE = 1e-4;

    private final Path release;

    @TempDir
    Path scratch;

    ReleaseGuardTest(Path release) {
        this.release = release;
    }

    static List<Path> releases() throws IOException {
        try (Stream<Path> folders = Files.list(Checkout.file("cli/src/test/releases"))) {
            return folders.filter(Files::isDirectory).sorted().toList();
        }
    }

    @Test
    void everyCommandKeepsItsOptions() throws IOException {
        assertKeeps("commands.txt", PublicSurface.commands());
    }

    @Test
    void thePublicClassesKeepTheirMembersAndAStrategyNeedsNoNewMethod() throws IOException {
        List<String> members = PublicSurface.javaApi();
        assertKeeps("java-api.txt", members);
        assertThat(members)
                .filteredOn(line -> line.matches("public abstract .*\\.Strategy\\.\\w+\\(.*"))
                .hasSize(1);
    }

    @Test
    void fmusKeepTheirVariablesAndValueReferences() throws Exception {
        assertKeeps("fmu-variables.txt", PublicSurface.fmuVariables(release, scratch));
    }

    @Test
    void theExitStatusesKeepTheirMeaning() throws IOException {
        Path lane = release.resolve("cases/lane.yaml");
        Path out = scratch.resolve("out");
        Path notAFolder = Files.createFile(scratch.resolve("file")).resolve("out");
        assertThat(Stream.of(
                                Runs.feedcap("run", lane, "--out", out, "--fail-on-violation"),
                                Runs.feedcap("run", lane, "--out", notAFolder),
                                Runs.feedcap("run", lane, "--out", out, "--set", "pv.kwp=much"),
                                Runs.feedcap("run", lane, "--out", out, "--set", "pv.kwp=30", "--fail-on-violation"))
                        .map(Runs.Outcome::status))
                .containsExactly(0, 1, 2, 3);
    }

    @Test
    void everyKeyAndChoiceOfTheCaseFileStays() throws IOException {
        assertKeeps("case-keys.txt", PublicSurface.caseKeys());
    }

    @Test
    void theShippedCasesStillOpen() throws IOException {
        copy(release.resolve("shipped"), scratch.resolve("cases"));
        copy(Checkout.file("feeders"), scratch.resolve("feeders"));
        assertThat(filesIn(scratch.resolve("cases")))
                .filteredOn(file -> file.toString().endsWith(".yaml"))
                .isNotEmpty()
                .allSatisfy(file ->
                        assertThat(CaseReader.read(file, List.of()).scenarios()).isNotEmpty());
    }

    @Test
    void aFinishedBatchFolderIsTakenOverAndGetsTheSameFigures() throws IOException {
        Path batch = copy(release.resolve("batch"), scratch.resolve("batch"));
        Path usersOwn = Files.writeString(batch.resolve("lane/notes.txt"), "Sent to the customer.");

        Runs.Outcome outcome = Runs.feedcap("batch", release.resolve("cases"), "--out", batch);

        assertThat(outcome.status()).as(outcome.err()).isZero();
        assertThat(outcome.out()).as("another build runs every case again").contains(" 0 unchanged");
        assertThat(usersOwn).hasContent("Sent to the customer.");
        assertSameFigures(release.resolve("batch"), batch);
    }

    @Test
    void seriesCheckAndConnectKeepTheirFields() throws IOException {
        Runs.feedcap("run", release.resolve("cases/lane.yaml"), "--series", "--out", scratch);
        Runs.feedcap(
                "connect",
                release.resolve("cases/lane.yaml"),
                "--at=h4",
                "--kwp=20",
                "--out",
                scratch.resolve("connect"));
        for (String input : List.of("meters.csv", "weather.csv", "lane.dss")) {
            Files.writeString(
                    scratch.resolve("check-" + input + ".json"),
                    Runs.feedcap("check", "--json", release.resolve("cases/input/" + input))
                            .out());
        }
        assertSameFigures(release.resolve("output"), scratch);
    }

    private void assertKeeps(String list, List<String> lines) throws IOException {
        assertThat(Files.readAllLines(release.resolve(list))).isNotEmpty().isSubsetOf(lines);
    }

    private static void assertSameFigures(Path released, Path built) throws IOException {
        List<String> differences = new ArrayList<>();
        List<Path> files = filesIn(released).stream()
                .filter(file -> file.toString().matches(".*\\.(json|csv)"))
                .toList();
        for (Path file : files) {
            String name = released.relativize(file).toString();
            compare(name, read(file), read(built.resolve(name)), differences);
        }
        assertThat(files).isNotEmpty();
        assertThat(differences).isEmpty();
    }

    /** The build may have more fields and columns than the release. */
    private static void compare(String place, JsonNode released, JsonNode built, List<String> differences) {
        if (released.isObject()) {
            released.properties().forEach(field -> {
                String name = field.getKey();
                if (!built.has(name) || !FREE_TO_CHANGE.contains(name)) {
                    compare(place + "." + name, field.getValue(), built.path(name), differences);
                }
            });
        } else if (released.isArray() && released.size() == built.size()) {
            for (int i = 0; i < released.size(); i++) {
                compare(place + "[" + i + "]", released.get(i), built.path(i), differences);
            }
        } else if (!released.equals(built) && !areClose(released, built)) {
            differences.add(place + " was " + released + " and is " + (built.isMissingNode() ? "gone" : built));
        }
    }

    private static boolean areClose(JsonNode released, JsonNode built) {
        return released.isNumber()
                && built.isNumber()
                && Math.abs(released.asDouble() - built.asDouble())
                        <= TOLERANCE * Math.max(1, Math.abs(released.asDouble()));
    }

    /** A CSV file becomes a list of its rows. */
    private static JsonNode read(Path file) throws IOException {
        if (file.toString().endsWith(".json")) {
            return JSON.readTree(file.toFile());
        }
        ArrayNode rows = JSON.createArrayNode();
        try (var csv = CsvReader.builder().ofNamedCsvRecord(file)) {
            csv.forEach(cells -> {
                ObjectNode row = rows.addObject();
                cells.getFieldsAsMap().forEach((column, cell) -> {
                    if (cell.matches("-?\\d+(\\.\\d+)?(E-?\\d+)?")) {
                        row.put(column, Double.parseDouble(cell));
                    } else {
                        row.put(column, cell);
                    }
                });
            });
        }
        return rows;
    }

    private static List<Path> filesIn(Path folder) throws IOException {
        try (Stream<Path> all = Files.walk(folder)) {
            return all.filter(Files::isRegularFile).sorted().toList();
        }
    }

    private static Path copy(Path from, Path to) throws IOException {
        for (Path file : filesIn(from)) {
            Path target = to.resolve(from.relativize(file));
            Files.createDirectories(target.getParent());
            Files.copy(file, target);
        }
        return to;
    }
}
