package org.feedcap.study.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.feedcap.scenario.internal.model.Scenario;
import org.feedcap.scenario.internal.reader.CaseReader;
import org.feedcap.simulation.internal.results.Energy;
import org.feedcap.simulation.internal.results.HouseholdResult;
import org.feedcap.simulation.internal.results.ScenarioResult;
import org.feedcap.simulation.internal.results.StudyResult;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The directions that docs/method/papers.md claims. They are the papers', unless a test says not. */
@Tag("slow")
class PapersTest {
    /** A percentage point. */
    private static final double POINT = 0.01;

    private static final String GREEDY = "self-consumption";
    private static final String RESERVE = "clear-sky-reserve";
    private static final String SCHEDULED = "scheduled";
    private static final String ADAPTIVE = "adaptive-persistence";
    private static final String SHAVING = "peak-shaving";
    private static final String BOUGHT = "{kind=noisy error_now=45% error_at_horizon=60%}";
    private static final String PERFECT_PLAN = forecasting("cost-optimal", "perfect", "perfect");
    private static final String NOISY_PLAN = forecasting("cost-optimal", BOUGHT, "persistence");
    private static final String PERSISTENT_PLAN = forecasting("cost-optimal", "persistence", "persistence");
    private static final String PERSISTENT_LIMIT = forecasting("dynamic-limit", "persistence", "persistence");
    private static final List<String> DEMAND_TYPES =
            List.of("standard", "day-active", "night-active", "heat-pump", "air-conditioning");

    @TempDir
    Path folder;

    @Test
    void riesenTheReserveIsNearTheBestAtEveryBatterySize() {
        StudyResult result = run("riesen-battery-size");
        for (String size : List.of("0.5", "1", "1.7", "2", "2.5")) {
            assertReserveIsNearTheBest(result, size);
            assertRising(
                    Energy::selfConsumption,
                    energy(result, PERSISTENT_PLAN, size),
                    energy(result, NOISY_PLAN, size),
                    energy(result, RESERVE, size));
        }
        assertThat(energy(result, GREEDY, "0").selfConsumption()).isCloseTo(0.3, within(3 * POINT));
        assertThat(energy(result, GREEDY, "1.7").selfConsumption()).isGreaterThan(0.6);
        assertThat(energy(result, RESERVE, "1").selfConsumption())
                .isCloseTo(energy(result, PERFECT_PLAN, "1").selfConsumption(), within(POINT));
        assertRising(Energy::cost, energy(result, RESERVE, "2.5"), energy(result, PERFECT_PLAN, "2.5"));
        double costWithout = energy(result, RESERVE, "0").cost();
        assertThat(costWithout).isCloseTo(431, withinPercentage(10));
        assertRising(Energy::cost, energy(result, RESERVE, "2"), energy(result, NOISY_PLAN, "2"));
        assertThat(1 - energy(result, RESERVE, "2").cost() / costWithout)
                .as("the battery saves less than the paper's 45 %")
                .isBetween(0.35, 0.45);
        assertThat(energy(result, NOISY_PLAN, "1").curtailedShare())
                .isGreaterThan(2 * energy(result, "min-curtailment", "1").curtailedShare() + POINT / 10);
        assertThat(energy(result, NOISY_PLAN, "0.5").curtailedShare())
                .as("with a small battery, forecast errors do not double the curtailment")
                .isLessThan(2 * energy(result, "min-curtailment", "0.5").curtailedShare());
    }

    @Test
    void riesenMorePvIsSelfConsumedLess() {
        StudyResult result = run("riesen-pv-size");
        List.of("33%", "100%", "200%").forEach(size -> assertReserveIsNearTheBest(result, size));
        assertRising(
                Energy::selfConsumption,
                energy(result, RESERVE, "200%"),
                energy(result, RESERVE, "100%"),
                energy(result, RESERVE, "33%"));
    }

    @Test
    void riesenALowerCapCurtailsMore() {
        StudyResult result = run("riesen-cap");
        List.of("25%", "50%").forEach(cap -> assertReserveIsNearTheBest(result, cap));
        assertRising(
                Energy::curtailedShare,
                energy(result, GREEDY, "100%"),
                energy(result, GREEDY, "50%"),
                energy(result, GREEDY, "25%"),
                energy(result, GREEDY, "0%"));
        assertThat(energy(result, RESERVE, "0%").curtailedShare()).isGreaterThan(1 / 3.0);
    }

