package org.feedcap.study.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.feedcap.controllers.internal.household.StrategyType;
import org.feedcap.controllers.internal.strategies.Strategies;
import org.feedcap.input.BadInputException;
import org.feedcap.scenario.internal.model.Coordination;
import org.feedcap.simulation.internal.results.Energy;
import org.feedcap.simulation.internal.results.HouseholdFacts;
import org.feedcap.simulation.internal.results.HouseholdResult;
import org.feedcap.simulation.internal.results.RunResult;
import org.feedcap.simulation.internal.results.ScenarioResult;
import org.feedcap.simulation.internal.results.StudyResult;
import org.feedcap.testkit.ReferenceData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Studies without a feeder. */
class EnergyStudyTest {
    private static final String SUMMER_WEEK = "period: {start: 2023-06-05, days: 7, step: 5min}\n";
    private static final String MIXED_HOUSEHOLDS =
            """
            households:
              - count: 6
                demand: {annual_kwh: 4000}
                pv: {kwp: 6, share: 50%}
                battery: {kwh: 5, share: 50%, share_with_pv: 67%}
                feed_in_cap: 40%
            """;

    @TempDir
    Path folder;

    /**
     * By hand: 1 kW of demand all day, 5 kW of PV for four hours, a cap of 2.5 kW. The 4 kWh battery takes 2 kW for two
     * hours, after which 1.5 kW are cut for two hours; it gives back 4 x 0.9 kWh.
     */
    @Test
    void aDayComesOutAsWorkedByHand() throws IOException {
        Studies.writeKw(folder, "load.csv", "2023-01-10", 60, 24, hour -> 1);
        Studies.writeKw(folder, "pv.csv", "2023-01-10", 60, 24, hour -> hour >= 10 && hour < 14 ? 5 : 0);
        Studies.run(
                folder,
                """
                period: {start: 2023-01-10, days: 1, step: 1min}
                tariff: {buy: 0.3, sell: 0.1, peak_per_kw: 2}
                households:
                  - count: 1
                    demand: {file: load.csv, unit: kW}
                    pv: {file: pv.csv, unit: kW, kwp: 5}
                    battery: {kwh: 4, kw: 2, charge_efficiency: 1, discharge_efficiency: 0.9}
                    strategy: self-consumption
                    feed_in_cap: 50%
                """);

        JsonNode energy = Studies.summary(folder).at("/scenarios/0/energy");
        Map.ofEntries(
                        Map.entry("pv_kwh", 20.0),
                        Map.entry("load_kwh", 24.0),
                        Map.entry("direct_use_kwh", 4.0),
                        Map.entry("charge_kwh", 4.0),
                        Map.entry("discharge_kwh", 3.6),
                        Map.entry("import_kwh", 16.4),
                        Map.entry("export_kwh", 9.0),
                        Map.entry("curtailed_kwh", 3.0),
                        Map.entry("self_sufficiency", 7.6 / 24),
                        Map.entry("self_consumption", 7.6 / 20),
                        Map.entry("pv_utilisation", 0.4),
                        Map.entry("curtailed_share", 0.15),
                        Map.entry("cost", 16.4 * 0.3 - 0.9 + 2 * 2.5),
                        Map.entry("peak_import_kw", 1.0),
                        Map.entry("peak_export_kw", 2.5))
                .forEach((field, expected) ->
                        assertThat(energy.get(field).asDouble()).as(field).isCloseTo(expected, within(1e-9)));
    }

    /** The figures are those of the PVprog authors' program on their example year. */
    @Test
    void theMeasuredYearGivesThePublishedFiguresThroughACaseFile() {
        Path year = ReferenceData.file("profiles/htw-pvprog/pvprog_input.csv.gz");
        StudyResult result = Studies.run(
                folder,
                """
                format: 1
                site: {latitude: 52.21, longitude: 14.12, timezone: "+01:00"}
                period: {start: 2013-01-01, days: 365, step: 1min}
                households:
                  - count: 1
                    demand: {file: '%1$s', column: P_ld_W, unit: W}
                    pv: {file: '%1$s', column: p_pv_kW_per_kWp, unit: kW/kWp, kwp: 5, tilt: 35}
                    battery: {kwh: 5}
                    strategy: self-consumption
                    feed_in_cap: 50%%
                """
                        .formatted(year));

        assertThat(100 * Studies.only(result).energy().selfSufficiency()).isCloseTo(53.576, within(0.005));
        assertThat(100 * Studies.only(result).energy().curtailedShare()).isCloseTo(6.774, within(0.005));
    }

    static Stream<String> strategies() {
        return Strategies.all().stream().map(StrategyType::name);
    }

    @ParameterizedTest
    @MethodSource("strategies")
    void balanceCapAndBoundsHoldForEveryCouplingAndCoordination(String strategy) throws IOException {
        StudyResult result = Studies.runWithSeries(
                folder,
                "period: {start: 2023-06-05, days: 3, step: 15min}\n" + MIXED_HOUSEHOLDS
                        + "compare: {battery.coupling: [ac, dc], coordination: [individual, pooled, central]}\n",
                "strategy=" + strategy,
                "seed=" + strategy.length());

        for (int s = 0; s < result.scenarios().size(); s++) {
            ScenarioResult scenario = result.scenarios().get(s);
            List<HouseholdFacts> households = scenario.runs().get(0).households().stream()
                    .map(HouseholdResult::household)
                    .toList();
            boolean alone = scenario.scenario().coordination().mode() == Coordination.Mode.INDIVIDUAL;
            Map<String, double[]> series = Studies.series(result, s);
            for (List<HouseholdFacts> boundary :
                    alone ? households.stream().map(List::of).toList() : List.of(households)) {
                assertInvariants(scenario.scenario().id(), boundary, series);
            }
            for (HouseholdFacts household : households) {
                assertThat(Arrays.stream(series.get(household.name() + ".soc_kwh")))
                        .allMatch(kwh -> kwh >= 0 && kwh <= household.batteryKwh() + 1e-9);
                assertThat(Arrays.stream(series.get(household.name() + ".battery_kw")))
                        .allMatch(kw -> Math.abs(kw) <= household.batteryKwh() / 2 + 1e-9);
            }
        }
    }

