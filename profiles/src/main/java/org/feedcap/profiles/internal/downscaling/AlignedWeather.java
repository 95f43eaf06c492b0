package org.feedcap.profiles.internal.downscaling;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.feedcap.controllers.internal.sun.Sun;
import org.feedcap.profiles.internal.series.AlignedSeries;
import org.feedcap.profiles.internal.series.PeriodAlignment;
import org.feedcap.profiles.internal.series.Series;
import org.feedcap.profiles.internal.weatherfiles.WeatherRecord;
import org.feedcap.scenario.internal.model.Period;
import org.feedcap.scenario.internal.model.SeriesFile;
import org.feedcap.scenario.internal.model.SeriesFile.Gaps;
import org.feedcap.scenario.internal.model.SeriesTurn;
import org.feedcap.scenario.internal.model.WeatherFile;
import org.jspecify.annotations.Nullable;

/** A weather file aligned with a period. The diffuse and the direct light are negative where they are not known. */
public record AlignedWeather(
        AlignedSeries globalWm2,
        @Nullable AlignedSeries diffuseWm2,
        @Nullable AlignedSeries directNormalWm2,
        @Nullable AlignedSeries airC) {
    /** Stays negative when it is averaged with known values. */
    private static final double UNKNOWN = -1e9;

    /** Leaves the record as it is. */
    public static AlignedWeather of(
            WeatherRecord weather, WeatherFile spec, Gaps gaps, Sun sun, Period period, Consumer<String> notes) {
        Series whole = darkAtNight(weather.globalWm2(), sun);
        Series global = whole.trimmed();
        Aligner aligner = new Aligner(spec, period, weather.typicalYear());
        Series diffuse = weather.diffuseWm2();
        Series direct = weather.directNormalWm2();
        Series air = weather.airC();
        AlignedSeries alignedDiffuse =
                diffuse == null ? null : aligner.align(beside(diffuse, global), Gaps.REPEAT, note -> {});
        AlignedSeries alignedDirect =
                direct == null ? null : aligner.align(beside(direct, global), Gaps.REPEAT, note -> {});
        return new AlignedWeather(
                aligner.align(global, gaps, notes),
                alignedDiffuse,
                alignedDirect,
                air == null
                        ? null
                        : aligner.align(air.withValues(air.values().clone()).trimmed(), Gaps.REPEAT, notes));
    }

    private record Aligner(WeatherFile spec, Period period, boolean typicalYear) {
        AlignedSeries align(Series series, Gaps gaps, Consumer<String> notes) {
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
                    SeriesTurn.FIRST,
                    spec.location());
            return new PeriodAlignment(series, file, period, notes).align(typicalYear);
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
