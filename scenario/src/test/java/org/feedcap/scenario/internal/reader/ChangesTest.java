package org.feedcap.scenario.internal.reader;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.feedcap.scenario.internal.model.Case;
import org.feedcap.scenario.internal.model.DemandSpec;
import org.feedcap.scenario.internal.model.FeedInCap;
import org.feedcap.scenario.internal.model.HouseholdSpec;
import org.feedcap.scenario.internal.model.LimitsSpec;
import org.feedcap.scenario.internal.model.Scenario;
import org.feedcap.scenario.internal.model.SeriesFile;
import org.feedcap.scenario.internal.model.StrategySpec;
import org.junit.jupiter.api.Test;

/** {@code compare} and {@code --set}. */
class ChangesTest extends CaseFixture {
    private static final String COMPARED =
            withEntry("pv: {kwp: 5}, battery: {kwh: 5}, strategy: {name: scheduled, to: 14:00}")
                    + """
            compare:
              strategy: [no-battery, scheduled, clear-sky-reserve]
              feed_in_cap: [none, 70 %]
            """;

    private static final String MIXED = HEAD
            + """
            households:
              - {count: 4, pv: {kwp: 5}, feed_in_cap: 70%}
              - {match: h2, pv: {kwp: 3, existing: true}}
              - {match: h3, pv: none}
              - {match: h4, pv: {tilt: 10}}
            """;

    @Test
    void everyCombinationIsAScenario() {
        Case read = read(COMPARED);

        assertThat(read.comparedKeys()).containsExactly("strategy", "feed_in_cap");
        assertThat(read.scenarios())
                .extracting(Scenario::id)
                .hasSize(6)
                .startsWith("no-battery_cap-none", "no-battery_cap-70pct", "scheduled_cap-none");
        Scenario fourth = read.scenarios().get(3);
        assertThat(fourth.settings())
                .extracting(setting -> setting.value().asText())
                .containsExactly("scheduled", "70%");
        assertThat(fourth.households().get(0).cap()).isEqualTo(new FeedInCap.Share(0.7));
        assertThat(parameter(fourth, "to")).isEqualTo(14);
    }

    @Test
    void anyPathOfTheCaseMayBeCompared() {
        List<Scenario> scenarios = read(withEntry("count: 1"), "compare={period.step: [1min, 15min], count: [2, 3]}")
                .scenarios();

        assertThat(scenarios).extracting(scenario -> scenario.period().stepS()).containsExactly(60, 60, 900, 900);
        assertThat(scenarios)
                .extracting(scenario -> scenario.households().size())
                .containsExactly(2, 3, 2, 3);
    }

    @Test
    void idsAreUniqueAndSafeAsFileNames() {
        List<Scenario> scenarios = read(withEntry("count: 1") + "compare: {name: [../a, ..\\A, ä, ö, 'a:']}")
                .scenarios();

        assertThat(scenarios)
                .extracting(Scenario::id)
                .doesNotHaveDuplicates()
                .allMatch(id -> id.matches("[a-z0-9][a-z0-9._-]*"));
    }

    @Test
    void aSetFixesAComparedKeyAndNoneDropsABlock() {
        assertThat(read(COMPARED, "feed_in_cap=50%").scenarios())
                .extracting(Scenario::id)
                .hasSize(3)
                .allMatch(id -> id.endsWith("cap-50pct"));
        assertThat(read(COMPARED, "compare=none").scenarios()).hasSize(1);
        assertThat(read(COMPARED, "compare.feed_in_cap=[0.3, 0.4, 0.5]").scenarios())
                .hasSize(9);
        assertThat(read(EVERYTHING, "compare.hosting.draws=[5, 9]", "hosting=none")
                        .scenarios())
                .extracting(Scenario::hosting)
                .containsExactly(null, null);
    }

    @Test
    void aParameterReachesTheStrategiesThatHaveIt() {
        assertThat(parameter(
                        read(COMPARED, "strategy.horizon=90min").scenarios().get(4), "horizon"))
                .isEqualTo(1.5);
        assertThat(problem(COMPARED, "strategy.horizon=6h", "strategy=scheduled")
                        .cause())
                .contains("reaches no household");
    }