    @Test
    void riesenLongStepsHideCurtailmentAndFlatterSelfConsumption() {
        StudyResult result = run("riesen-time-step");
        Energy minute = energy(result, "1min");
        assertRising(Energy::curtailedShare, energy(result, "30min"), energy(result, "15min"), minute);
        assertRising(Energy::selfConsumption, minute, energy(result, "15min"), energy(result, "30min"));
    }

    @Test
    void riesenABatteryRemovesMostCurtailmentInEveryHousehold() {
        StudyResult result = run("riesen-homes");
        List<HouseholdResult> without = scenario(result, "0").runs().get(0).households();
        List<HouseholdResult> with = scenario(result, "1").runs().get(0).households();
        assertThat(with).hasSize(44);
        DoubleSummaryStatistics consumed = with.stream()
                .mapToDouble(household -> household.energy().selfConsumption())
                .summaryStatistics();
        assertThat(consumed.getMax() - consumed.getMin()).isGreaterThan(12 * POINT);
        for (int household = 0; household < with.size(); household++) {
            assertThat(with.get(household).energy().curtailedShare())
                    .isLessThan(without.get(household).energy().curtailedShare() / 2);
        }
    }

    @Test
    void riesenCentralStorageGainsMostWithinFourHouseholds() {
        StudyResult result = run("riesen-central");
        assertRising(Energy::curtailedShare, energy(result, "44", "central"), energy(result, "44", "individual"));
        ToDoubleFunction<String> gain =
                count -> energy(result, count, "central").selfConsumption()
                        - energy(result, count, "individual").selfConsumption();
        assertRising(Energy::cost, energy(result, "44", "central"), energy(result, "44", "individual"));
        assertThat(gain.applyAsDouble("44")).isPositive();
        assertThat(gain.applyAsDouble("4")).isGreaterThan(gain.applyAsDouble("44") / 2);
    }

    @Test
    void rasconAdaptivePersistenceEarnsMostForEveryDemand() {
        StudyResult result = run("rascon");
        for (String type : DEMAND_TYPES) {
            Energy greedy = energy(result, type, GREEDY);
            Energy scheduled = energy(result, type, SCHEDULED);
            Energy adaptive = energy(result, type, ADAPTIVE);
            assertThat(adaptive.cost()).as(type).isLessThan(greedy.cost()).isLessThan(scheduled.cost());
            assertThat(greedy.selfConsumption() - adaptive.selfConsumption())
                    .as(type)
                    .isBetween(0.0, 1.5 * POINT);
            assertThat(scheduled.curtailedShare()).as(type).isLessThan(greedy.curtailedShare() / 2);
            // The paper has these two the other way round.
            assertRising(Energy::curtailedShare, adaptive, scheduled);
        }
    }

    @Test
    void rasconsOrderAppearsWhenTheScheduleStoresWhatTheCapWouldCut() {
        StudyResult result = run("rascon", "strategy.absorb_above_cap=true");
        for (String type : DEMAND_TYPES) {
            assertRising(Energy::curtailedShare, energy(result, type, SCHEDULED), energy(result, type, ADAPTIVE));
            assertRising(Energy::cost, energy(result, type, ADAPTIVE), energy(result, type, SCHEDULED));
        }
    }

    @Test
    void wenigerBetterForecastsCurtailLessAndEarnMore() {
        StudyResult result = run("weniger-forecasts");
        Energy greedy = energy(result, GREEDY);
        Energy perfect = energy(result, forecasting("dynamic-limit", "perfect", "perfect"));
        Energy perfectPv = energy(result, forecasting("dynamic-limit", "perfect", "persistence"));
        Energy noisy = energy(result, forecasting("dynamic-limit", BOUGHT, "persistence"));
        Energy persistent = energy(result, PERSISTENT_LIMIT);
        assertRising(Energy::curtailedShare, perfect, perfectPv, noisy, persistent, greedy);
        assertRising(Energy::cost, perfect, noisy, persistent);
        assertRising(Energy::selfSufficiency, persistent, perfect, greedy);
        assertRising(Energy::cost, noisy, greedy);
        assertThat((persistent.cost() - noisy.cost()) / (persistent.cost() - perfectPv.cost()))
                .as("the share of the way to a perfect PV forecast that the bought one closes")
                .isCloseTo(0.5, within(0.1));
        assertThat(persistent.cost())
                .as("unlike in the paper, persistence only breaks even")
                .isCloseTo(greedy.cost(), within(3.0));
    }

