package org.feedcap.study.internal.downscaling;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.feedcap.controllers.internal.sun.Sun;
import org.feedcap.study.internal.casefile.Period;
import org.feedcap.study.internal.casefile.SeriesFile;
import org.feedcap.study.internal.casefile.SeriesFile.Gaps;
import org.feedcap.study.internal.casefile.WeatherFile;
import org.feedcap.study.internal.series.LaidSeries;
import org.feedcap.study.internal.series.Placement;
import org.feedcap.study.internal.series.Series;
import org.feedcap.study.internal.weatherfiles.WeatherRecord;
import org.jspecify.annotations.Nullable;

/** A weather file laid onto a period. The diffuse and the direct light are negative where they are not known. */
public record LaidWeather(
        LaidSeries globalWm2,
        @Nullable LaidSeries diffuseWm2,
        @Nullable LaidSeries directNormalWm2,
        @Nullable LaidSeries airC) {
    /** Stays negative when it is averaged with known values. */
    private static final double UNKNOWN = -1e9;

    /** Leaves the record as it is. */
    public static LaidWeather of(
            WeatherRecord weather, WeatherFile spec, Gaps gaps, Sun sun, Period period, Consumer<String> notes) {
        Series whole = darkAtNight(weather.globalWm2(), sun);
        Series global = whole.trimmed();
        Layer layer = new Layer(spec, period, weather.typicalYear());
        Series diffuse = weather.diffuseWm2();
        Series direct = weather.directNormalWm2();
        Series air = weather.airC();
        LaidSeries laidDiffuse = diffuse == null ? null : layer.lay(beside(diffuse, global), Gaps.REPEAT, note -> {});
        LaidSeries laidDirect = direct == null ? null : layer.lay(beside(direct, global), Gaps.REPEAT, note -> {});
        return new LaidWeather(
                layer.lay(global, gaps, notes),
                laidDiffuse,
                laidDirect,
                air == null
                        ? null
                        : layer.lay(air.withValues(air.values().clone()).trimmed(), Gaps.REPEAT, notes));
    }

    private record Layer(WeatherFile spec, Period period, boolean typicalYear) {
        LaidSeries lay(Series series, Gaps gaps, Consumer<String> notes) {
            SeriesFile file = new SeriesFile(
                    spec.file().toString(),
                    List.of(spec.file()),
                    null,
                    null,
                    null,
                    null,
                    null,
                    gaps,
                    false,
                    null,
                    0,
                    spec.location());
            return new Placement(series, file, period, notes).lay(typicalYear);
        }
    }

    /** Many stations report nothing while the sun is down. */
    private static Series darkAtNight(Series light, Sun sun) {
        double[] wm2 = light.values().clone();
        for (int i = 0; i < wm2.length; i++) {
            if (Double.isNaN(wm2[i])
                    && sun.direction((double) light.epochS(i)).up() <= 0
                    && sun.direction((double) light.epochS(i + 1)).up() <= 0) {
                wm2[i] = 0;
            }
        }
        return light.withValues(wm2);
    }

    /** Cut to the global light's time, and with no gap to fill. */
    private static Series beside(Series part, Series global) {
        int lead = (int) ((global.startEpochS() - part.startEpochS()) / part.stepS());
        double[] wm2 = new double[global.values().length];
        Arrays.setAll(
                wm2,
                i -> Double.isNaN(part.values()[lead + i] + global.values()[i]) ? UNKNOWN : part.values()[lead + i]);
        return global.withValues(wm2);
    }
}
