package org.feedcap.study.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.feedcap.input.BadInputException;
import org.feedcap.simulation.internal.results.Limit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code feeder.cables} and {@code feeder.transformer_kva}. The expected values are worked out by hand. */
class ReinforcementTest {
    private static final String CASE =
            """
            period: {start: 2023-01-10, days: 1, step: 1h}
            feeder: {file: %s, nominal_v: 230}
            households: [{match: "*", demand: {from: feeder}}]
            """;

    @TempDir
    Path folder;

    /**
     * A kilometre of NAYY 4x150, out and back, has 0.412 + j0.1608 ohm. Beside 0.5 ohm that makes 0.2341 + j0.0469. A
     * load of 1 kW behind R + jX has the voltage whose square is h + sqrt(h² - P²(R² + X²)), with h = 230²/2 - PR.
     */
    @ParameterizedTest
    @CsvSource({"false, 228.977", "true, 228.193"})
    void aCableLiesBesideALineOrTakesItsPlace(boolean replace, double volts) {
        Studies.writeResistor(folder);

        assertThat(230
                        * worst(
                                Limit.UNDERVOLTAGE,
                                "resistor.dss",
                                "feeder.cables={along: WIRE, replace: " + replace + "}"))
                .isCloseTo(volts, within(0.002));
    }

    /** A cable like the lines takes half of the current, in whichever direction and order of conductors they are. */
    @Test
    void oneCableFollowsSeveralLines() {
        Studies.write(
                folder,
                "chain.dss",
                """
                Set DefaultBaseFrequency=50
                New Circuit.c bus1=a basekv=0.4 pu=1 r1=1e-7 x1=1e-7 r0=1e-7 x0=1e-7
                New LineCode.n nphases=3 r1=0.206 x1=0.080425 r0=0.824 x0=0.3217 c1=0 c0=0 units=km normamps=275
                New "Line.first one" bus1="m m" bus2=a linecode=n length=20 units=m
                New Line.second bus1="m m.3.1.2" bus2="z=!.1.2.3" linecode=n length=0.01 units=km
                New Load.home bus1="z=!.2" phases=1 kv=0.23 kw=2 pf=1
                """);

        assertThat(worst(Limit.LINES, "chain.dss", "feeder.cables={along: [first one, line.second]}"))
                .isCloseTo(2000 / 230.8 / 2 / 275, within(1e-5));
    }

    @Test
    void aTransformerOfTwiceTheSizeHasHalfTheLoading() {
        Studies.writeStreet(folder, 3, 30, 100, 200);

        assertThat(worst(Limit.TRANSFORMER, "street.dss", "feeder.transformer_kva.Station=200"))
                .isCloseTo(3.0 / 200, within(1e-4));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            textBlock =
                    """
                    feeder.cables={along: l9}                  | no line named 'l9'
                    feeder.cables={along: [l1, l3]}            | line.l3 does not meet the line before it
                    feeder.cables={along: l1, type: NAYY 4x16} | 'NAYY 4x16' is not known
                    feeder.cables={type: NAYY 4x150}           | 'along' is missing
                    feeder.transformer_kva={t: 400}            | no transformer named 't'
                    costs.cable_per_km=-1                      | costs.cable_per_km: '-1'
                    costs.cable_type=copper                    | 'copper' is not known
                    remedies=[cap, wire]                       | 'wire' is not known
                    folder=..                                  | 'folder' holds for the whole case file
                    """)
    void aMistakeIsRefused(String set, String cause) {
        Studies.writeStreet(folder, 3, 30, 100, 200);

        assertThatThrownBy(() -> worst(Limit.LINES, "street.dss", set))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause);
    }

    private double worst(Limit limit, String script, String set) {
        return Studies.only(Studies.run(folder, CASE.formatted(script), set))
                .grid()
                .compliance()
                .worst(limit)
                .orElseThrow()
                .value();
    }
}
