package org.feedcap.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.feedcap.cli.Runs.feedcap;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.feedcap.cli.Runs.Outcome;
import org.feedcap.testkit.Python;
import org.feedcap.testkit.ReferenceData;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A SimBench grid with PV and storage. pandapower gives its households 0.99219 to 1.04149 pu of 230.94 V. */
class PandapowerCommandsTest {
    private static final String GRID = "grids-pandapower/simbench-semiurb4--2-sw/net.json";
    private static final ObjectMapper JSON = new ObjectMapper();

    @TempDir
    Path folder;

    @Test
    void checkSolvesTheGridAsItStands() throws IOException {
        JsonNode found = JSON.readTree(done("check", ReferenceData.file(GRID), "--json"));
        assertThat(found.findValue("v_min_v").asDouble() / 230.94).isCloseTo(0.99219, within(1e-4));
        assertThat(found.findValue("v_max_v").asDouble() / 230.94).isCloseTo(1.04149, within(1e-4));
    }

    @Test
    void openDssAloneSolvesTheConvertedModel() throws IOException {
        done("convert", ReferenceData.file(GRID), "--out", folder);
        Path master = folder.resolve("master.dss");
        String[] pu = Python.with("opendss")
                .run(
                        "-c",
                        "import sys; from dss import DSS; DSS.Text.Command = f'compile \"{sys.argv[1]}\"';"
                                + " pu = DSS.ActiveCircuit.AllBusVmagPu; print(min(pu), max(pu))",
                        master)
                .strip()
                .split(" ");
        assertThat(Double.parseDouble(pu[0])).isCloseTo(0.99219, within(1e-4));
        assertThat(Double.parseDouble(pu[1])).isCloseTo(1.04149, within(1e-4));

        Files.writeString(master, "! Edited by hand");
        assertThat(feedcap("convert", ReferenceData.file(GRID), "--out", folder).err())
                .contains("--force");
        assertThat(master).hasContent("! Edited by hand");
    }

    @Test
    @Tag("slow")
    void theFirstCaseRunsAndIsExported() throws IOException {
        Path file = folder.resolve("case.yaml");
        done("init", ReferenceData.file(GRID), "--out", file, "--site", "53.6,11.4,Europe/Berlin");
        Files.writeString(
                file,
                Files.readString(file)
                        .replaceFirst("period: .*", "period: {start: 2023-06-01, days: 1, step: 10min}")
                        .replaceFirst("compare:\\n(  .*\\n)+", ""));
        done("run", file, "--out", folder.resolve("results"));
        JsonNode summary = JSON.readTree(folder.resolve("results/summary.json").toFile());
        assertThat(summary.at("/scenarios/0/grid/engine").asText()).isEqualTo("reduced");
        assertThat(summary.at("/scenarios/0/hosting/existing_kwp").asDouble()).isPositive();

        // An export holds no generation of the feeder's own.
        String off = "--set=feeder.generation=off";
        done("fmu", "--feeder", file, off, "--out", folder.resolve("feeder.fmu"));
        done("ssp", file, off, "--out", folder.resolve("case.ssp"));
    }

    @Test
    void jsonThatIsNoGridIsBadInput() throws IOException {
        Path file = Files.writeString(folder.resolve("map.json"), "{\"type\": \"FeatureCollection\"}");
        for (Outcome outcome : new Outcome[] {feedcap("check", file), feedcap("convert", file, "--out", folder)}) {
            assertThat(outcome.status()).isEqualTo(ExitStatus.BAD_INPUT);
            assertThat(outcome.err()).contains("map.json: This JSON is no pandapower grid");
        }
    }

    private static String done(Object... arguments) {
        Outcome outcome = feedcap(arguments);
        assertThat(outcome.status()).as(outcome.err()).isZero();
        return outcome.out();
    }
}
