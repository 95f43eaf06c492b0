package org.feedcap.study.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.feedcap.input.BadInputException;
import org.feedcap.simulation.internal.results.Energy;
import org.feedcap.simulation.internal.results.HostingResult;
import org.feedcap.simulation.internal.results.Limit;
import org.feedcap.simulation.internal.results.StudyResult;
import org.feedcap.study.FeedCap;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tariffs and batteries that trade, through whole studies. Expected values are by hand. */
class TradingStudyTest {
    /** Two days of 1 kW demand. The market pays -50 per MWh from 10:00 to 12:00, 300 from 18:00 to 21:00, and else 100. */
    private static final String HOUSEHOLD =
            """
            period: {start: 2023-01-10, days: 2, step: 1h}
            tariff: {buy: {file: market.csv, factor: 1.2, plus: 0.1}, sell: 0.02}
            households:
              - demand: {file: load.csv}
                pv: {kwp: 10, file: pv.csv}
                strategy: by-price
            """;

    private static final String BATTERY =
            "battery={kwh: 10, kw: 5, charge_efficiency: 1, discharge_efficiency: 1, grid_charge: true, grid_export: true}";

    private static final String STREET =
            """
            period: {start: 2023-06-19, days: 2, step: 10min}
            feeder: {file: street.dss, nominal_v: 230, source_pu: 1.05}
            tariff: {buy: {file: market.csv, gaps: repeat, plus: 0.1}, sell: {file: market.csv, gaps: repeat}}
            households:
              - match: "*"
                pv: {kwp: 12, curtail_below_price: 0}
                battery: {kwh: 20, kw: 10, grid_export: true}
                strategy: by-price
              - {match: [h1, h2], pv: {kwp: 8}}
            """;

    @TempDir
    Path folder;

    /** It charges all it may while power is cheap, and discharges all it may while it is dear. */
    @BeforeAll
    static void addStrategy() {
        FeedCap.addStrategy(
                "by-price", () -> now -> now.buyPrice() < 0.1 ? 1e3 : now.buyPrice() > 0.3 ? -1e3 : now.surplusKw());
    }

    @BeforeEach
    void writeInputs() throws IOException {
        write(
                "market.csv",
                "price [EUR/MWh]",
                hour -> hour == 10 || hour == 11 ? -50 : hour >= 18 && hour < 21 ? 300 : 100);
        write("load.csv", "kw", hour -> 1);
        write("pv.csv", "kw", hour -> hour == 11 ? 4 : hour == 12 ? 3 : 0);
    }

    private void write(String name, String column, IntToDoubleFunction byHour) throws IOException {
        Studies.writeKw(folder, name, "2023-01-10", 60, 48, hour -> byHour.applyAsDouble(hour % 24));
        Studies.write(folder, name, Files.readString(folder.resolve(name)).replace("time,kw", "time," + column));
    }

    private Energy energy(String... sets) {
        return Studies.only(Studies.run(folder, HOUSEHOLD, sets)).energy();
    }

    @Test
    void tariffsAreBilledAsTheyAreSold() {
        double dayOfImport = 18 * 0.22 + 0.04 + 3 * 0.46;

        assertThat(energy().cost()).isCloseTo(2 * (dayOfImport - 5 * 0.02), within(1e-9));
        assertThat(energy("tariff.unpaid_when_negative=market.csv").cost())
                .isCloseTo(2 * (dayOfImport - 2 * 0.02), within(1e-9));
        assertThat(energy("tariff.sell={file: market.csv, plus: -0.01}").cost())
                .isCloseTo(2 * (dayOfImport + 3 * 0.06 - 2 * 0.09), within(1e-9));
        assertThat(energy("tariff.peak_per_kw=1", "tariff.peak_period=day").cost())
                .isCloseTo(2 * (dayOfImport - 5 * 0.02 + 3), within(1e-9));
        assertThat(energy("tariff.sell={file: market.csv}", "pv.curtail_below_price=0")
                        .curtailedKwh())
                .isEqualTo(2 * 3);
    }

