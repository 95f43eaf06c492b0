package org.feedcap.profiles.internal.weatherfiles;

import java.util.Arrays;
import java.util.Locale;
import org.feedcap.controllers.internal.sun.Sun;
import org.feedcap.input.BadInputException;
import org.feedcap.input.Problem;
import org.feedcap.profiles.internal.series.PeriodAlignment;
import org.feedcap.profiles.internal.series.Series;
import org.feedcap.scenario.internal.model.Site;
import org.jspecify.annotations.Nullable;

/** Refuses sunlight that cannot be true, by comparing it with what reaches the top of the atmosphere. */
public final class PossibleSunlight {
    private static final int DAY_S = 86_400;
    private static final int SAMPLE_S = 600;
    private static final String UNIT_REMEDY = "Set 'unit' to what the column holds, or 'ghi_column' to another column";

    /** The clearest days in the Andes let 87 % through. */
    private static final double MOST_SHARE = 0.95;

    /** Twilight, and a sensor's offset. */
    private static final double DAILY_SLACK_KWH_PER_M2 = 0.2;

    /** The top of the atmosphere over a pole at midsummer. */
    private static final double MOST_DAILY_KWH_PER_M2 = 13.5;

    /** The dullest and the sunniest places on earth have about 650 and 2,800 kWh/m2. */
    private static final double LEAST_YEARLY_KWH_PER_M2 = 550;

    private static final double MOST_YEARLY_KWH_PER_M2 = 3000;

    /** One day may be very dark, but no longer spell is: a hundredth holds for a day, a tenth for two in summer. */
    private static final double[] LEAST_SHARES = {0.01, 0.1, 0.2};

    private static final double[] SPELLS_KWH_PER_M2 = {1, 20, 1500};

    /** A clock that is wrong by some six hours puts this much of the light into the night. */
    private static final double MOST_NIGHT_SHARE = 0.25;

    private PossibleSunlight() {}

    /** The sun is that of the file's coordinates, or else the site's. */
    public static void require(WeatherRecord weather, @Nullable Site site) {
        Series global = weather.globalWm2();
        Station station = weather.station();
        Sun sun = station != null
                ? new Sun(station.latitudeDeg(), station.longitudeDeg())
                : site != null ? new Sun(site.latitudeDeg(), site.longitudeDeg()) : null;
        double[] topWm2 = sun == null ? null : topOfAtmosphereWm2(global, sun);
        requirePossibleDays(global, topWm2);
        requirePossibleYear(global);
        if (topWm2 != null && global.lengthS() >= DAY_S) {
            requirePossibleShare(global, topWm2);
        }
    }

    /** A whole day's sum does not depend on the clock. */
    private static void requirePossibleDays(Series global, double @Nullable [] topWm2) {
        int perDay = DAY_S / global.stepS();
        for (int from = 0; from + perDay <= global.values().length; from += perDay) {
            double kwhPerM2 = 0;
            double topKwhPerM2 = topWm2 == null ? MOST_DAILY_KWH_PER_M2 : 0;
            for (int i = from; i < from + perDay; i++) {
                kwhPerM2 += global.values()[i] > 0 ? global.values()[i] * global.stepS() / 3.6e6 : 0;
                topKwhPerM2 += topWm2 == null ? 0 : topWm2[i] * global.stepS() / 3.6e6;
            }
            if (kwhPerM2 > MOST_SHARE * topKwhPerM2 + DAILY_SLACK_KWH_PER_M2) {
                throw refusal(
                        global,
                        from,
                        String.format(
                                Locale.ROOT,
                                "has %.1f kWh/m2 in the 24 hours from this row, more than the sky can give: the top of"
                                        + " the atmosphere gets at most %.1f.",
                                kwhPerM2,
                                topKwhPerM2),
                        UNIT_REMEDY + ". Light on a tilted plane will not do. Check the site's latitude too.");
            }
        }
    }

