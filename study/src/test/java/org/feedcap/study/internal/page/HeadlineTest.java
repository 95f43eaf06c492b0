package org.feedcap.study.internal.page;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.feedcap.report.internal.page.Headline;
import org.feedcap.report.internal.page.Weaknesses;
import org.feedcap.simulation.internal.results.StudyResult;
import org.feedcap.study.internal.run.Studies;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * By hand: one household without demand gets full sun for one hour. Its line carries 20 A behind 0.5 ohm on 230 V, so
 * it can export 20 A x 240 V = 4.8 kW.
 */
class HeadlineTest {
    private static final String HOUSEHOLD =
            """
            period: {start: 2023-01-10, days: 1, step: 10min}
            feeder: {file: resistor.dss, nominal_v: 230}
            households:
              - match: "*"
                demand: {annual_kwh: 0}
                pv: {kwp: 8, file: sun.csv, unit: kW/kWp}
                battery: {kwh: 1, kw: 10, charge_efficiency: 1}
            compare: {strategy: [no-battery, self-consumption], feed_in_cap: [none, 50%]}
            hosting: {method: uniform, resolution_kwp: 0.5}
            """;

    @TempDir
    Path folder;

    @BeforeEach
    void write() {
        Studies.writeResistor(folder);
        Studies.writeKw(folder, "sun.csv", "2023-01-10", 10, 144, step -> step / 6 == 12 ? 1 : 0);
    }

    /**
     * At 9.5 kWp the cap takes 4.75 kWh. The battery fills in the first step, which saves 4.75 kW x 10 min, a sixth.
     */
    @Test
    void hostingNamesBothCapacitiesTheLimitAndTheCost() {
        assertThat(sentences(Studies.run(folder, HOUSEHOLD)))
                .satisfiesExactly(
                        first -> assertThat(first)
                                .isEqualTo("Without a cap the feeder hosts 4.5 kWp of PV; with a cap of 50 % it hosts"
                                        + " 9.5 kWp, 111 % more (9.5 kWp per household)."),
                        second -> assertThat(second).startsWith("The limit is set by line loading at line.wire on"),
                        third -> assertThat(third)
                                .isEqualTo("At that size the cap costs the households 50 % of their PV energy without a"
                                        + " battery (4.8 kWh each); the best strategy, self-consumption, wins back 16 %"
                                        + " of that."));
    }

    @Test
    void theCapIsNotBlamedForWhatLowPricesCurtail() {
        assertThat(sentences(Studies.run(folder, HOUSEHOLD, "hosting=none", "pv.curtail_below_price=1")))
                .anyMatch(sentence ->
                        sentence.contains("together with curtailing at low prices, costs the households 100 %"));
    }

    @Test
    void theEndOfASearchIsNeverGivenAsACapacity() {
        assertThat(String.join(" ", sentences(Studies.run(folder, HOUSEHOLD, "hosting.max_kwp=2"))))
                .contains("no limit is reached up to 2 kWp per household")
                .doesNotContain("hosts");
    }

    @Test
    void withoutASearchItNamesTheLoosestCapThatKeepsTheLimits() {
        assertThat(String.join(" ", sentences(Studies.run(folder, HOUSEHOLD, "hosting=none"))))
                .contains(
                        "With 8 kWp of PV and a cap of 50 %",
                        "keeps all its limits", "breaks them in 2 of 4 scenarios");
    }

    @Test
    void whatWeakensTheAnswerIsSaidOnceBesideIt() {
        StudyResult result = Studies.run(
                folder,
                HOUSEHOLD.replace("{annual_kwh: 0}", "{annual_kwh: 3000}"),
                "site.placeholder=true",
                "hosting=none");
        assertThat(Weaknesses.of(result))
                .satisfiesExactly(
                        first -> assertThat(first).contains("placeholder"),
                        second -> assertThat(second).contains("indicative", "under seven days"),
                        third -> assertThat(third).contains("one constant source voltage"),
                        fourth -> assertThat(fourth).contains("not for a whole year"),
                        fifth -> assertThat(fifth).contains("Demand is generated"));
    }

    private static List<String> sentences(StudyResult result) {
        return Headline.of(result).sentences().stream()
                .map(sentence -> sentence.replace('\u00a0', ' '))
                .toList();
    }
}