    /** The hour from 11:00 holds two negative quarters, though its mean price is positive. */
    @Test
    void aLongStepIsPaidForThePartInWhichThePriceIsNotNegative() throws IOException {
        Studies.writeKw(folder, "fine.csv", "2023-01-10", 15, 192, quarter -> quarter % 96 / 2 == 22 ? -0.01 : 0.2);

        assertThat(energy(
                                "tariff={buy: 0, sell: {file: fine.csv, unit: per kWh}}",
                                "tariff.unpaid_when_negative={file: fine.csv, unit: per kWh}")
                        .cost())
                .isCloseTo(-2 * (3 * 0.1 + 2 * 0.2), within(1e-9));
    }

    /**
     * Each day the battery takes 3 kWh from the grid at 10:00, 2 more and 3 from PV at 11:00, and 2 from PV at 12:00: half
     * of its energy is from the grid. It covers 7 kWh of demand, and exports 2 at 18:00, up to the cap, and 1 at 19:00.
     */
    @ParameterizedTest
    @CsvSource({"individual, 1", "pooled, 3"})
    void theResultsTellWhatTheBatteryTraded(String coordination, int count) throws IOException {
        Studies.run(
                folder,
                HOUSEHOLD.replace("- demand", "- count: " + count + "\n    demand"),
                BATTERY,
                "battery={grid_charge_kw: 3, wear_per_kwh: 0.05}",
                "feed_in_cap=2 kW",
                "coordination=" + coordination);
        JsonNode energy = Studies.summary(folder).at("/scenarios/0/energy");

        Map.of(
                        "grid_charge_kwh",
                        count * 2 * 5.0,
                        "battery_export_kwh",
                        count * 2 * 3.0,
                        "battery_cycles",
                        2.0,
                        "hours_above_90pct",
                        2.0,
                        "wear_cost",
                        count * 2 * 0.5,
                        "self_sufficiency",
                        (2 + 7 / 2.0) / 24,
                        "pv_utilisation",
                        (2 + 5 - 3 / 2.0) / 7)
                .forEach((field, expected) ->
                        assertThat(energy.path(field).asDouble()).as(field).isCloseTo(expected, within(1e-5)));
    }

    /** At 18:00 it has 4 kWh left, of which the demand takes 1. */
    @ParameterizedTest
    @CsvSource({"2 kW, 2", "50%, 0", "none, 3"})
    void aBatteryWithoutPvKeepsToItsCap(String cap, double peakKw) {
        assertThat(energy(BATTERY, "pv=none", "feed_in_cap=" + cap).peakExportKw())
                .isCloseTo(peakKw, within(1e-9));
    }

    @Test
    void aPoolsStandbyDrawIsThatOfItsBatteriesAtNightToo() {
        String pool = HOUSEHOLD.replace("- demand", "- count: 2\n    demand");
        Energy energy = Studies.only(Studies.run(
                        folder, pool, "strategy=no-battery", "battery={kwh: 5, standby_w: 10}", "coordination=pooled"))
                .energy();

        assertThat(energy.conversionLossKwh()).isCloseTo(2 * 48 * 0.01, within(1e-9));
        assertThat(energy.importKwh()).isCloseTo(2 * 44 * 1.01, within(1e-9));
    }

