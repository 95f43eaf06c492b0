package org.feedcap.study.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.feedcap.input.BadInputException;
import org.feedcap.simulation.internal.results.Energy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What cannot be true is refused, and its remedy leads to the figure worked out by hand. */
class ImpossibleValuesTest {
    @TempDir
    private Path folder = Path.of("");

    @Test
    void aPriceOf90PerKwhNeedsItsUnit() {
        hourly("prices.csv", "price", 1, hour -> 90);

        assertThat(refusal(() -> cost(""))).contains("90 per kWh", "per MWh", "'unit: per kWh'");
        assertThat(cost(", unit: per MWh")).isCloseTo(24 * 0.09, within(1e-9));
        assertThat(cost(", unit: per kWh")).isCloseTo(24 * 90, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({"price (JPY/kWh), 31, 744", "Ft/kWh, 70, 1680", "HUF/MWh, 40000, 960", "USD/MWh, 9000, 216"})
    void highPricesCanBeTrue(String header, double price, double cost) {
        hourly("prices.csv", header, 1, hour -> price);

        assertThat(cost("")).isCloseTo(cost, within(1e-9));
    }

    @Test
    void noKeyMakes90EurosAKwhTrue() {
        hourly("prices.csv", "Price [EUR/MWh]", 1, hour -> 90);

        assertThat(refusal(() -> cost(", unit: per kWh")))
                .contains("cannot be true")
                .doesNotContain("yen");
    }

    @Test
    void aSpikeIsAPriceButAMarkForAMissingValueIsNot() {
        hourly("prices.csv", "price", 1, hour -> hour == 18 ? 17.5 : 0.1);
        assertThat(cost("")).isCloseTo(17.5 + 2.3, within(1e-9));

        hourly("prices.csv", "price", 1, hour -> hour == 18 ? -9999 : 0.1);
        assertThat(refusal(() -> cost(""))).contains("prices.csv:20:", "-9999", "empty it");
        hourly("prices.csv", "price", 1, hour -> hour == 18 ? "" : 0.1);
        assertThat(cost("")).isCloseTo(2.4, within(1e-9));
    }

    @Test
    void ofSeveralPricesNoneIsTakenUnasked() {
        hourly("prices.csv", "DE price,FR price", 1, hour -> "0.1,0.2");

        assertThat(refusal(() -> cost(", column: '* price'"))).contains("several series for a price");
        hourly("prices.csv", "TOTALDEMAND,RRP", 1, hour -> "7000,50");
        assertThat(cost(", unit: per MWh")).isCloseTo(1.2, within(1e-9));
    }

    @Test
    void anEmptyHouseholdAmongManyNeedsAWordAndMovesNobody() {
        hourly("load.csv", "house1_kw,house2_kw,house3_kw", 1, hour -> "1,0,3");
        String households = "households: [{count: 3, demand: {file: load.csv}}";
        String entry = "{match: h2, demand: {annual_kwh: 0}}";

        assertThat(refusal(() -> run(households + "]"))).contains("'house2_kw' is zero throughout", entry);
        assertThat(run(households + ", " + entry + "]").loadKwh()).isCloseTo(96, within(1e-9));
    }

    @Test
    void kilowattsReadAsWattsAreNoHouseholdsDemand() {
        hourly("load.csv", "load", 1, hour -> 0.5);
        String households = "households: [{demand: {file: load.csv, unit: W}}";
        String entry = "{match: h1, demand: {annual_kwh: 4.38}}";

        assertThat(refusal(() -> run(households + "]"))).contains("only 4.38 kWh a year", entry);
        assertThat(run(households + ", " + entry + "]").loadKwh()).isCloseTo(0.012, within(1e-9));
    }

    @Test
    void aHolidayIsNoFault() {
        hourly("load.csv", "load_kw", 3, hour -> hour < 24 ? 0 : 1);

        assertThat(run("households: [{demand: {file: load.csv}}]").loadKwh()).isZero();
    }

    /** Four kWh per kWp and day is usual in June. */
    @Test
    void pvWithATenthOfItsYieldIsOfASmallerPlant() {
        hourly("pv.csv", "pv_kw", 30, hour -> atNoon(hour, 0.5));

        assertThat(refusal(() -> pvKwh("kwp: 10"))).contains("yields 120 kWh in all", "'series_kwp'");
        assertThat(pvKwh("kwp: 10, series_kwp: 1")).isCloseTo(40, within(1e-9));
    }

    @Test
    void pvInTheWrongUnitIsRefusedEvenForADay() {
        hourly("pv.csv", "pv", 1, hour -> atNoon(hour, 0.5));
        assertThat(refusal(() -> pvKwh("kwp: 1, unit: W/kWp"))).contains("under a clear sky");
        assertThat(pvKwh("kwp: 1, unit: kW/kWp")).isCloseTo(4, within(1e-9));

        hourly("pv.csv", "pv", 1, hour -> atNoon(hour, 500));
        assertThat(refusal(() -> pvKwh("kwp: 1, unit: kW"))).contains("peaks at 500 kW");
    }

    @Test
    void aPlantThatDoesYieldLittleKeepsItsOutput() {
        hourly("pv.csv", "pv (kW/kWp)", 30, hour -> atNoon(hour, 0.05));

        assertThat(refusal(() -> pvKwh("kwp: 10"))).contains("'unit: kW', 'series_kwp: 0.1' and a tenth of its 'kwp'");
        assertThat(pvKwh("kwp: 1, unit: kW, series_kwp: 0.1")).isCloseTo(10 * 0.05 * 8, within(1e-9));
    }

    @Test
    void aGapInPricesIsNotToBeFilledWithZero() {
        hourly("prices.csv", "price", 2, hour -> hour > 5 && hour < 10 ? "" : 0.25);

        assertThat(refusal(() -> cost(""))).contains("'gaps: repeat'").doesNotContain("zero");
        assertThat(cost(", gaps: repeat")).isCloseTo(6, within(1e-9));
    }

    @Test
    void aFewDarkDaysCanBeTrue() {
        hourly("pv.csv", "pv_kw", 3, hour -> atNoon(hour, 0.03));

        assertThat(pvKwh("kwp: 1")).isCloseTo(0.24, within(1e-9));
    }

    private static double atNoon(int hour, double kw) {
        return hour % 24 >= 9 && hour % 24 < 17 ? kw : 0;
    }

    private double pvKwh(String keys) {
        return run("households: [{pv: {file: pv.csv, " + keys + "}}]").pvKwh();
    }

    /** Of 1 kW for a day. */
    private double cost(String keys) {
        hourly("load.csv", "load_kw", 1, hour -> 1);
        return run("tariff: {buy: {file: prices.csv" + keys + "}}\nhouseholds: [{demand: {file: load.csv}}]")
                .cost();
    }

    private Energy run(String yaml) {
        return Studies.only(Studies.run(folder, "period: {start: 2023-06-13, days: 1, step: 1h}\n" + yaml))
                .energy();
    }

    private void hourly(String name, String header, int days, IntFunction<Object> value) {
        Studies.write(
                folder,
                name,
                IntStream.range(0, 24 * days)
                        .mapToObj(hour -> LocalDateTime.of(2023, 6, 13, 0, 0).plusHours(hour) + "," + value.apply(hour))
                        .collect(Collectors.joining("\n", "time," + header + "\n", "\n")));
    }

    private static String refusal(Runnable run) {
        return String.valueOf(assertThrows(BadInputException.class, run::run).getMessage());
    }
}
