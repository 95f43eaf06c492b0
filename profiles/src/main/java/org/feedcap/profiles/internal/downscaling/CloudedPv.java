package org.feedcap.profiles.internal.downscaling;

import static org.feedcap.profiles.internal.downscaling.MeasuredWeather.HIGHEST_INDEX;
import static org.feedcap.profiles.internal.downscaling.MeasuredWeather.beside;

import java.util.Arrays;
import java.util.List;
import org.feedcap.controllers.internal.sun.Sun;
import org.feedcap.profiles.internal.generated.Clouds;
import org.feedcap.profiles.internal.series.AlignedSeries;
import org.feedcap.profiles.internal.weather.ClearDay;
import org.feedcap.profiles.internal.weather.PvArray;
import org.feedcap.profiles.internal.weather.RecentDays;
import org.feedcap.profiles.internal.weather.SolarDays;
import org.feedcap.profiles.internal.weather.Weather;
import org.feedcap.profiles.internal.weather.WeatherDay;
import org.feedcap.scenario.internal.model.Site;

/** A coarse PV series with clouds: each interval's share of a cloudless day's power says how cloudy it was. */
public final class CloudedPv {
    private static final int DAYS_KEPT = 16;
    private static final double MILD_AIR_C = 15;

    private static final double HIGH_KW_PER_KWP = 0.3;

    /** A shorter series may hold no cloudless hour. */
    private static final int FEWEST_DAYS = 30;

    private final AlignedSeries series;
    private final Clouds clouds;
    private final Cloudless cloudless;
    private final PvArray reference;
    private final long firstDay;
    private final double[] kwpByDay;
    private final RecentDays<double[]> recent = new RecentDays<>(DAYS_KEPT, this::minutes);

    /** The orientation is that of the plant that was measured. */
    public CloudedPv(AlignedSeries series, Site site, double tiltDeg, double azimuthDeg, Clouds clouds) {
        this.series = series;
        this.clouds = clouds;
        cloudless = new Cloudless(new Sun(site.latitudeDeg(), site.longitudeDeg()), new SolarDays(site.longitudeDeg()));
        reference = new PvArray(cloudless, tiltDeg, azimuthDeg);
        firstDay = cloudless.days().dayAt(series.startEpochS() / 60);
        kwpByDay = apparentKwp();
    }

    /** One mean for each minute, in the series' unit. */
    public void fill(long firstEpochMinute, int count, double[] into) {
        cloudless.days().fill(recent::get, firstEpochMinute, count, into);
    }

    /** For each day, the size of the reference plant that gives the series' cloudless hours. */
    private double[] apparentKwp() {
        int dayCount = (int) ((long) series.values().length * series.stepS() / 86_400);
        if (series.perKwp() && dayCount < FEWEST_DAYS) {
            return new double[] {1};
        }
        CloudlessLevel level = new CloudlessLevel();
        for (long day = firstDay; day < firstDay + dayCount; day++) {
            double[] clearKw = referenceKwPerKwp(day);
            double leastKw =
                    Math.min(HIGH_KW_PER_KWP, Arrays.stream(clearKw).max().orElse(0) / 2);
            level.add(
                    day,
                    MeasuredInterval.of(series, cloudless.days().firstEpochMinute(day)).stream()
                            .filter(piece -> piece.sum(minute -> clearKw[minute]) > leastKw * piece.length())
                            .mapToDouble(
                                    piece -> piece.mean(series) * piece.length() / piece.sum(minute -> clearKw[minute]))
                            .toArray());
        }
        return level.on(firstDay, dayCount);
    }

    private double[] referenceKwPerKwp(long day) {
        double[] kwPerKwp = new double[SolarDays.MINUTES];
        reference.fillKwPerKwp(cloudless.days().firstEpochMinute(day), kwPerKwp.length, kwPerKwp);
        return kwPerKwp;
    }

    private double[] minutes(long day) {
        ClearDay clear = new ClearDay(cloudless.sun(), cloudless.days().firstEpochMinute(day));
        double[] clearKw = referenceKwPerKwp(day);
        double kwp = kwpByDay[(int) Math.max(0, Math.min(kwpByDay.length - 1, day - firstDay))];
        List<MeasuredInterval> pieces = MeasuredInterval.of(series, clear.firstEpochMinute());
        double[] indices = pieces.stream()
                .mapToDouble(piece -> {
                    double clearSum = kwp * piece.sum(minute -> clearKw[minute]);
                    return clearSum > 0 ? Math.min(HIGHEST_INDEX, piece.mean(series) * piece.length() / clearSum) : 0;
                })
                .toArray();
        double[] globalWm2 = new double[SolarDays.MINUTES];
        double[] unusedBeamWm2 = new double[SolarDays.MINUTES];
        double[] kw = new double[SolarDays.MINUTES];
        for (int p = 0; p < pieces.size(); p++) {
            MeasuredInterval piece = pieces.get(p);
            Clouds.Span span = new Clouds.Span(
                    piece.first(), piece.length(), beside(indices, p, -1), indices[p], beside(indices, p, 1));
            clouds.downscale(clear, span, globalWm2, unusedBeamWm2);
            for (int minute = piece.first(); minute < piece.end(); minute++) {
                double clearWm2 = clear.globalWm2(minute);
                kw[minute] = clearWm2 > 0 ? clearKw[minute] * globalWm2[minute] / clearWm2 : 0;
            }
            double shapeSum = piece.sum(minute -> kw[minute]);
            double sunlitSum = shapeSum > 0 ? indices[p] * kwp * piece.sum(minute -> clearKw[minute]) : 0;
            // What the sun's course cannot explain is spread evenly.
            double restKw = Math.max(0, piece.mean(series) - sunlitSum / piece.length());
            for (int minute = piece.first(); minute < piece.end(); minute++) {
                kw[minute] = restKw + (shapeSum > 0 ? kw[minute] * sunlitSum / shapeSum : 0);
            }
        }
        return kw;
    }

    private record Cloudless(Sun sun, SolarDays days) implements Weather {
        @Override
        public WeatherDay day(long day) {
            ClearDay clear = new ClearDay(sun, days.firstEpochMinute(day));
            WeatherDay sky = new WeatherDay(
                    clear, new double[SolarDays.MINUTES], new double[SolarDays.MINUTES], new double[SolarDays.MINUTES]);
            Arrays.setAll(sky.globalWm2(), clear::globalWm2);
            Arrays.setAll(sky.directNormalWm2(), clear::directNormalWm2);
            Arrays.fill(sky.airC(), MILD_AIR_C);
            return sky;
        }
    }
}