    /** Without a limit, the batteries' export in the evening takes the voltage far beyond its band. */
    @ParameterizedTest
    @CsvSource({
        "none, coordination=individual",
        "{flexible: envelope}, coordination=individual",
        "{flexible: on-demand}, coordination=individual",
        "{flexible: on-demand}, coordination=pooled",
        "{flexible: on-demand}, battery.coupling=dc",
        "{flexible: on-demand}, inverter=as4777-a"
    })
    void batteriesExportWithinAFlexibleLimit(String cap, String set) throws IOException {
        Studies.writeStreet(folder, 6, 100, 100, 200);
        StudyResult result = Studies.runWithSeries(folder, STREET, "feed_in_cap=" + cap, set);
        Map<String, double[]> series = Studies.series(result, 0);
        double eveningPu = IntStream.rangeClosed(1, 6)
                .mapToDouble(h -> series.get("h" + h + ".v_max_v")[19 * 6 + 1] / 230)
                .max()
                .orElseThrow();

        assertThat(Studies.only(result).energy().battery().exportKwh()).isGreaterThan(50);
        if (cap.equals("none")) {
            assertThat(eveningPu).isGreaterThan(1.11);
            return;
        }
        assertThat(eveningPu).isBetween(1.07, 1.1 + 1e-5);
        assertThat(Studies.summary(folder).at("/scenarios/0/grid/v_max_pu").asDouble())
                .isBetween(1.09, 1.1 + 1e-5);
        for (int h = 1; h <= 6; h++) {
            double[] gridKw = series.get("h" + h + ".grid_kw");
            double[] capKw = series.get("h" + h + ".cap_kw");
            assertThat(IntStream.range(0, gridKw.length)).noneMatch(t -> -gridKw[t] > capKw[t] + 1e-3);
        }
        // The price is negative from 11:00 to 13:00, summer time.
        assertThat(IntStream.range(11 * 6, 13 * 6).mapToDouble(t -> IntStream.rangeClosed(1, 6)
                        .mapToDouble(h -> series.get("h" + h + ".grid_kw")[t])
                        .sum()))
                .allMatch(kw -> kw > -0.01);
    }

    /** Only the batteries on the third phase last through the evening, and then no other phase holds its voltage down. */
    @ParameterizedTest
    @CsvSource({"on-demand, coordination=individual", "envelope, battery.coupling=dc"})
    void aFlexibleLimitHoldsWhenOnlyOnePhaseExports(String mode, String set) throws IOException {
        Studies.writeStreet(folder, 6, 100, 100, 200);
        String unequal = STREET + "  - {match: [h1, h2, h4, h5], battery: {kwh: 2}}\n";
        Studies.run(folder, unequal, "feed_in_cap={flexible: " + mode + "}", set);
        JsonNode scenario = Studies.summary(folder).at("/scenarios/0");

        assertThat(scenario.at("/energy/battery_export_kwh").asDouble()).isGreaterThan(20);
        assertThat(scenario.at("/grid/v_max_pu").asDouble()).isBetween(1.09, 1.1 + 1e-5);
    }

    @Test
    void aFlexibleLimitNamesTheTradeThatItDoesNotControl() {
        Studies.writeStreet(folder, 6, 100, 100, 200);
        String[] central = {"feed_in_cap={flexible: on-demand}", "coordination={mode: central, bus: b6}"};
        String[] charging = {central[0], "battery={grid_export: false, grid_charge: true, kw: 20}"};

        assertThat(Studies.run(folder, STREET, central).warnings())
                .anyMatch(sentence -> sentence.contains("the central battery's export"));
        assertThat(Studies.run(folder, STREET.replace("2023-06-19", "2023-01-10"), charging)
                        .warnings())
                .anyMatch(sentence -> sentence.contains("It does not limit charging from the grid"));
    }

    @Test
    void aFileOfPriceForecastsIsSaidToLackTheTariffsCharges() {
        Studies.write(
                folder,
                "issued.csv",
                IntStream.range(0, 96)
                        .mapToObj(hour -> "2023-01-10T00:00+01:00,2023-01-%dT%02d:00+01:00,100\n"
                                .formatted(10 + hour / 24, hour % 24))
                        .collect(Collectors.joining("", "issue_time,valid_time,price [EUR/MWh]\n", "")));
        String strategy = "strategy={name: adaptive-plan, price_forecast: {file: issued.csv}}";

        assertThat(Studies.run(folder, HOUSEHOLD, BATTERY, strategy).warnings())
                .anyMatch(sentence -> sentence.contains("are not applied to it"));
        assertThat(Studies.run(folder, HOUSEHOLD, BATTERY, strategy, "tariff.buy={factor: 1, plus: 0}")
                        .warnings())
                .noneMatch(sentence -> sentence.contains("are not applied to it"));
    }

    @Test
    void aStandbyDrawDoesNotMakeSelfSufficiencyNegative() {
        assertThat(energy("pv=none", "battery={kwh: 5, standby_w: 50}").selfSufficiency())
                .isZero();
    }

