package org.feedcap.study.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.feedcap.input.BadInputException;
import org.feedcap.simulation.internal.results.PowerFlowEngine;
import org.feedcap.simulation.internal.results.StudyResult;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code feeder.tap} and {@code feeder.tap_changer}. The expected values are worked out by hand. */
class TapStudyTest {
    private static final String STREET =
            """
            period: {start: 2023-01-10, days: 1, step: 5min}
            feeder: {file: street.dss, source_pu: {file: source.csv, unit: pu, stamp: start}}
            households: [{match: "*", demand: {annual_kwh: 100}}]
            """;

    private static final int NINE_O_CLOCK = 108;
    private static final int THREE_O_CLOCK = 180;

    @TempDir
    Path folder;

    /** The source stands at 1.05 pu from 09:00 to 15:00, and else at 1 pu. */
    @BeforeEach
    void writeInputs() {
        Studies.writeStreet(folder, 3, 30, 250, 200);
        Studies.writeKw(
                folder, "source.csv", "2023-01-10", 5, 288, t -> t >= NINE_O_CLOCK && t < THREE_O_CLOCK ? 1.05 : 1);
    }

    @Test
    void anOffLoadTapScalesTheVoltageButNotTheNominalOne() throws IOException {
        StudyResult result = Studies.runWithSeries(folder, STREET, "feeder.tap=0.95");

        assertThat(Studies.series(result, 0).get("h1.v_max_v")[0]).isCloseTo(0.95 * 400 / Math.sqrt(3), within(0.05));
        assertThat(Studies.summary(folder).findValue("nominal_v").asDouble()).isEqualTo(230);
        assertThat(Studies.only(result).grid().tapChanges()).isZero();
    }

    /** 1.05 x 400 / 398.4 is 1.054 pu. One step down leaves 1.028, and two leave 1.001, which is within the band. */
    @ParameterizedTest
    @ValueSource(strings = {"auto", "opendss"})
    void aTapChangerFollowsTheSourceWithinTheStep(String engine) throws IOException {
        StudyResult result = Studies.runWithSeries(folder, STREET, "feeder.tap_changer=true", "engine=" + engine);

        double[] tap = Studies.series(result, 0).get("station.tap");
        assertThat(Arrays.copyOfRange(tap, NINE_O_CLOCK - 1, NINE_O_CLOCK + 2)).containsExactly(1, 0.95, 0.95);
        assertThat(Arrays.copyOfRange(tap, THREE_O_CLOCK - 1, THREE_O_CLOCK + 2))
                .containsExactly(0.95, 1, 1);
        assertThat(Studies.summary(folder).findValue("tap_changes").asInt()).isEqualTo(4);
        assertThat(Studies.only(result).grid().engine())
                .isEqualTo(engine.equals("auto") ? PowerFlowEngine.REDUCED : PowerFlowEngine.OPENDSS);
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "opendss"})
    void aLongDelayIsCountedAcrossSteps(String engine) throws IOException {
        StudyResult result =
                Studies.runWithSeries(folder, STREET, "feeder.tap_changer.delay=10min", "engine=" + engine);

        assertThat(Arrays.copyOfRange(Studies.series(result, 0).get("station.tap"), NINE_O_CLOCK, NINE_O_CLOCK + 5))
                .containsExactly(1, 1, 0.975, 0.95, 0.95);
    }

    /** The expected values are those of OpenDSS's own RegControl. */
    @Test
    void bothEnginesAgreeUnderInverterCurvesAndALimitOnTheRise() throws IOException {
        String[] sets = {
            "feeder.tap_changer=true",
            "pv.kwp=20",
            "inverter={volt_var: [[1.0, 0], [1.04, -0.4]]}",
            "limits.voltage_rise=3%",
            "engine=auto"
        };
        StudyResult reduced = Studies.runWithSeries(folder, STREET, sets);
        Map<String, double[]> series = Studies.series(reduced, 0);
        double risePct =
                Studies.summary(folder).findValue("voltage_rise_max_pct").asDouble();
        sets[sets.length - 1] = "engine=opendss";
        Map<String, double[]> reference = Studies.series(Studies.runWithSeries(folder, STREET, sets), 0);

        assertThat(Studies.only(reduced).grid().engine()).isEqualTo(PowerFlowEngine.REDUCED);
        assertThat(Arrays.stream(series.get("h3.grid_kvar")).max().orElseThrow())
                .isGreaterThan(0.2);
        assertThat(series.get("station.tap")).contains(0.95).containsExactly(reference.get("station.tap"));
        assertThat(series.get("h3.v_max_v")).containsExactly(reference.get("h3.v_max_v"), within(0.01));
        assertThat(risePct)
                .isCloseTo(
                        Studies.summary(folder)
                                .findValue("voltage_rise_max_pct")
                                .asDouble(),
                        within(0.005));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "feeder.tap_changer.band=2% | the band of 2% is narrower than a tap's step of 2.5%",
                "feeder.tap_changer.positions=33 | span more than 60%",
                "feeder.tap_changer.transformer=staton | has no transformer named 'staton'",
                "feeder.tap={transformer: t2, ratio: 1.02} | has no transformer named 't2'"
            })
    void badInputGetsItsCause(String set, String cause) {
        assertThatThrownBy(() -> Studies.run(folder, STREET, set))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause);
    }
}
