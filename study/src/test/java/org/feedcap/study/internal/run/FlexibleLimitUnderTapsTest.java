package org.feedcap.study.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import org.feedcap.input.BadInputException;
import org.feedcap.simulation.internal.results.ScenarioResult;
import org.feedcap.simulation.internal.results.StudyResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Flexible export limits on a feeder whose taps move. The reference is dss-python. */
class FlexibleLimitUnderTapsTest extends ExportLimitFixture {
    /** Its line-drop compensation lowers the tap as the export rises, so that limit and tap depend on each other. */
    private String regulatedStreet() throws IOException {
        Studies.writeStreet(folder, 6, 150, 60, 200);
        Studies.write(
                folder,
                "street.dss",
                Files.readString(folder.resolve("street.dss"))
                        + """
                        Edit Transformer.station wdg=2 numtaps=16 mintap=0.9 maxtap=1.1
                        New RegControl.r transformer=station winding=2 vreg=118 ptratio=2 band=3 r=4 ctprim=100
                        """);
        return STREET.replace(", source_pu: {file: source.csv}", "").replace("days: 3", "days: 2");
    }

    @ParameterizedTest
    @CsvSource({"envelope, auto", "on-demand, auto", "on-demand, opendss"})
    void openDssAloneFindsEveryLimitKeptWithItsOwnRegulator(String mode, String engine) throws IOException {
        StudyResult result = Studies.runWithSeries(
                folder, regulatedStreet(), "feed_in_cap={flexible: " + mode + "}", "engine=" + engine);

        assertThat(Studies.only(result).energy().curtailedKwh()).isPositive();
        assertThat(Studies.only(result).grid().tapChanges()).isGreaterThan(4);
        assertThat(judgedInOpenDssAlone(result, 1)).isEmpty();
    }

    @Test
    void theEnvelopeIsTheHighestAtTheTapOfEachStep() throws IOException {
        String yaml = regulatedStreet() + "  - {match: [h2, h3, h5, h6], pv: {kwp: 2, existing: true}}\n";
        StudyResult result = Studies.runWithSeries(
                folder, yaml, "period.days=1", "feed_in_cap={flexible: envelope, allocation: equal}");

        assertThat(Studies.only(result).grid().tapChanges()).isPositive();
        assertThat(judgedInOpenDssAlone(result, 1, 0)).isEqualTo("0 of 288 steps break a limit");
        assertThat(judgedInOpenDssAlone(result, 1, 0.105)).isEqualTo("288 of 288 steps break a limit");
    }

    @Test
    void whatCannotBeSolvedTwiceIsRefused() throws IOException {
        assertThatThrownBy(() -> run(STREET, ON_DEMAND, "feeder.tap_changer.delay=20min", "engine=opendss"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("cannot take back a delay");
        String yaml = regulatedStreet();
        Files.writeString(
                folder.resolve("street.dss"), "Edit RegControl.r reversible=yes\n", StandardOpenOption.APPEND);
        assertThatThrownBy(() -> run(yaml, ON_DEMAND))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("settings for reverse power (regcontrol.r)");
    }

    @Test
    void onDemandCurtailsNothingWhereTheTapChangerSuffices() {
        String[] sets = {"pv.kwp=12", "feeder.source_pu=1.07", ON_DEMAND, "feeder.tap_changer=true"};

        assertThat(run(STREET, Arrays.copyOf(sets, 3)).energy().curtailedKwh()).isPositive();
        assertThat(run(STREET, sets).energy().curtailedKwh()).isZero();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "inverter=vde4105-qu",
                "feeder.tap_changer.delay=20min",
                "battery.coupling=dc",
                "limits.voltage_rise=4%",
                "feeder.source_pu={min: 0.97, max: 1.04}",
                "feed_in_cap={flexible: envelope, allocation: most-energy, every: 1h}"
            })
    void aTapChangerAndAFlexibleLimitKeepTheFeederCompliantWith(String set) {
        ScenarioResult result = run(STREET, "period.days=2", "feeder.tap_changer.target_pu=1.04", ON_DEMAND, set);

        assertThat(result.energy().curtailedKwh()).isPositive();
        assertThat(result.grid().compliant()).isTrue();
    }

    /** One tap step of 2.5 % and the demand that the batteries cover make more than 3 %, with no export at all. */
    @Test
    void aRiseThatTheTapsCauseIsNamed() throws IOException {
        ScenarioResult result =
                run(STREET, "period.days=2", "feeder.tap_changer.target_pu=1.04", ON_DEMAND, "limits.voltage_rise=3%");

        assertThat(result.grid().compliant()).isFalse();
        assertThat(Studies.summary(folder).path("warnings").toString())
                .contains("so the cause is a tap that stands higher", "set limits.voltage_rise to none");
    }
}
