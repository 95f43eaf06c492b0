package org.feedcap.profiles.internal.generated;

import org.feedcap.scenario.internal.model.Site;

/** Cloudiness and temperature hour by hour: a season that follows from the latitude, and weather on top of it. */
final class Climate {
    private static final double YEAR_DAYS = 365.2422;

    /** Days from 1 January to the northern winter's darkest and to its coldest time. */
    private static final double DARKEST_DAY = -5;

    private static final double COLDEST_DAY = 20;

    // By degrees of latitude, for lowland: cloudy tropics, a sunny subtropical belt, and dull winters beyond it.
    private static final EvenCurve FAIRNESS = new EvenCurve(0, 10, 0.05, 0.2, 0.55, 0.6, 0.3, -0.01, -0.25, -0.3, -0.3);
    private static final EvenCurve FAIRER_SUMMER = new EvenCurve(0, 10, 0, 0, 0, 0.05, 0.25, 0.38, 0.42, 0.3, 0.2);
    private static final EvenCurve MEAN_C = new EvenCurve(0, 10, 26.5, 27, 25, 20.5, 14.5, 10, 5.5, -3, -14, -20);
    private static final EvenCurve WARMER_SUMMER_K = new EvenCurve(0, 10, 0, 1.5, 4, 8, 10, 9.5, 11, 12.5, 14, 15);
    private static final EvenCurve SPELLS_K = new EvenCurve(0, 10, 0.8, 1, 1.8, 2.8, 3.3, 3.6, 4, 4.5);

    /** Oceans damp the seasons of the southern hemisphere. */
    private static final double SOUTHERN_SEASONS = 0.65;

    /** From fairness to the clear-sky index. Measured hours crowd at both ends: overcast, and cloudless. */
    private static final EvenCurve CLEAR_SKY_INDEX =
            new EvenCurve(-2.5, 0.5, 0.07, 0.12, 0.19, 0.3, 0.47, 0.7, 0.92, 1.01, 1.03, 1.04);

    /** The day's course of temperature by solar hour: lowest at dawn, highest in the afternoon. */
    private static final EvenCurve DAILY_COURSE =
            new EvenCurve(0, 3, -0.55, -0.9, -0.85, 0.1, 0.8, 1, 0.55, -0.15, -0.55);

    private static final double DAILY_PERSISTENCE = 0.35;
    private static final double HOURLY_PERSISTENCE = 0.68;
    private static final double SPELL_PERSISTENCE = 0.78;
    private static final double DAILY_FAIRNESS = 0.88;
    private static final double HOURLY_FAIRNESS = 0.68;

    private final Site site;
    private final double latitudeDeg;
    private final IndexedNoise days;
    private final IndexedNoise hours;
    private final IndexedNoise spells;

    Climate(Site site, long seed) {
        this.site = site;
        latitudeDeg = Math.abs(site.latitudeDeg());
        IndexedNoise noise = new IndexedNoise(seed);
        days = noise.branch("fair days");
        hours = noise.branch("fair hours");
        spells = noise.branch("warm spells");
    }

    /** The hour's sunlight as a share of what a clear sky would give; {@code fairer} is 0 for the latitude's own. */
    double clearSkyIndex(long epochHour, double fairer) {
        double day = solarDay(epochHour + 0.5);
        return CLEAR_SKY_INDEX.at(
                fairness(day) + fairer + HOURLY_FAIRNESS * hours.persistent(epochHour, HOURLY_PERSISTENCE));
    }

    /** At the start of the hour. */
    double airC(long epochHour) {
        double day = solarDay((double) epochHour);
        double seasonK = WARMER_SUMMER_K.at(latitudeDeg) * (site.latitudeDeg() < 0 ? SOUTHERN_SEASONS : 1);
        double summer = summer(day, COLDEST_DAY);
        double spellK = SPELLS_K.at(latitudeDeg) * betweenNoons(spells, day, SPELL_PERSISTENCE);
        double fairness = fairness(day);
        // A clear sky warms a summer's day and cools a winter's, and widens the swing between night and day.
        double skyK = 0.12 * seasonK * summer * (fairness - FAIRNESS.at(latitudeDeg));
        double swingK = (1.2 + 4.3 * CLEAR_SKY_INDEX.at(fairness)) * (1 - 0.4 * winter(day));
        double courseK = swingK * DAILY_COURSE.at(24 * (day - Math.floor(day)));
        return MEAN_C.at(latitudeDeg) + seasonK * summer + spellK + skyK + courseK;
    }

    /** From -1 in summer to 1 in winter at 50 degrees and beyond; nearer to 0 towards the equator. */
    double winter(double epochDay) {
        return -summer(epochDay, DARKEST_DAY) * Math.min(1, latitudeDeg / 50);
    }

    private double fairness(double day) {
        return FAIRNESS.at(latitudeDeg)
                + FAIRER_SUMMER.at(latitudeDeg) * summer(day, DARKEST_DAY)
                + DAILY_FAIRNESS * betweenNoons(days, day, DAILY_PERSISTENCE);
    }

    private double summer(double epochDay, double midwinterDay) {
        double northern = -Math.cos(2 * Math.PI * (epochDay - midwinterDay) / YEAR_DAYS);
        return site.latitudeDeg() < 0 ? -northern : northern;
    }

    private double solarDay(double epochHour) {
        return epochHour / 24 + site.longitudeDeg() / 360;
    }

    private static double betweenNoons(IndexedNoise noise, double day, double persistence) {
        long before = (long) Math.floor(day - 0.5);
        double share = day - 0.5 - before;
        return (1 - share) * noise.persistent(before, persistence) + share * noise.persistent(before + 1, persistence);
    }
}
