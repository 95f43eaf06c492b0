package org.feedcap.study.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import org.feedcap.fmu.internal.archive.FmiVersion;
import org.feedcap.fmu.internal.exporter.HouseholdExporter;
import org.feedcap.input.BadInputException;
import org.feedcap.report.internal.page.Headline;
import org.feedcap.report.internal.text.ResultText;
import org.feedcap.simulation.internal.results.ScenarioResult;
import org.feedcap.simulation.internal.results.StudyResult;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The optimum as a study runs, labels and refuses it. */
class OptimumStudyTest {
    private static final String CASE =
            """
            period: {start: 2023-01-10, days: 1, step: 10min}
            tariff: {buy: 0.3, sell: 0.1}
            households:
              - count: 2
                demand: {file: load.csv, unit: kW}
                pv: {file: pv.csv, unit: kW, kwp: 5}
                battery: {kwh: 4, kw: 2, charge_efficiency: 1, discharge_efficiency: 0.9}
                strategy: optimum
                feed_in_cap: 60%
            """;

    @TempDir
    Path folder;

    @BeforeEach
    void writeSeries() {
        Studies.writeKw(folder, "load.csv", "2023-01-10", 60, 24, hour -> 1);
        Studies.writeKw(folder, "pv.csv", "2023-01-10", 60, 24, hour -> hour >= 10 && hour < 14 ? 5 : 0);
    }

    /**
     * By hand: of 4 kW of surplus for four hours, 1 kW is above the cap and just fills the battery. So each household
     * sells 12 kWh, and buys 20 less 3.6. The cap of the file lets 3 kW pass too.
     */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"seed=1", "coordination=pooled", "feed_in_cap={file: cap.csv, unit: kW}"})
    void costsTheLeastThatCanBeWorkedOutByHand(String set) {
        Studies.writeKw(folder, "cap.csv", "2023-01-10", 60, 24, hour -> hour >= 10 && hour < 14 ? 3 : 9);

        assertThat(Studies.only(Studies.run(folder, CASE, set)).energy().cost())
                .isCloseTo(2 * (16.4 * 0.3 - 12 * 0.1), within(1e-9));
    }

    @Test
    void isLabelledAsABoundAndNeverTheHeadlineBesideAController() throws IOException {
        StudyResult result = Studies.run(folder, CASE + "compare: {strategy: [optimum, self-consumption]}");
        StringWriter terminal = new StringWriter();
        new ResultText(result).print(new PrintWriter(terminal));
        JsonNode scenarios = Studies.summary(folder).path("scenarios");

        assertThat(terminal.toString()).contains("optimum (bound)", "no controller can reach");
        assertThat(scenarios.path(0).path("bound").asText()).contains("no controller can reach");
        assertThat(scenarios.path(1).has("bound")).isFalse();
        assertThat(Headline.of(result).focus()).isSameAs(result.scenarios().get(1));
        assertThat(Headline.of(Studies.run(folder, CASE)).sentences()).contains(ScenarioResult.BOUND);
    }

    @ParameterizedTest
    @CsvSource({
        "controllers=fmu, as an FMU",
        "battery.coupling=dc, DC coupling",
        "battery.efficiency_10=80%, efficiency_10",
        "battery.standby_w=10, standby draw",
        "tariff.peak_per_kw=1, peak charge"
    })
    void isRefusedWhereItWouldBeNoBound(String set, String cause) {
        assertThatThrownBy(() -> Studies.run(folder, CASE, set))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("'optimum' gives no true bound", cause);
    }

    @Test
    void hasNoFmu() {
        assertThatThrownBy(() ->
                        HouseholdExporter.export("optimum", FmiVersion.FMI_3, List.of(), folder.resolve("own.fmu")))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("whole period in advance");
    }
}
