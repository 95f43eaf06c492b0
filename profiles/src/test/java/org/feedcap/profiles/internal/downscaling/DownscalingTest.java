package org.feedcap.profiles.internal.downscaling;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.feedcap.controllers.internal.sun.Sun;
import org.feedcap.profiles.internal.generated.Clouds;
import org.feedcap.profiles.internal.supply.Profile;
import org.feedcap.profiles.internal.supply.Profiles;
import org.feedcap.profiles.internal.supply.PvOutput;
import org.feedcap.profiles.internal.weather.WeatherDay;
import org.feedcap.profiles.internal.weatherfiles.WeatherFiles;
import org.feedcap.scenario.internal.model.Scenario;
import org.feedcap.scenario.internal.model.WeatherFile;
import org.feedcap.scenario.internal.reader.CaseReader;
import org.feedcap.testkit.Checkout;
import org.feedcap.testkit.Python;
import org.feedcap.testkit.ReferenceData;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** From measured weather or PV to the minutes that a study sees. */
class DownscalingTest {
    private static final String YEAR = "period: {start: 2023-01-01, days: 365}\n";
    private static final String DAY = "period: {start: 2023-06-01, days: 1}\n";
    private static final String ROOF = "households: [{count: 1, pv: {kwp: 1, tilt: 35, azimuth: 180}}]\n";

    @TempDir
    private Path folder = Path.of("");

    private final Profiles profiles = new Profiles();
    private String site = "latitude: 50, longitude: 0, timezone: UTC";

    @ParameterizedTest
    @ValueSource(ints = {1, 10, 60, 180})
    void eachIntervalKeepsItsGlobalAndItsDirectLight(int minutes) throws IOException {
        double[] wm2 = broken(1440 / minutes, 700);
        write("w.csv", "ghi,dhi", "2023-06-01", minutes, wm2.length, i -> wm2[i] + "," + 0.8 * wm2[i]);
        Scenario scenario = scenario(DAY + ROOF + "weather: w.csv");
        WeatherFile file = requireNonNull(scenario.weather());
        AlignedWeather laid = AlignedWeather.of(
                WeatherFiles.read(file, scenario.site().zone(), note -> {}),
                file,
                file.gaps(),
                new Sun(50, 0),
                scenario.period(),
                note -> {});
        WeatherDay day = new MeasuredWeather(laid, scenario.site(), new Clouds(1))
                .day(scenario.period().startEpochS() / 86_400);
        double[] beamWm2 = IntStream.range(0, 1440)
                .mapToDouble(
                        minute -> day.directNormalWm2()[minute] * day.clear().sunUp(minute))
                .toArray();

        assertThat(means(day.globalWm2(), minutes)).containsExactly(wm2, within(1e-6));
        assertThat(means(beamWm2, minutes))
                .containsExactly(Arrays.stream(wm2).map(global -> 0.2 * global).toArray(), within(1e-6));
    }

    /** The shares at these points, by hand from the paper's polynomial. */
    @ParameterizedTest
    @CsvSource({"0.1, 0.991", "0.5, 0.6592", "0.9, 0.165"})
    void globalLightIsSplitAsErbsDoes(double clearness, double diffuseShare) {
        assertThat(MeasuredWeather.erbsDiffuseShare(clearness)).isCloseTo(diffuseShare, within(1e-4));
    }

    @Test
    void cloudsAddPeaksToHourlyWeatherUnlessSwitchedOffAndTheUserHearsOfIt() throws IOException {
        double[] wm2 = broken(24, 700);
        write("w.csv", "ghi", "2023-06-01", 60, 24, i -> i < 2 ? "" : wm2[i]);
        double[] smooth = minutes(DAY + ROOF + "weather: {file: w.csv, downscale: false}");
        double[] clouded = minutes(DAY + ROOF + "weather: w.csv");

        assertThat(excess(clouded, 0.6)).isGreaterThan(2 * excess(smooth, 0.6) + 1);
        assertThat(Arrays.stream(clouded).sum()).isCloseTo(Arrays.stream(smooth).sum(), withinPercentage(2));
        assertThat(minutes(DAY + ROOF + "weather: w.csv\nseed: 2")).isNotEqualTo(clouded);
        assertThat(profiles.notes().toString()).contains("seeded clouds", "too low", "Erbs", "20 \u00b0C");
        assertThat(profiles.files()).singleElement().asString().endsWith("w.csv");
        assertThatThrownBy(() -> minutes(YEAR + ROOF + "weather: w.csv")).hasMessageContaining("too short");
    }