    private static void assertInvariants(String id, List<HouseholdFacts> boundary, Map<String, double[]> series) {
        double capKw = boundary.stream()
                .mapToDouble(household -> 0.4 * household.pvKwp())
                .sum();
        for (int t : IntStream.range(0, series.get("h1.pv_kw").length).toArray()) {
            ToDoubleFunction<String> sum = column -> boundary.stream()
                    .map(household -> series.get(household.name() + "." + column))
                    .mapToDouble(values -> values == null ? 0 : values[t])
                    .sum();
            double gridKw = sum.applyAsDouble("grid_kw");
            double batteryKw = sum.applyAsDouble("battery_kw");
            double usedKw = sum.applyAsDouble("load_kw")
                    + batteryKw
                    + sum.applyAsDouble("curtailed_kw")
                    + sum.applyAsDouble("conversion_loss_kw");
            boolean balanced = Math.abs(sum.applyAsDouble("pv_kw") + gridKw - usedKw) < 1e-9;
            boolean trades = (batteryKw > 1e-9 && gridKw > 1e-9) || (batteryKw < -1e-9 && gridKw < -1e-9);
            assertThat(balanced && !trades && -gridKw <= capKw + 1e-9)
                    .as("%s, step %d", id, t)
                    .isTrue();
        }
    }

    @Test
    void poolingImportsLessAndACentralBatteryDoesTheSame() {
        StudyResult result = Studies.run(
                folder, SUMMER_WEEK + MIXED_HOUSEHOLDS + "compare: {coordination: [individual, pooled, central]}");
        List<Energy> energy =
                result.scenarios().stream().map(ScenarioResult::energy).toList();

        assertThat(energy.get(1).importKwh()).isLessThan(0.8 * energy.get(0).importKwh());
        assertThat(energy.get(2).importKwh()).isCloseTo(energy.get(1).importKwh(), within(1e-9));
        assertThat(energy.get(1).pvKwh()).isCloseTo(energy.get(0).pvKwh(), within(1e-9));
    }

    @Test
    void batteriesThatDifferCannotBePooled() {
        assertThatThrownBy(
                        () -> Studies.run(
                                folder,
                                SUMMER_WEEK
                                        + """
                coordination: pooled
                households:
                  - {count: 3, demand: {annual_kwh: 4000}, pv: {kwp: 5}, battery: {kwh: 5}, strategy: scheduled}
                  - {match: h2, strategy: self-consumption}
                """))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("case.yaml:4")
                .hasMessageContaining("h2 and h1 have different strategies");
    }

    @Test
    void runsDrawNewOwnersThatAllScenariosShare() {
        StudyResult result = Studies.run(
                folder, SUMMER_WEEK + MIXED_HOUSEHOLDS + "runs: 8\ncompare: {coordination: [individual, pooled]}");
        Function<RunResult, List<String>> owners = run -> run.households().stream()
                .map(HouseholdResult::household)
                .filter(household -> household.pvKwp() > 0)
                .map(HouseholdFacts::name)
                .toList();

        List<List<String>> byRun =
                result.scenarios().get(0).runs().stream().map(owners).toList();
        assertThat(byRun)
                .allMatch(names -> names.size() == 3)
                .isEqualTo(result.scenarios().get(1).runs().stream().map(owners).toList());
        assertThat(Set.copyOf(byRun)).hasSizeGreaterThan(3);
        for (RunResult run : result.scenarios().get(0).runs()) {
            assertThat(run.households().stream()
                            .map(HouseholdResult::household)
                            .filter(household -> household.batteryKwh() > 0)
                            .map(HouseholdFacts::pvKwp))
                    .containsExactlyInAnyOrder(6.0, 6.0, 0.0);
        }
        // Eight differences of one sign: 2 of the 2^8 ways to sign them are as extreme.
        assertThat(result.comparisons())
                .filteredOn(comparison -> comparison.metric().equals("import_kwh"))
                .singleElement()
                .satisfies(comparison -> {
                    assertThat(comparison.meanDifference()).isNegative();
                    assertThat(comparison.pValue()).isCloseTo(2.0 / 256, within(1e-12));
                });
    }

    @Test
    void sizesFollowTheDemandAndPvIsClippedAtTheInverter() throws IOException {
        StudyResult result = Studies.runWithSeries(
                folder,
                SUMMER_WEEK
                        + """
                households:
                  - {count: 1, demand: {annual_kwh: 4000}, pv: {kwp_per_mwh: 2, kva_per_kwp: 0.5}, battery: {kwh_per_mwh: 1.5}}
                """);

        HouseholdFacts household =
                Studies.only(result).runs().get(0).households().get(0).household();
        assertThat(List.of(household.pvKwp(), household.batteryKwh())).containsExactly(8.0, 6.0);
        assertThat(Arrays.stream(Studies.series(result, 0).get("h1.pv_kw")).max())
                .hasValue(4);
        assertThat(Studies.only(result).energy().curtailedKwh()).isZero();
    }
}
