package org.feedcap.example;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.feedcap.controllers.Situation;
import org.feedcap.controllers.internal.strategies.Strategies;
import org.feedcap.input.BadInputException;
import org.feedcap.simulation.internal.results.ScenarioResult;
import org.feedcap.study.FeedCap;
import org.feedcap.study.Results;
import org.feedcap.study.SteppedFeeder;
import org.feedcap.study.internal.run.Studies;
import org.feedcap.testkit.Checkout;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Uses the public classes from outside their package. */
class JavaApiTest {
    @TempDir
    Path folder;

    private FeedCap onResistor() {
        Studies.writeResistor(folder);
        return FeedCap.of(
                Studies.write(
                        folder,
                        "case.yaml",
                        Studies.SITE
                                + """
                period: {start: 2023-06-01, days: 2, step: 10min}
                feeder: {file: resistor.dss, nominal_v: 230}
                households: [{match: home, demand: {annual_kwh: 3000}, pv: {kwp: 3}, battery: {kwh: 3}}]
                """));
    }

    @Test
    void theExampleRunsAndItsStrategyCurtailsLess() {
        PrintStream console = System.out;
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        System.setOut(new PrintStream(printed, true, StandardCharsets.UTF_8));
        try {
            AfternoonCharging.main(
                    new String[] {Checkout.file("cases/village.yaml").toString(), folder.toString()});
        } finally {
            System.setOut(console);
        }

        String text = printed.toString(StandardCharsets.UTF_8);
        List<Integer> kwh = Pattern.compile("curtails (\\d+)")
                .matcher(text)
                .results()
                .map(found -> Integer.valueOf(found.group(1)))
                .toList();
        assertThat(kwh.get(1)).isPositive().isLessThan(kwh.get(0));
        // By hand: 57 x 4 kW, less 1.5 % of losses, over 400 kVA at 1.02 pu.
        assertThat(text).contains("load the transformer to 55 %");
    }

    @Test
    void anAddedStrategyRunsLikeTheBuiltInOneWithTheSameRule() {
        FeedCap.addStrategy("greedy", () -> Situation::surplusKw);
        FeedCap both = onResistor().with("compare", "{strategy: [greedy, self-consumption], pv.kwp: [4]}");
        Results results = both.withThreads(1).run(folder.resolve("out"));
        String first = results.scenarios().get(0);

        assertThat(results.number(first, "energy.charge_kwh")).isPositive();
        assertThat(results.text(first, "energy"))
                .isEqualTo(results.text(results.scenarios().get(1), "energy"));
        assertThat(results.number(first, "settings.pv.kwp")).isEqualTo(4);
        assertThat(results.number(first, "grid.transformer_max_pct")).isNaN();
        assertThatThrownBy(() -> results.number(first, "energy.charge_kw"))
                .hasMessageContaining("Did you mean 'charge_kwh'?");
        assertThatThrownBy(() -> both.with("controllers", "fmu").run(folder.resolve("out")))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("has no FMU");
        assertThatThrownBy(() -> FeedCap.addStrategy("scheduled", () -> now -> 0))
                .isInstanceOf(IllegalArgumentException.class);
    }

    /** Release 0.1.0 had no strategy of this name, so a program may have given it to its own. */
    @Test
    void aProgramKeepsANameThatFeedCapTookLater() {
        FeedCap.addStrategy("optimum", () -> now -> 0);
        try {
            Results results = onResistor().with("strategy", "optimum").run(folder.resolve("out"));

            assertThat(results.number("base", "energy.charge_kwh")).isZero();
            assertThat(folder.resolve("out/summary.json")).content().doesNotContain(ScenarioResult.BOUND);
        } finally {
            Strategies.add(Strategies.OPTIMUM);
        }
    }

    /** By hand: 2.3 kW behind 0.5 ohm solve V (230 - V) = 1150. */
    @ParameterizedTest
    @ValueSource(strings = {"auto", "reduced"})
    void aSteppedFeederGivesTheVoltageWorkedByHand(String engine) {
        try (SteppedFeeder feeder = onResistor().with("engine", engine).openFeeder()) {
            feeder.setPower("HOME", 2.3, 0);

            assertThat(feeder.solve()).isTrue();
            assertThat(feeder.voltagesPu("home")).containsExactly(new double[] {224.8863 / 230}, within(1e-5));
            assertThat(feeder.linePct()).isCloseTo(100 * 2300 / 224.8863 / 20, within(0.01));
            assertThat(feeder.lossesKw()).isCloseTo(0.0523, within(1e-4));

            feeder.setPower("home", 60, 0);
            assertThat(feeder.solve()).isFalse();
            assertThat(feeder.voltagesPu("home")[0]).isNaN();
        }
    }
}