    /** In January the PV alone breaks nothing at these sizes. The reference is a run at each size. */
    @ParameterizedTest
    @CsvSource({"battery={grid_export: false; grid_charge: true}, UNDERVOLTAGE", "battery.grid_export=true, OVERVOLTAGE"
    })
    void aSearchFindsTheLimitThatBatteriesBreak(String freedom, Limit binding) {
        Studies.writeStreet(folder, 6, 100, 100, 200);
        String winter = STREET.replace("2023-06-19", "2023-01-10")
                .replace("1.05", "1.0")
                .replace("kwh: 20, kw: 10", "kwh_per_kwp: 4, kw_per_kwh: 1, initial_soc: 60%")
                .replace("{kwp: 8}", "{tilt: 40}");
        String set = freedom.replace(';', ',');
        List<Boolean> kept =
                Studies.run(folder, winter + "compare: {pv.kwp: [1, 2, 3, 4, 5, 6]}", set).scenarios().stream()
                        .map(scenario -> scenario.grid().compliant())
                        .toList();

        HostingResult found = Studies.only(Studies.run(folder, winter + "hosting: {resolution_kwp: 1}", set))
                .hosting();

        assertThat(found.kwpPerHousehold()).isPositive().isEqualTo(kept.indexOf(false));
        assertThat(found.capacity().binding().limit()).isEqualTo(binding);
    }

    /** The batteries charge at noon, and a large plant spares them the grid. The reference is a run at each size. */
    @Test
    void aSearchEndsAtItsFirstSizeIfTheBatteriesOverloadTheFeederThere() {
        Studies.writeStreet(folder, 6, 10, 40, 200);
        Studies.writeKw(folder, "sun.csv", "2023-01-10", 60, 48, hour -> hour % 24 / 2 == 5 ? 1 : 0);
        String street =
                """
                period: {start: 2023-01-10, days: 1, step: 1h}
                feeder: {file: street.dss, nominal_v: 230}
                tariff: {buy: {file: market.csv, plus: 0.1}}
                households:
                  - match: "*"
                    demand: {file: load.csv}
                    pv: {kwp: 10, file: sun.csv, unit: kW/kWp}
                    battery: {kwh: 20, kw: 8, grid_charge: true}
                    strategy: by-price
                """;

        assertThat(Studies.run(folder, street + "compare: {pv.kwp: [1, 10, 20]}")
                        .scenarios())
                .map(scenario -> scenario.grid().compliant())
                .containsExactly(false, true, false);
        assertThat(Studies.only(Studies.run(folder, street + "hosting: {resolution_kwp: 1, max_kwp: 20}"))
                        .hosting()
                        .kwp())
                .isZero();
    }

    @Test
    void whatCannotWorkIsRefused() {
        assertThatThrownBy(() -> energy(BATTERY, "tariff.sell=0.3"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("The sell price is above the buy price most of the time");
        assertThatThrownBy(() -> energy("period.days=3", "households[0].demand={type: standard}", "pv=none"))
                .hasMessageContainingAll("market.csv", "of the period without values");
        assertThatThrownBy(() -> energy("battery={kwh: 5, coupling: dc, standby_w: 5}"))
                .hasMessageContaining("Only an AC-coupled battery");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "strategy=clear-sky-reserve | Only these strategies use battery.grid_charge or battery.grid_export",
                "tariff.sell=0.08 | sell price is above the buy price for 4 h, first on 2023-01-10",
                "battery={grid_charge: false, grid_charge_kw: 4.2} | grid_charge_kw changes nothing",
                "pv.curtail_below_price=0 | the sell price is never below it",
                "pv.curtail_below_price=5 | those plants export nothing"
            },
            quoteCharacter = '"')
    void whatChangesNothingIsNoted(String set, String note) {
        StudyResult result = Studies.run(folder, HOUSEHOLD, BATTERY, set);

        assertThat(result.warnings()).anyMatch(sentence -> sentence.contains(note));
    }
}