    @Test
    void aChangeToAllLeavesExistingPvAndHouseholdsWithoutPv() {
        List<HouseholdSpec> households =
                scenario(MIXED, "pv.kwp=9", "feed_in_cap=50%").households();

        assertThat(households).extracting(ChangesTest::kwp).containsExactly(9.0, 3.0, 0.0, 9.0);
        assertThat(households).extracting(household -> household.cap().kw(10)).containsExactly(5.0, 7.0, 5.0, 5.0);
    }

    @Test
    void aChangeThatMeetsOnlyExistingPvGetsANote() {
        Case read = read(withEntry("pv: {kwp: 3, existing: true}"), "pv.kwp=9");

        assertThat(kwp(read.scenarios().get(0).households().get(0))).isEqualTo(3);
        assertThat(read.notes()).singleElement().asString().startsWith("pv.kwp changes nothing");
    }

    @Test
    void anIndexReachesOneEntry() {
        assertThat(scenario(MIXED, "pv.kwp=9", "households[3].pv.kwp=4").households())
                .extracting(ChangesTest::kwp)
                .containsExactly(9.0, 3.0, 0.0, 4.0);
        assertThat(problem(MIXED, "households[4].pv.kwp=4").remedy()).contains("households[3]");
    }

    @Test
    void theOrderOfOptionsDoesNotMatter() {
        HouseholdSpec household = household(
                "demand: {annual_kwh: 3000}", "demand.unit=W", "battery.kw=2", "demand.file=pv.csv", "battery.kwh=6");
        DemandSpec.Measured demand = (DemandSpec.Measured) household.demand();

        assertThat(demand.series().unit()).isEqualTo(SeriesFile.Unit.W);
        assertThat(demand.annualKwh()).isEmpty();
        assertThat(household.battery().power().kw(6)).isEqualTo(2);
    }

    @Test
    void aMeasuredPlantKeepsItsSizeWhenTheSimulatedOneChanges() {
        assertThat(household("pv: {file: pv.csv, unit: kW, kwp: 5}", "pv.kwp=8")
                        .pv()
                        .seriesKwp())
                .isEqualTo(5);
        assertThat(household("pv: {kwp: 5}", "pv.file=pv.csv", "pv.unit=kW", "pv.kwp=8")
                        .pv()
                        .seriesKwp())
                .isEqualTo(8);
    }

    @Test
    void oneFigureOfTheDefaultStandardCanBeSet() {
        assertThat(scenario(withEntry("count: 1"), "limits.voltage.max_pu=1.08")
                        .limits()
                        .voltage())
                .isEqualTo(new LimitsSpec.Voltage.En50160(0.85, 1.08, 0.9, 1.1, 0.95));
    }

    @Test
    void aWholeBandReplacesAStandardWhileOneFigureAmendsIt() {
        String ansi = withEntry("count: 1") + "limits: {voltage: ansi-c84.1}";

        assertThat(scenario(ansi, "limits.voltage.max_pu=1.04").limits().voltage())
                .isInstanceOf(LimitsSpec.Voltage.AnsiC841.class);
        assertThat(scenario(ansi, "limits.voltage={min_pu: 0.9, max_pu: 1.04}")
                        .limits()
                        .voltage())
                .isEqualTo(new LimitsSpec.Voltage.Band(0.9, 1.04));
    }

    @Test
    void changesThatExcludeEachOtherAreRefused() {
        assertThat(problems(COMPARED, "compare.pv.kwp_per_mwh=[1, 2]", "pv.kwp=5"))
                .singleElement()
                .satisfies(
                        problem -> assertThat(problem.cause()).contains("would be lost", "'pv.kwp' (--set pv.kwp=5)"));
    }

    @Test
    void aMistakenOptionIsNamed() {
        assertThat(problems(COMPARED, "kwp=5", "period.dais=3", "seed", "pv.tilt=steep"))
                .extracting(problem -> problem.file() + " " + problem.remedy())
                .containsExactly(
                        "--set kwp=5 Did you mean 'pv.kwp'?",
                        "--set period.dais=3 Did you mean 'days'?",
                        "--set seed Write it as in --set feed_in_cap=50%.",
                        "--set pv.tilt=steep Write a number in deg.");
    }

    private static double parameter(Scenario scenario, String name) {
        return ((StrategySpec.BuiltIn) scenario.households().get(0).strategy())
                .parameters()
                .get(name);
    }

    private static double kwp(HouseholdSpec household) {
        return household.pv() == null ? 0 : household.pv().size().kwp(0, 0);
    }
}