    @Test
    void anHourlyPvSeriesKeepsEachHoursEnergy() throws IOException {
        double[] kw = broken(24, 4);
        write("pv.csv", "pv_kw", "2023-06-01", 60, 24, i -> kw[i]);
        double[] clouded = minutes(DAY + "households: [{count: 1, pv: {kwp: 5, file: pv.csv, downscale: true}}]");

        assertThat(means(clouded, 60)).containsExactly(kw, within(1e-9));
        assertThat(Arrays.stream(clouded).distinct().count()).isGreaterThan(400);
    }

    @Test
    void airComesFromTheFileOrIsGeneratedInStepsOfTenMinutes() throws IOException {
        write("air.csv", "ghi,temp_air", "2023-06-01", 60, 24, i -> "0," + i);
        write("none.csv", "ghi", "2023-06-01", 60, 24, i -> 0);
        double[] celsius = new double[3];
        double[] year = new double[365 * 144];

        profiles.airC(scenario(DAY + ROOF + "weather: air.csv")).fill(11, 3, celsius);
        assertThat(celsius).containsExactly(1, 2, 2);
        profiles.airC(scenario(DAY + ROOF + "weather: none.csv")).fill(11, 3, celsius);
        assertThat(celsius).containsOnly(20);
        assertThat(profiles.notes().toString()).contains("no air temperature");
        profiles.airC(scenario(YEAR + ROOF)).fill(0, year.length, year);
        // Central Europe has about 0 to 3 degrees in January, and 17 to 20 in July.
        assertThat(Arrays.stream(year, 0, 31 * 144).average().orElseThrow()).isBetween(-5.0, 7.0);
        assertThat(Arrays.stream(year, 181 * 144, 212 * 144).average().orElseThrow())
                .isBetween(14.0, 24.0);
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"35, 180, true", "35, 180, false", "40, 90, true", "40, 270, true"})
    void amsterdamYieldsWhatPvlibDoesAtTheSameTimeOfDay(int tilt, int azimuth, boolean downscale) throws IOException {
        Path epw = ReferenceData.file("weather/NLD_Amsterdam062400_IWEC.epw");
        String[] pvlib = Python.with("pvlib")
                .run(Checkout.file("profiles/src/test/python/pv_in_pvlib.py"), epw, tilt, azimuth)
                .strip()
                .split(" ", -1);
        site = "latitude: 52.3, longitude: 4.77, timezone: Europe/Amsterdam";
        String rest = YEAR
                + ROOF.replace("35", "" + tilt).replace("180", "" + azimuth)
                + "weather: {file: '%s', downscale: %s}".formatted(epw, downscale);
        double[] kw = minutes(rest);
        double kwMinutes = Arrays.stream(kw).sum();
        double centreH = IntStream.range(0, kw.length)
                        .mapToDouble(minute -> kw[minute] * (minute % 1440 + 0.5) / 60)
                        .sum()
                / kwMinutes;

        assertThat(kwMinutes / 60).isCloseTo(Double.parseDouble(pvlib[0]), withinPercentage(2));
        assertThat(pv(scenario(rest)).annualKwh()).isCloseTo(Double.parseDouble(pvlib[0]), withinPercentage(2));
        assertThat(centreH).isCloseTo(Double.parseDouble(pvlib[1]), within(5 / 60.0));
    }

    /** 8.45 % is the result of the authors' program. */
    @Test
    void downscalingRecoversHalfOfTheCurtailmentThatHoursHide() throws IOException {
        Path htw = ReferenceData.file("profiles/htw-pvprog/pvprog_input.csv.gz");
        site = "latitude: 52.21, longitude: 14.12, timezone: '+01:00'";
        String household =
                YEAR + "households: [{count: 1, demand: {file: '" + htw + "'}, pv: {kwp: 5, tilt: 35, %s}}]\n";
        Scenario measured = scenario(household.formatted("file: '" + htw + "'"));
        double[] loadKw = all(
                measured,
                profiles.demand(measured, measured.households().get(0)).kw());
        double[] kwPerKwp = all(measured, pv(measured).profile());
        double[] hours = means(kwPerKwp, 60);
        write("pv.csv", "kw_per_kwp", "2023-01-01", 60, hours.length, i -> hours[i]);

        assertThat(curtailedPct(kwPerKwp, loadKw)).isCloseTo(8.45, within(0.005));
        assertThat(curtailedPct(minutes(household.formatted("file: pv.csv")), loadKw))
                .isCloseTo(5.78, within(0.005));
        for (int seed = 1; seed <= 3; seed++) {
            double[] clouded = minutes(household.formatted("file: pv.csv, downscale: true") + "seed: " + seed);
            assertThat(curtailedPct(clouded, loadKw)).isCloseTo(8.45, within((8.45 - 5.78) / 2));
        }
    }

    /** No constant was set with this station in view. Its ten-minute values are the truth that its hours hide. */
    @Test
    void downscalingRecoversHalfOfTheTenMinutePeaksAtAnotherStation() throws IOException {
        Path dwd = ReferenceData.file("weather/produkt_zehn_min_sd_20200101_20201231_05705.txt.gz");
        site = "latitude: 49.77, longitude: 9.96, timezone: UTC";
        String year = "period: {start: 2020-01-01, days: 365}\n" + ROOF
                + "weather: {gaps: repeat, file: '%s', downscale: %s}";
        Scenario measured = scenario(year.formatted(dwd, false));
        WeatherFile file = requireNonNull(measured.weather());
        AlignedWeather laid = AlignedWeather.of(
                WeatherFiles.read(file, null, note -> {}),
                file,
                file.gaps(),
                new Sun(49.77, 9.96),
                measured.period(),
                note -> {});
        double[] tenMinutes = Arrays.copyOf(laid.globalWm2().values(), 365 * 144);
        double[] hours = means(tenMinutes, 6);
        write("ten.csv", "ghi", "2020-01-01", 10, tenMinutes.length, i -> tenMinutes[i]);
        write("hours.csv", "ghi", "2020-01-01", 60, hours.length, i -> hours[i]);

        double truth = excess(means(minutes(year.formatted("ten.csv", false)), 10), 0.6);
        double smooth = excess(means(minutes(year.formatted("hours.csv", false)), 10), 0.6);
        double clouded = excess(means(minutes(year.formatted("hours.csv", true)), 10), 0.6);
        assertThat(clouded).isCloseTo(truth, within((truth - smooth) / 2));

        double[] hourlyKw = means(minutes(year.formatted("ten.csv", false)), 60);
        write("pv.csv", "kw", "2020-01-01", 60, hourlyKw.length, i -> hourlyKw[i]);
        String plant = year.replaceFirst("(?s)}}].*", ", file: pv.csv, downscale: true}}]");
        double cloudedPv = excess(means(minutes(plant), 10), 0.6);
        assertThat(cloudedPv).isCloseTo(truth, within((truth - 6 * excess(hourlyKw, 0.6)) / 2));
    }

    private static double curtailedPct(double[] kwPerKwp, double[] loadKw) {
        return IntStream.range(0, loadKw.length)
                        .mapToDouble(minute -> Math.max(0, 5 * kwPerKwp[minute] - loadKw[minute] - 2.5))
                        .sum()
                / (5 * Arrays.stream(kwPerKwp).sum())
                * 100;
    }

    private static double excess(double[] kw, double capKw) {
        return Arrays.stream(kw).map(value -> Math.max(0, value - capKw)).sum();
    }

    /** A day's intervals under a broken sky, lit from 06:00 to 18:00. */
    private static double[] broken(int count, double peak) {
        SplittableRandom random = new SplittableRandom(count);
        return IntStream.range(0, count)
                .mapToDouble(
                        i -> Math.max(0, -Math.cos(2 * Math.PI * (i + 0.5) / count)) * peak * random.nextDouble(0.4, 1))
                .toArray();
    }

    private static double[] means(double[] values, int length) {
        return IntStream.range(0, values.length / length)
                .mapToDouble(
                        i -> Arrays.stream(values, i * length, (i + 1) * length).sum() / length)
                .toArray();
    }

    private void write(String name, String columns, String day, int minutes, int count, IntFunction<Object> cells)
            throws IOException {
        LocalDateTime start = LocalDateTime.parse(day + "T00:00");
        Files.writeString(
                folder.resolve(name),
                IntStream.range(0, count)
                        .mapToObj(i -> start.plusMinutes((long) i * minutes) + "," + cells.apply(i))
                        .collect(Collectors.joining("\n", "time," + columns + "\n", "\n")));
    }

    private Scenario scenario(String rest) throws IOException {
        Path file = Files.writeString(folder.resolve("case.yaml"), "format: 1\nsite: {" + site + "}\n" + rest);
        return CaseReader.read(file, List.of()).scenarios().get(0);
    }

    private PvOutput pv(Scenario scenario) {
        return profiles.pv(scenario, requireNonNull(scenario.households().get(0).pv()));
    }

    private double[] minutes(String rest) throws IOException {
        Scenario scenario = scenario(rest);
        return all(scenario, pv(scenario).profile());
    }

    private static double[] all(Scenario scenario, Profile profile) {
        double[] values = new double[scenario.period().steps()];
        profile.fill(0, values.length, values);
        return values;
    }
}
