package org.feedcap.profiles.internal.downscaling;

import java.util.Arrays;
import java.util.List;
import org.feedcap.controllers.internal.sun.Sun;
import org.feedcap.profiles.internal.generated.Clouds;
import org.feedcap.profiles.internal.series.AlignedSeries;
import org.feedcap.profiles.internal.weather.ClearDay;
import org.feedcap.profiles.internal.weather.RecentDays;
import org.feedcap.profiles.internal.weather.SolarDays;
import org.feedcap.profiles.internal.weather.Weather;
import org.feedcap.profiles.internal.weather.WeatherDay;
import org.feedcap.scenario.internal.model.Site;
import org.jspecify.annotations.Nullable;

/**
 * A file's weather under the site's sun. Each interval keeps its global light, and its direct light where that fits.
 */
public final class MeasuredWeather implements Weather {
    /** IEC 60076-7's yearly mean for a temperate climate. */
    public static final double UNKNOWN_AIR_C = 20;

    /** Light beyond this multiple of a clear sky's is twilight, which does not follow the sun's height. */
    static final double HIGHEST_INDEX = 1.3;

    private static final int DAYS_KEPT = 32;

    /** The beam stays under this multiple of a clear sky's, plus a margin for clean air at a low sun. */
    private static final double CLEAREST_BEAM = 1.25;

    private static final double BEAM_MARGIN_WM2 = 100;

    private final AlignedWeather laid;
    private final Sun sun;
    private final SolarDays days;
    private final @Nullable Clouds clouds;
    private final RecentDays<WeatherDay> recent = new RecentDays<>(DAYS_KEPT, this::minutes);

    /** Without clouds, an interval's light follows the clear sky's. */
    public MeasuredWeather(AlignedWeather laid, Site site, @Nullable Clouds clouds) {
        this.laid = laid;
        this.sun = new Sun(site.latitudeDeg(), site.longitudeDeg());
        this.days = new SolarDays(site.longitudeDeg());
        this.clouds = clouds;
    }

    @Override
    public SolarDays days() {
        return days;
    }

    @Override
    public WeatherDay day(long day) {
        return recent.get(day);
    }

    /** Erbs, Klein and Duffie (1982): the diffuse share of global light, by its share of that above the air. */
    static double erbsDiffuseShare(double clearness) {
        if (clearness <= 0.22) {
            return 1 - 0.09 * clearness;
        }
        double k = clearness;
        return k > 0.8 ? 0.165 : 0.9511 + k * (-0.1604 + k * (4.388 + k * (-16.638 + k * 12.336)));
    }

    /** The index of a neighbouring piece; at night, the piece's own. */
    static double beside(double[] indices, int piece, int direction) {
        int other = piece + direction;
        return other >= 0 && other < indices.length && indices[other] > 0 ? indices[other] : indices[piece];
    }

    private WeatherDay minutes(long day) {
        ClearDay clear = new ClearDay(sun, days.firstEpochMinute(day));
        WeatherDay sky = new WeatherDay(
                clear, new double[SolarDays.MINUTES], new double[SolarDays.MINUTES], new double[SolarDays.MINUTES]);
        List<MeasuredInterval> pieces = MeasuredInterval.of(laid.globalWm2(), clear.firstEpochMinute());
        double[] indices =
                pieces.stream().mapToDouble(piece -> index(clear, piece)).toArray();
        AlignedSeries air = laid.airC();
        for (int p = 0; p < pieces.size(); p++) {
            MeasuredInterval piece = pieces.get(p);
            Arrays.fill(sky.airC(), piece.first(), piece.end(), air == null ? UNKNOWN_AIR_C : piece.mean(air));
            if (clouds != null && piece.length() > 1 && indices[p] > 0) {
                Clouds.Span span = new Clouds.Span(
                        piece.first(), piece.length(), beside(indices, p, -1), indices[p], beside(indices, p, 1));
                clouds.downscale(clear, span, sky.globalWm2(), sky.directNormalWm2());
            } else {
                for (int minute = piece.first(); minute < piece.end(); minute++) {
                    sky.globalWm2()[minute] = indices[p] * clear.globalWm2(minute);
                    sky.directNormalWm2()[minute] = clear.directNormalWm2(minute);
                }
            }
            double globalWm2 = piece.mean(laid.globalWm2());
            double twilightWm2 = globalWm2 - indices[p] * piece.sum(clear::globalWm2) / piece.length();
            for (int minute = piece.first(); minute < piece.end() && twilightWm2 > 1e-9; minute++) {
                sky.globalWm2()[minute] += twilightWm2;
            }
            fitBeam(sky, piece, beamSum(clear, piece, globalWm2));
        }
        return sky;
    }

    private double index(ClearDay clear, MeasuredInterval piece) {
        double clearSum = piece.sum(clear::globalWm2);
        return clearSum > 0 ? Math.min(HIGHEST_INDEX, piece.mean(laid.globalWm2()) * piece.length() / clearSum) : 0;
    }

    /** The direct light on the horizontal, summed over the piece's minutes. */
    private double beamSum(ClearDay clear, MeasuredInterval piece, double globalWm2) {
        double upSum = piece.sum(minute -> Math.max(0, clear.sunUp(minute)));
        if (upSum <= 0) {
            return 0;
        }
        AlignedSeries diffuse = laid.diffuseWm2();
        if (diffuse != null && piece.mean(diffuse) >= 0) {
            return Math.max(0, globalWm2 - piece.mean(diffuse)) * piece.length();
        }
        AlignedSeries direct = laid.directNormalWm2();
        if (direct != null && piece.mean(direct) >= 0) {
            return piece.mean(direct) * upSum * piece.length() / piece.sum(minute -> clear.sunUp(minute) > 0 ? 1 : 0);
        }
        double globalSum = globalWm2 * piece.length();
        return globalSum * (1 - erbsDiffuseShare(globalSum / (clear.extraterrestrialWm2() * upSum)));
    }

    /** Scales the beam to its sum. What a minute cannot take goes to those with room, or else stays diffuse. */
    private static void fitBeam(WeatherDay sky, MeasuredInterval piece, double beamSum) {
        ClearDay clear = sky.clear();
        double[] beamWm2 = sky.directNormalWm2();
        double shapeSum = piece.sum(minute -> beamWm2[minute] * clear.sunUp(minute));
        double factor = shapeSum > 0 ? beamSum / shapeSum : 0;
        double leftSum = beamSum;
        double roomSum = 0;
        for (int minute = piece.first(); minute < piece.end(); minute++) {
            double mostWm2 = mostBeamWm2(sky, minute);
            beamWm2[minute] = Math.min(mostWm2, factor * beamWm2[minute]);
            leftSum -= beamWm2[minute] * clear.sunUp(minute);
            roomSum += (mostWm2 - beamWm2[minute]) * clear.sunUp(minute);
        }
        double share = leftSum > 0 && roomSum > 0 ? Math.min(1, leftSum / roomSum) : 0;
        for (int minute = piece.first(); minute < piece.end() && share > 0; minute++) {
            beamWm2[minute] += share * (mostBeamWm2(sky, minute) - beamWm2[minute]);
        }
    }

    private static double mostBeamWm2(WeatherDay sky, int minute) {
        double up = sky.clear().sunUp(minute);
        double clearestWm2 = CLEAREST_BEAM * sky.clear().directNormalWm2(minute) + BEAM_MARGIN_WM2;
        return up > 0 ? Math.min(clearestWm2, sky.globalWm2()[minute] / up) : 0;
    }
}
