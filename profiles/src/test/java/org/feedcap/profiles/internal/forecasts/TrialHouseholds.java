package org.feedcap.profiles.internal.forecasts;

import static org.feedcap.controllers.internal.household.HouseholdParameters.AZIMUTH;
import static org.feedcap.controllers.internal.household.HouseholdParameters.LATITUDE;
import static org.feedcap.controllers.internal.household.HouseholdParameters.LONGITUDE;
import static org.feedcap.controllers.internal.household.HouseholdParameters.TILT;
import static org.feedcap.controllers.internal.household.HouseholdParameters.UTC_OFFSET_H;
import static org.feedcap.scenario.internal.model.DemandSpec.Type.AIR_CONDITIONING;
import static org.feedcap.scenario.internal.model.DemandSpec.Type.BUSINESS;
import static org.feedcap.scenario.internal.model.DemandSpec.Type.DAY_ACTIVE;
import static org.feedcap.scenario.internal.model.DemandSpec.Type.HEAT_PUMP;
import static org.feedcap.scenario.internal.model.DemandSpec.Type.NIGHT_ACTIVE;
import static org.feedcap.scenario.internal.model.DemandSpec.Type.STANDARD;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.feedcap.controllers.internal.forecast.ArrayForecast;
import org.feedcap.controllers.internal.settings.Settings;
import org.feedcap.profiles.internal.generated.GeneratedDemand;
import org.feedcap.profiles.internal.generated.GeneratedWeather;
import org.feedcap.profiles.internal.generated.SiteConditions;
import org.feedcap.profiles.internal.weather.PvArray;
import org.feedcap.scenario.internal.model.DemandSpec;
import org.feedcap.scenario.internal.model.Period;
import org.feedcap.scenario.internal.model.Site;
import org.feedcap.testkit.ReferenceData;

/**
 * The households on which the constants of our own strategies were chosen, and the others on which they are tested.
 */
final class TrialHouseholds {
    private static final int DAYS = 365;

    private TrialHouseholds() {}

    static List<TrialHousehold> forChoosing() {
        return List.of(
                generated("Augsburg", 48.4, 10.9, 30, 180, STANDARD, 4500, 60).sized(6, 6, 0.5),
                generated("Hamburg", 53.6, 10.0, 40, 160, NIGHT_ACTIVE, 3500, 60)
                        .sized(4, 5, 0.5),
                generated("Lyon", 45.8, 4.8, 25, 220, DAY_ACTIVE, 6000, 60).sized(6, 4, 0.6),
                generated("Prague", 50.1, 14.4, 35, 180, HEAT_PUMP, 7000, 300).sized(8, 10, 0.4),
                generated("Adelaide", -34.9, 138.6, 25, 0, AIR_CONDITIONING, 6000, 300)
                        .sized(6, 10, 0.5),
                generated("Utrecht", 52.1, 5.1, 35, 130, STANDARD, 3000, 3600).sized(4, 4, 0.4),
                lemlab(1, 2763).sized(6, 6, 0.4),
                lemlab(2, 3114).sized(4, 4, 0.5),
                lemlab(2, 4437).sized(8, 12, 0.4),
                lemlab(3, 3461).sized(6, 6, 0.6),
                lemlab(3, 4712).sized(4, 4, 0.5),
                lemlab(4, 3985).sized(6, 4, 0.5));
    }

    /** No generated site, PV plant or load is also in {@link #forChoosing()}. */
    static List<TrialHousehold> testSet() {
        TrialHousehold htw = htw();
        Stream<TrialHousehold> sizes = Stream.of(
                htw.sized(5, 5, 0.5), htw.sized(5, 2.5, 0.7), htw.sized(10, 7.5, 0.55), htw.sized(7, 14, 0.3));
        return Stream.concat(sizes, unseen().stream()).toList();
    }