    @Test
    void wenigerTheGainRisesWithTheFeedInPriceAndFallsWithTheRetailPrice() {
        StudyResult result = run("weniger-prices");
        assertThat(gain(result, "0.28", "0.02")).isNegative().isLessThan(gain(result, "0.28", "0.12"));
        assertThat(gain(result, "0.28", "0.2")).isPositive().isGreaterThan(gain(result, "0.28", "0.12"));
        assertThat(gain(result, "0.28", "0.12"))
                .isStrictlyBetween(gain(result, "0.4", "0.12"), gain(result, "0.2", "0.12"));
    }

    @Test
    void voulisPoolingKeepsPvInTheAreaAndShavingCutsOnlyTheExportPeak() {
        StudyResult result = run("voulis");
        ScenarioResult alone = scenario(result, "individual", GREEDY);
        ScenarioResult pooled = scenario(result, "pooled", GREEDY);
        assertRising(Energy::pvUtilisation, alone.energy(), pooled.energy());
        assertRising(Energy::exportKwh, pooled.energy(), alone.energy());
        assertRising(Energy::importKwh, pooled.energy(), alone.energy());
        // Two of the 2^25 patterns of signs are as one-sided as 25 wins.
        assertThat(result.comparisons())
                .filteredOn(pair -> pair.first().equals(alone.scenario().id())
                        && pair.second().equals(pooled.scenario().id())
                        && List.of("pv_utilisation", "export_kwh", "import_kwh").contains(pair.metric()))
                .hasSize(3)
                .allSatisfy(pair -> assertThat(pair.pValue()).isCloseTo(Math.pow(2, -24), withinPercentage(1)));
        for (String coordination : List.of("individual", "pooled")) {
            Energy shaved = energy(result, coordination, SHAVING);
            assertRising(Energy::peakExportKw, shaved, energy(result, coordination, GREEDY));
            assertThat(shaved.peakImportKw()).isCloseTo(alone.energy().peakImportKw(), withinPercentage(1));
        }
    }

    @Test
    void voulisAPoolShavesDeeperOnPerfectForecasts() {
        StudyResult result = run("voulis", "strategy.pv_forecast=perfect", "strategy.load_forecast=perfect", "runs=5");
        assertRising(
                Energy::peakExportKw,
                energy(result, "pooled", SHAVING),
                energy(result, "individual", SHAVING),
                energy(result, "individual", GREEDY));
    }

    /** No strategy windows either specialist, and the reserve comes within a few points of both. */
    private static void assertReserveIsNearTheBest(StudyResult result, String swept) {
        double leastCurtailed = energy(result, "min-curtailment", swept).curtailedShare();
        double mostConsumed = energy(result, GREEDY, swept).selfConsumption();
        for (String strategy : List.of(GREEDY, "min-curtailment", RESERVE, PERFECT_PLAN, PERSISTENT_PLAN)) {
            Energy other = energy(result, strategy, swept);
            assertThat(other.curtailedShare()).as(strategy).isGreaterThan(leastCurtailed - POINT / 100);
            assertThat(other.selfConsumption()).as(strategy).isLessThanOrEqualTo(mostConsumed);
        }
        Energy reserve = energy(result, RESERVE, swept);
        assertThat(reserve.curtailedShare()).as(swept).isCloseTo(leastCurtailed, within(POINT / 2));
        assertThat(reserve.selfConsumption()).as(swept).isCloseTo(mostConsumed, within(5 * POINT));
    }

    private static void assertRising(ToDoubleFunction<Energy> figure, Energy... energies) {
        assertThat(Stream.of(energies).map(figure::applyAsDouble).toList())
                .isSorted()
                .doesNotHaveDuplicates();
    }

    private static double gain(StudyResult result, String buy, String sell) {
        return energy(result, GREEDY, buy, sell).cost()
                - energy(result, PERSISTENT_LIMIT, buy, sell).cost();
    }

    private static String forecasting(String strategy, String pv, String load) {
        return strategy + " pv_forecast=" + pv + " load_forecast=" + load;
    }

    private static Energy energy(StudyResult result, String... compared) {
        return scenario(result, compared).energy();
    }

    /** The scenario with these values of the compared keys, in the case's order. */
    private static ScenarioResult scenario(StudyResult result, String... compared) {
        return result.scenarios().stream()
                .filter(one -> one.scenario().settings().stream()
                        .map(Scenario.Setting::text)
                        .toList()
                        .equals(List.of(compared)))
                .findFirst()
                .orElseThrow(() -> new AssertionError("There is no scenario " + List.of(compared)));
    }

    private StudyResult run(String name, String... sets) {
        RunOptions options = new RunOptions(folder, false, 2, List.of(sets));
        Path file = Path.of("..", "cases", "papers", name + ".yaml");
        return Study.run(CaseReader.read(file, options.sets()), options, Progress.NONE);
    }
}
