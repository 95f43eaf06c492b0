package org.feedcap.scenario.internal.reader;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.feedcap.scenario.internal.model.Case;
import org.feedcap.scenario.internal.model.HouseholdSpec;
import org.feedcap.scenario.internal.model.PvSpec;
import org.feedcap.scenario.internal.model.Scenario;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Cases as people type and editors save them mean what the clean case means. */
class TypedCasesTest extends CaseFixture {

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            textBlock =
                    """
            share: 50%           | share: 50 %
            share: 50%           | share: 0,5
            share: 50%           | share: 50\u00A0%
            4.5 kW               | 4,5 kW
            4.5 kW               | 4500W
            kw: 4.5              | kw: 4,5 kW
            kwp: 8.5             | KWP: 8.5 kWp
            annual_kwh: 4500     | annual_kwh: 4'500
            annual_kwh: 4500     | Annual-kWh: 4.5 MWh
            max: 1.02            | max: "1,020"
            latitude: 48.4       | latitude: 48,4° N
            Europe/Berlin        | europe/berlin
            2023-03-20           | 20.03.2023
            2023-03-20           | 3/20/2023
            5min                 | 300 s
            scheduled            | Scheduled
            "10:30"              | 10:30 am
            best-cap             | Best_Cap
            match: "*"           | match: “*”
            grid/master.dss      | Grid\\Master.DSS
            lines: none          | lines: OFF
            households:          | Households:
            """)
    void aSpellingMeansTheSame(String clean, String typed) {
        assertThat(EVERYTHING).contains(clean);
        assertMeansTheSame(read(EVERYTHING.replace(clean, typed)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void aByteOrderMarkAndWindowsLineEndsAreRead(String charset) {
        assertMeansTheSame(read(("\uFEFF" + EVERYTHING.replace("\n", "\r\n")).getBytes(Charset.forName(charset))));
    }

    @Test
    void aLegacyCodePageIsReadWithANote() {
        Case read = read(EVERYTHING.getBytes(Charset.forName("windows-1252")));

        assertMeansTheSame(read);
        assertThat(read.notes()).singleElement().asString().contains("Windows-1252");
    }

    @Test
    void theFenceOfAPastedCodeBlockIsSkipped() {
        assertMeansTheSame(read("```yaml\n" + EVERYTHING + "```\n"));
    }

    @Test
    void oneStrayByteLeavesTheRestUtf8() {
        byte[] bytes = ("# ?\n" + EVERYTHING).getBytes(StandardCharsets.UTF_8);
        bytes[2] = (byte) 0xB0;

        assertMeansTheSame(read(bytes));
    }

    @Test
    void anchorsAndMergeKeysRepeatBlocks() {
        List<HouseholdSpec> households = scenario(
                        HEAD
                                + """
                households:
                  - {count: 1, pv: &roof {kwp: 6, tilt: 40}}
                  - {count: 1, pv: {<<: *roof, kwp: 3}}
                """)
                .households();

        assertThat(households.get(1).pv().tiltDeg()).isEqualTo(40);
        assertThat(households.get(1).pv().size()).isEqualTo(new PvSpec.Size.Kwp(3));
    }

    private void assertMeansTheSame(Case typed) {
        Case clean = read(EVERYTHING);
        Scenario scenario = typed.scenarios().get(0);
        Scenario expected = clean.scenarios().get(0);

        assertThat(typed.name()).isEqualTo("Dorf Süd");
        assertThat(List.of(
                        scenario.site(), scenario.period(), scenario.feeder(), scenario.limits(), scenario.hosting()))
                .isEqualTo(List.of(
                        expected.site(), expected.period(), expected.feeder(), expected.limits(), expected.hosting()));
        assertThat(scenario.households(LOADS)).isEqualTo(expected.households(LOADS));
    }
}
