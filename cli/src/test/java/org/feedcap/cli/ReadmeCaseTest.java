package org.feedcap.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.feedcap.testkit.Checkout;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Keeps the README's table to what its first command computes. Other tests show that the search is right. */
@Tag("slow")
class ReadmeCaseTest {
    private static final String CASE = "cases/strategies.yaml";

    @Test
    void theTableIsWhatTheFirstCommandGives(@TempDir Path folder) throws IOException {
        Runs.Outcome run = Runs.feedcap("run", Checkout.file(CASE), "--out", folder);

        assertThat(run.status()).as(run.err()).isZero();
        String readme = Files.readString(Checkout.file("README.md"));
        assertThat(readme).contains("./feedcap run " + CASE);
        JsonNode summary =
                new ObjectMapper().readTree(folder.resolve("summary.json").toFile());
        assertThat(summary.get("scenarios")).hasSize(4).allSatisfy(scenario -> assertThat(readme)
                .contains(row(scenario)));
    }

    private static String row(JsonNode scenario) {
        JsonNode hosting = scenario.get("hosting");
        return String.format(
                Locale.ROOT,
                "| `%s` | %.1f | %.0f | %.1f |",
                scenario.at("/settings/strategy").asText(),
                hosting.get("kwp").asDouble(),
                100 * hosting.get("cap").asDouble(),
                100 * hosting.get("curtailed_share").asDouble());
    }
}
