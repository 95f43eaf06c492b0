package org.feedcap.profiles.internal.generated;

import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Arrays;
import org.feedcap.profiles.internal.weather.PvArray;
import org.feedcap.scenario.internal.model.DemandSpec;
import org.feedcap.scenario.internal.model.Site;

/** The minutes of 2023, which began on a Sunday. */
final class Years {
    static final int MINUTES = 365 * 1440;
    static final Site LINDENBERG = site(52.21, 14.12, "+01:00");
    static final Site SYDNEY = site(-33.87, 151.21, "Australia/Sydney");
    static final Site SINGAPORE = site(1.35, 103.82, "Asia/Singapore");

    private Years() {}

    static Site site(double latitudeDeg, double longitudeDeg, String zone) {
        return new Site(latitudeDeg, longitudeDeg, ZoneId.of(zone), false);
    }

    static long midnight(Site site, String date) {
        return LocalDate.parse(date).atStartOfDay(site.zone()).toEpochSecond() / 60;
    }

    static double[] pv(Site site, long seed, double tiltDeg, double azimuthDeg) {
        double[] kwPerKwp = new double[MINUTES];
        new PvArray(new GeneratedWeather(site, seed), tiltDeg, azimuthDeg)
                .fillKwPerKwp(midnight(site, "2023-01-01"), MINUTES, kwPerKwp);
        return kwPerKwp;
    }

    static double[] demand(Site site, long seed, String name, DemandSpec.Type type, double annualKwh) {
        double[] kw = new double[MINUTES];
        new GeneratedDemand(new SiteConditions(site, seed), name, type, annualKwh)
                .fillKw(midnight(site, "2023-01-01"), MINUTES, kw);
        return kw;
    }

    static double kwh(double[] kw) {
        double sum = 0;
        for (double value : kw) {
            sum += value;
        }
        return sum / 60;
    }

    static double kwh(double[] kw, int firstDay, int days) {
        return kwh(Arrays.copyOfRange(kw, firstDay * 1440, (firstDay + days) * 1440));
    }

    /** The share of the energy that falls between two hours of each 24. */
    static double share(double[] kw, int fromHour, int toHour) {
        double sum = 0;
        for (int minute = 0; minute < kw.length; minute++) {
            int hour = minute / 60 % 24;
            sum += hour >= fromHour && hour < toHour ? kw[minute] : 0;
        }
        return sum / 60 / kwh(kw);
    }

    /** Pearson's coefficient. */
    static double correlation(double[] a, double[] b) {
        double meanA = Arrays.stream(a).average().orElseThrow();
        double meanB = Arrays.stream(b).average().orElseThrow();
        double ab = 0;
        double aa = 0;
        double bb = 0;
        for (int i = 0; i < a.length; i++) {
            ab += (a[i] - meanA) * (b[i] - meanB);
            aa += (a[i] - meanA) * (a[i] - meanA);
            bb += (b[i] - meanB) * (b[i] - meanB);
        }
        return ab / Math.sqrt(aa * bb);
    }
}