    /** The test households but HTW Berlin, which helped to choose the constants of {@code adaptive-plan}. */
    static List<TrialHousehold> unseen() {
        return List.of(
                lemlab(5, 2925).sized(7, 5, 0.35),
                lemlab(6, 3848).sized(5, 5, 0.5),
                lemlab(6, 5027).sized(10, 15, 0.7),
                lemlab(7, 3296).sized(5, 7.5, 0.3),
                lemlab(8, 4286).sized(9, 9, 0.45),
                generated("Oslo", 59.9, 10.8, 40, 180, HEAT_PUMP, 9000, 60).sized(10, 7, 0.5),
                generated("Manchester", 53.5, -2.2, 35, 250, STANDARD, 3200, 60).sized(3.5, 5, 0.35),
                generated("Seville", 37.4, -6.0, 20, 180, AIR_CONDITIONING, 5000, 60)
                        .sized(5, 5, 0.7),
                generated("Denver", 39.7, -105.0, 30, 110, NIGHT_ACTIVE, 8000, 900)
                        .sized(7, 13, 0.45),
                generated("Nairobi", -1.3, 36.8, 10, 0, DAY_ACTIVE, 3000, 300).sized(3, 3, 0.55),
                generated("Christchurch", -43.5, 172.6, 30, 0, STANDARD, 7000, 3600)
                        .sized(7, 7, 0.3),
                generated("Vienna", 48.2, 16.4, 15, 180, BUSINESS, 30_000, 900).sized(30, 20, 0.45));
    }

    /** The name is the seed. */
    private static TrialHousehold generated(
            String name,
            double latitude,
            double longitude,
            double tilt,
            double azimuth,
            DemandSpec.Type type,
            double annualKwh,
            int stepS) {
        Site site = new Site(latitude, longitude, ZoneOffset.ofHours((int) Math.round(longitude / 15)), false);
        Period period = Period.of(site.zone(), LocalDate.of(2023, 1, 1), DAYS, stepS);
        double[] pv = new double[DAYS * 1440];
        double[] load = new double[pv.length];
        long firstMinute = period.startEpochS() / 60;
        new PvArray(new GeneratedWeather(site, name.hashCode()), tilt, azimuth)
                .fillKwPerKwp(firstMinute, pv.length, pv);
        new GeneratedDemand(new SiteConditions(site, name.hashCode()), name, type, annualKwh)
                .fillKw(firstMinute, load.length, load);
        String label = name + ", " + type.name().toLowerCase(Locale.ROOT).replace('_', ' ');
        return new TrialHousehold(
                label,
                roof(latitude, longitude, tilt, azimuth, period),
                period,
                inSteps(pv, period),
                inSteps(load, period));
    }

    private static double[] inSteps(double[] minutes, Period period) {
        double[] means = new double[period.steps()];
        double width = period.stepS() / 60.0;
        ArrayForecast.resample(minutes, 0, width, means);
        return means;
    }

    /** Their sites and roofs are not published, so the strategies are told Munich, 30 degrees, south. */
    private static TrialHousehold lemlab(int plant, int household) {
        Period period = Period.of(ZoneOffset.ofHours(1), LocalDate.of(2021, 1, 1), DAYS, 900);
        Function<String, double[]> read = file -> rows("lemlab-households/" + file).stream()
                .filter(cells -> Double.parseDouble(cells[0]) >= period.startEpochS())
                .limit(period.steps())
                .mapToDouble(cells -> Double.parseDouble(cells[1]))
                .toArray();
        double[] loadKw = Arrays.stream(read.apply("hh/hh_" + household + "_0.csv.gz"))
                .map(w -> w / 1000)
                .toArray();
        return new TrialHousehold(
                "lemlab PV " + plant + ", household " + household,
                roof(48.1, 11.6, 30, 180, period),
                period,
                read.apply("pv/pv_" + plant + "_pu.csv.gz"),
                loadKw);
    }

    static TrialHousehold htw() {
        Period period = Period.of(ZoneOffset.ofHours(1), LocalDate.of(2013, 1, 1), DAYS, 60);
        List<String[]> rows = rows("htw-pvprog/pvprog_input.csv.gz");
        return new TrialHousehold(
                "HTW Berlin",
                roof(52.21, 14.12, 35, 180, period),
                period,
                rows.stream().mapToDouble(cells -> Double.parseDouble(cells[2])).toArray(),
                rows.stream()
                        .mapToDouble(cells -> Double.parseDouble(cells[1]) / 1000)
                        .toArray());
    }

    private static Settings roof(double latitude, double longitude, double tilt, double azimuth, Period period) {
        return Settings.DEFAULTS
                .with(LATITUDE, latitude)
                .with(LONGITUDE, longitude)
                .with(TILT, tilt)
                .with(AZIMUTH, azimuth)
                .with(UTC_OFFSET_H, period.standardOffsetH());
    }

    private static List<String[]> rows(String file) {
        try (var bytes = new GZIPInputStream(Files.newInputStream(ReferenceData.file("profiles/" + file)))) {
            return new String(bytes.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .skip(1)
                    .map(line -> line.split(","))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
