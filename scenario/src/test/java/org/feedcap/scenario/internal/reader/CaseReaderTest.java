package org.feedcap.scenario.internal.reader;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.feedcap.scenario.internal.model.BatterySpec;
import org.feedcap.scenario.internal.model.Case;
import org.feedcap.scenario.internal.model.DemandSpec;
import org.feedcap.scenario.internal.model.FeedInCap;
import org.feedcap.scenario.internal.model.FeederSpec;
import org.feedcap.scenario.internal.model.ForecastSpec;
import org.feedcap.scenario.internal.model.HostingSpec;
import org.feedcap.scenario.internal.model.HouseholdSpec;
import org.feedcap.scenario.internal.model.InverterSpec;
import org.feedcap.scenario.internal.model.LimitsSpec;
import org.feedcap.scenario.internal.model.Location;
import org.feedcap.scenario.internal.model.Period;
import org.feedcap.scenario.internal.model.PvSpec;
import org.feedcap.scenario.internal.model.Scenario;
import org.feedcap.scenario.internal.model.SeriesFile;
import org.feedcap.scenario.internal.model.StrategySpec;
import org.feedcap.scenario.internal.model.Tariff;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CaseReaderTest extends CaseFixture {

    @Test
    void theShortestCaseIsOneHouseholdForAYearOfMinutes() {
        Case read = read(withEntry("pv: {kwp: 5}"));
        Scenario scenario = read.scenarios().get(0);

        assertThat(read.name()).isEqualTo("case");
        assertThat(read.notes()).isEmpty();
        assertThat(scenario.id()).isEqualTo("base");
        assertThat(scenario.period().steps()).isEqualTo(525_600);
        assertThat(scenario.feeder()).isNull();
        assertThat(scenario.limits().voltage()).isEqualTo(new LimitsSpec.Voltage.En50160(0.85, 1.1, 0.9, 1.1, 0.95));
        assertThat(scenario.tariff())
                .isEqualTo(new Tariff(
                        new Tariff.Price.Fixed(0.28), new Tariff.Price.Fixed(0.12), null, 0, Tariff.PeakPeriod.PERIOD));
        assertThat(scenario.households()).singleElement().satisfies(household -> {
            assertThat(household.name()).isEqualTo("h1");
            assertThat(household.demand()).isEqualTo(new DemandSpec.Generated(DemandSpec.Type.STANDARD, 4000, 0.95));
            assertThat(household.pv().azimuthDeg()).isEqualTo(180);
            assertThat(household.strategy().name()).isEqualTo("self-consumption");
            assertThat(household.cap()).isEqualTo(new FeedInCap.None());
        });
    }

    @Test
    void everyBlockReachesItsRecord() {
        Scenario scenario = scenario(EVERYTHING);

        assertThat(scenario.feeder().file()).isEqualTo(folder.resolve("grid/master.dss"));
        assertThat(scenario.feeder().source()).isEqualTo(new FeederSpec.Source.Range(0.98, 1.02));
        assertThat(scenario.feeder().ratings())
                .containsExactly(new FeederSpec.Rating("nayy_4x150", 275, Location.NONE));
        assertThat(scenario.weather().downscale()).isTrue();
        assertThat(scenario.coordination().bus()).isEqualTo("main");
        assertThat(((Tariff.Price.Series) scenario.tariff().buy()).series().unit())
                .isEqualTo(SeriesFile.Unit.PER_MWH);
        assertThat(scenario.limits().voltage()).isEqualTo(new LimitsSpec.Voltage.Band(0.9, 1.08));
        assertThat(scenario.limits().transformer()).hasValue(1.2);
        assertThat(scenario.limits().lines()).isEmpty();
        assertThat(scenario.hosting().method()).isEqualTo(HostingSpec.Method.BEST_CAP);
        assertThat(scenario.hosting().curtailmentBudget()).isEqualTo(0.025);

        List<HouseholdSpec> households = scenario.households(LOADS);
        HouseholdSpec plain = households.get(2);
        assertThat(plain.pv().phase()).isEqualTo(PvSpec.Phase.L2);
        assertThat(plain.battery().size().kwh(8.5, 4500)).isEqualTo(8.5);
        assertThat(plain.battery().coupling()).isInstanceOf(BatterySpec.Coupling.Dc.class);
        assertThat(((StrategySpec.BuiltIn) plain.strategy()).parameters())
                .isEqualTo(Map.of("from", 10.5, "to", 15.0, "absorb_above_cap", 0.0));
        assertThat(((InverterSpec.Curves) plain.inverter()).voltWatt()).endsWith(new InverterSpec.Point(1.1, 0.2));
        assertThat(households.get(0).inverter()).isEqualTo(InverterSpec.Preset.VDE4105_QU);
        assertThat(households.get(3).strategy())
                .isEqualTo(new StrategySpec.ImportedFmu(
                        folder.resolve("mine.fmu"),
                        Map.of("grid_kw", new StrategySpec.Variable("P", "W", -1, Location.NONE)),
                        Map.of("a.b", "3"),
                        null,
                        60,
                        null,
                        new ForecastSpec.Default(),
                        new ForecastSpec.Default(),
                        new ForecastSpec.Default(),
                        Location.NONE));
    }

    @Test
    void aPeriodWithAClockChangeStillEndsAtMidnight() {
        Period period = scenario(EVERYTHING).period();

        assertThat(period.steps()).isEqualTo((14 * 24 - 1) * 12);
        assertThat(period.days()).isEqualTo(14);
        assertThat(period.time(0)).isEqualTo(OffsetDateTime.parse("2023-03-20T00:00+01:00"));
        assertThat(period.time(period.steps())).isEqualTo(OffsetDateTime.parse("2023-04-03T00:00+02:00"));
    }

    @Test
    void aLaterEntryOverridesSingleKeysAndANewFileDropsTheYearlyEnergy() {
        List<HouseholdSpec> households = scenario(EVERYTHING).households(LOADS);
        DemandSpec.Measured first = (DemandSpec.Measured) households.get(0).demand();
        DemandSpec.Measured second = (DemandSpec.Measured) households.get(1).demand();

        assertThat(first.annualKwh()).isEqualTo(OptionalDouble.empty());
        assertThat(first.powerFactor()).isEqualTo(0.9);
        assertThat(first.series().files())
                .containsExactly(folder.resolve("meters/a.csv"), folder.resolve("meters/b.csv"));
        assertThat(List.of(first.series().ordinal(), second.series().ordinal())).containsExactly(0, 1);
        assertThat(households.get(0).pv().size()).isEqualTo(new PvSpec.Size.Kwp(8.5));
    }

    @Test
    void aNewSizeDropsTheInheritedWayOfSizingAndANewFileItsColumns() {
        List<HouseholdSpec> households = scenario(
                        HEAD
                                + """
                households:
                  - count: 2
                    demand: {file: meters/a.csv, column: p, unit: W}
                    pv: {kwp: 5}
                    battery: {kwh_per_kwp: 1, initial_soc: 20%}
                  - {match: h2, demand: {file: meters/b.csv}, pv: none, battery: {kwh: 7}}
                """)
                .households();

        assertThat(households.get(1).battery().size()).isEqualTo(new BatterySpec.Size.Kwh(7));
        assertThat(households.get(1).battery().initialSoc()).isEqualTo(0.2);
        assertThat(households.get(1).pv()).isNull();
        assertThat(((DemandSpec.Measured) households.get(1).demand()).series().column())
                .isNull();
    }

    @Test
    void countsNameHouseholdsOneAfterAnother() {
        List<HouseholdSpec> households = scenario(
                        HEAD
                                + """
                households:
                  - {count: 2, pv: {kwp: 5}}
                  - {count: 1, demand: {type: business}}
                  - {feed_in_cap: 60%}
                """)
                .households();

        assertThat(households).extracting(HouseholdSpec::name).containsExactly("h1", "h2", "h3");
        assertThat(households).extracting(household -> household.pv() != null).containsExactly(true, true, false);
        assertThat(households).extracting(HouseholdSpec::cap).containsOnly(new FeedInCap.Share(0.6));
    }

    @Test
    void aLoadThatNoEntryMatchesKeepsTheScriptsDemand() {
        Scenario scenario = scenario(withEntry("match: LOAD?, pv: {kwp: 5}") + "feeder: grid/master.dss", "pv.kwp=9");
        HouseholdSpec unmatched = scenario.households(LOADS).get(1);

        assertThat(unmatched.name()).isEqualTo("load10");
        assertThat(unmatched.demand()).isEqualTo(new DemandSpec.FromFeeder());
        assertThat(unmatched.pv()).isNull();
    }

    @Test
    void anEntryThatMatchesNothingIsAnError() {
        Scenario scenario = scenario(withEntry("match: shopp") + "feeder: grid/master.dss");

        assertThatThrownBy(() -> scenario.households(LOADS))
                .hasMessageContainingAll("case.yaml:4", "'shopp' matches no load", "Did you mean 'shop'?");
    }

    @Test
    void modulesFaceTheEquatorUnlessToldOtherwise() {
        assertThat(household("pv: {kwp: 5}", "site.latitude=37.8 S").pv().azimuthDeg())
                .isZero();
        assertThat(read(withEntry("pv: {kwp: 5, azimuth: 0}")).notes())
                .singleElement()
                .asString()
                .contains("away from the equator");
    }

    @Test
    void equalInputsGiveEqualRecordsWhereverTheyStand() {
        Scenario here = scenario(EVERYTHING);
        Scenario lower = scenario("\n\n" + EVERYTHING);

        assertThat(lower).isEqualTo(here).hasSameHashCodeAs(here);
        assertThat(lower.households(LOADS)).isEqualTo(here.households(LOADS));
    }

    @Test
    void theResolvedCaseHasTheDefaultsAndMeansTheSame() {
        Case original = read(EVERYTHING, "pv.tilt=20", "seed=9");
        JsonNode resolved = original.resolved();
        assertThat(resolved.at("/households/0/battery/charge_efficiency").asDouble())
                .isEqualTo(0.95);
        assertThat(resolved.at("/limits/transformer").asDouble()).isEqualTo(1.2);
        assertThat(resolved.at("/tariff/sell").asDouble()).isEqualTo(0.08);

        Scenario again = read(resolved.toPrettyString()).scenarios().get(1);
        Scenario before = original.scenarios().get(1);
        assertThat(again)
                .usingRecursiveComparison()
                .ignoringFields("householdRules")
                .ignoringFieldsOfTypes(Location.class)
                .withEqualsForType(Path::equals, Path.class)
                .isEqualTo(before);
        assertThat(again.households(LOADS)).isEqualTo(before.households(LOADS));
    }

    @ParameterizedTest
    @ValueSource(strings = {"feed_in_cap=50%", "pv.kwp=3", "pv.kva=2", "inverter=vde4105-qu"})
    void theResolvedCaseLeavesExistingPlantsAloneToo(String set) {
        String yaml = EVERYTHING.substring(0, EVERYTHING.indexOf("households:"))
                + """
                households:
                  - {demand: {annual_kwh: 4000}, pv: {kwp: 6}}
                  - {match: %1$s, feed_in_cap: 70%%}
                  - {match: %1$s, pv: {existing: true}}
                """
                        .formatted(LOADS.get(0));
        Case original = read(yaml, set);

        Scenario again = read(original.resolved().toString()).scenarios().get(0);

        assertThat(again.households(LOADS))
                .isEqualTo(original.scenarios().get(0).households(LOADS));
    }
}
