package org.feedcap.study.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.feedcap.scenario.internal.reader.CaseReader;
import org.feedcap.testkit.Checkout;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Batteries that follow one price charge together. The village has 57 households behind 400 kVA. */
class WinterPricesTest {
    @TempDir
    Path folder;

    /** By hand: 57 times 8 kW are 114 % of the transformer, and 57 times 4.2 kW are 60 %. Demand adds up to 37 %. */
    @Test
    void theShippedCaseOverloadsTheTransformerUnlessChargingIsLimited() throws IOException {
        Study.run(
                CaseReader.read(Checkout.file("cases/winter-prices.yaml"), List.of()),
                new RunOptions(folder.resolve("out"), false, 2, List.of()),
                Progress.NONE);
        JsonNode scenarios = Studies.summary(folder).path("scenarios");
        JsonNode off = scenarios.get(0);
        JsonNode free = scenarios.get(1);
        JsonNode limited = scenarios.get(2);

        assertThat(transformerPct(off)).isLessThan(40);
        assertThat(transformerPct(free)).isGreaterThan(114);
        assertThat(transformerPct(limited)).isBetween(60.0, 100.0);
        assertThat(scenarios)
                .map(each -> each.at("/grid/compliant").asBoolean())
                .containsExactly(true, false, true);
        assertThat(cost(off) - cost(limited)).isPositive().isGreaterThan(0.9 * (cost(off) - cost(free)));
    }

    /** By hand: in the two cheap hours, 57 times 5 kW add 71 % of the transformer to the night's demand. */
    @Test
    void pricesMoveTheGridOnlyWithGridCharging() throws IOException {
        Studies.writeKw(folder, "buy.csv", "2024-01-08", 60, 9 * 24, hour -> buyPrice(hour % 24));
        Studies.run(
                folder,
                """
                period: {start: 2024-01-08, days: 7, step: 10min}
                feeder: {file: '%s', nominal_v: 230}
                tariff: {buy: {file: buy.csv, unit: per kWh}, sell: 0.08}
                households:
                  - demand: {annual_kwh: 9000, type: heat-pump}
                    pv: {kwp: 8}
                    battery: {kwh: 10}
                    strategy: {name: cost-optimal, pv_forecast: perfect, load_forecast: perfect, price_forecast: perfect}
                compare: {battery.grid_charge: [false, true]}
                """
                        .formatted(Checkout.file("feeders/village/master.dss")));
        JsonNode scenarios = Studies.summary(folder).path("scenarios");

        assertThat(transformerPct(scenarios.get(0))).isBetween(35.0, 45.0);
        assertThat(transformerPct(scenarios.get(1))).isBetween(90.0, 115.0);
    }

    private static double buyPrice(int hour) {
        return hour == 2 || hour == 3 ? 0.05 : hour >= 17 && hour <= 20 ? 0.6 : 0.3;
    }

    private static double transformerPct(JsonNode scenario) {
        return scenario.at("/grid/transformer_max_pct").doubleValue();
    }

    private static double cost(JsonNode scenario) {
        return scenario.at("/energy/cost").doubleValue();
    }
}