    private static void requirePossibleYear(Series global) {
        double knownS = (global.values().length - global.missingSteps()) * (double) global.stepS();
        // Many stations report nothing at night, so missing values may or may not hold light.
        double leastYearly = global.integralH() / 1000 * 365 * DAY_S / global.lengthS();
        double mostYearly = leastYearly * global.lengthS() / knownS;
        boolean tooDark = mostYearly < LEAST_YEARLY_KWH_PER_M2 && 3 * knownS > global.lengthS();
        if (!PeriodAlignment.underAYear(global) && (tooDark || leastYearly > MOST_YEARLY_KWH_PER_M2)) {
            throw refusal(
                    global,
                    0,
                    String.format(
                            Locale.ROOT,
                            "comes to %.0f kWh/m2 of sunlight a year, which no place on earth gets.",
                            leastYearly),
                    UNIT_REMEDY + ".");
        }
    }

    private static void requirePossibleShare(Series global, double[] topWm2) {
        double topKwhPerM2 = 0;
        double nightKwhPerM2 = 0;
        for (int i = 0; i < topWm2.length; i++) {
            if (!Double.isNaN(global.values()[i])) {
                topKwhPerM2 += topWm2[i] * global.stepS() / 3.6e6;
                nightKwhPerM2 += topWm2[i] == 0 ? global.values()[i] * global.stepS() / 3.6e6 : 0;
            }
        }
        double kwhPerM2 = global.integralH() / 1000;
        for (int spell = 0; spell < LEAST_SHARES.length; spell++) {
            if (topKwhPerM2 >= SPELLS_KWH_PER_M2[spell] && kwhPerM2 < LEAST_SHARES[spell] * topKwhPerM2) {
                throw refusal(
                        global,
                        0,
                        String.format(
                                Locale.ROOT,
                                "comes to %.2f kWh/m2, only %.1f %% of the possible sunlight.",
                                kwhPerM2,
                                100 * kwhPerM2 / topKwhPerM2),
                        UNIT_REMEDY + ". If these few days were truly so dark, give a longer record.");
            }
        }
        double slackKwhPerM2 = DAILY_SLACK_KWH_PER_M2 * global.lengthS() / DAY_S;
        if (nightKwhPerM2 > MOST_NIGHT_SHARE * kwhPerM2 + slackKwhPerM2) {
            throw refusal(
                    global,
                    0,
                    String.format(
                            Locale.ROOT,
                            "has %.0f %% of its sunlight while the sun is down.",
                            100 * nightKwhPerM2 / kwhPerM2),
                    "Set 'timezone' to the zone of the file's stamps, which is often UTC, and check the site.");
        }
    }

    private static double[] topOfAtmosphereWm2(Series series, Sun sun) {
        double[] wm2 = sunHeights(series, sun);
        Arrays.setAll(wm2, i -> wm2[i] == 0 ? 0 : wm2[i] * Sun.extraterrestrialWm2((double) series.epochS(i)));
        return wm2;
    }

    /** For each of a series' intervals, the mean sine of the sun's elevation, which counts as 0 at night. */
    static double[] sunHeights(Series series, Sun sun) {
        double[] sines = new double[series.values().length];
        int samples = Math.max(1, series.stepS() / SAMPLE_S);
        int stride = Math.max(1, SAMPLE_S / series.stepS());
        for (int from = 0; from < sines.length; from += stride) {
            double sum = 0;
            for (int sample = 0; sample < samples; sample++) {
                double epochS = series.epochS(from) + (sample + 0.5) * stride * series.stepS() / samples;
                sum += Math.max(0, sun.direction(epochS).up());
            }
            Arrays.fill(sines, from, Math.min(sines.length, from + stride), sum / samples);
        }
        return sines;
    }

    private static BadInputException refusal(Series global, int interval, String predicate, String remedy) {
        return new BadInputException(new Problem(
                global.file().toString(),
                global.lineOf().applyAsInt(interval),
                "Column " + global.label() + " " + predicate,
                remedy));
    }
}
