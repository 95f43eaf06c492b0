package org.feedcap.study.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.feedcap.scenario.internal.reader.CaseReader;
import org.feedcap.testkit.Checkout;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The village case, as it is shipped. The bounds are what the case is there to show. */
@Tag("slow")
class VillageCaseTest {
    @Test
    void aCapHostsMoreAndAStrategyMakesItCheap(@TempDir Path folder) throws IOException {
        Study.run(
                CaseReader.read(Checkout.file("cases/village.yaml"), List.of()),
                new RunOptions(folder.resolve("out"), false, 2, List.of()),
                Progress.NONE);
        Map<String, JsonNode> scenarios = new HashMap<>();
        for (JsonNode each : Studies.summary(folder).get("scenarios")) {
            scenarios.put(
                    each.at("/settings/strategy").asText() + " "
                            + each.at("/settings/feed_in_cap").asText(),
                    each);
        }

        for (String strategy : List.of("no-battery", "self-consumption", "clear-sky-reserve")) {
            double uncappedKwp =
                    scenarios.get(strategy + " none").at("/hosting/kwp").asDouble();
            assertThat(uncappedKwp).isPositive();
            assertThat(scenarios.get(strategy + " 50%").at("/hosting/kwp").asDouble())
                    .isGreaterThan(1.5 * uncappedKwp);
        }
        for (String cap : List.of("70%", "50%")) {
            double plainKwh = scenarios
                    .get("self-consumption " + cap)
                    .at("/energy/curtailed_kwh")
                    .asDouble();
            assertThat(scenarios
                            .get("clear-sky-reserve " + cap)
                            .at("/energy/curtailed_kwh")
                            .asDouble())
                    .isPositive()
                    .isLessThan(plainKwh / 2);
        }
    }
}
