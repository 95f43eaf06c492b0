package org.feedcap.controllers.internal.strategies;

import static org.feedcap.controllers.internal.persistence.Persistence.QUARTER_S;

import java.util.function.Supplier;
import org.feedcap.controllers.Situation;
import org.feedcap.controllers.internal.forecast.ForecastQuantity;
import org.feedcap.controllers.internal.household.StateExchange;
import org.feedcap.controllers.internal.household.Stateful;
import org.feedcap.controllers.internal.household.StrategyContext;
import org.feedcap.controllers.internal.persistence.Clearness;
import org.feedcap.controllers.internal.persistence.Persistence;
import org.feedcap.controllers.internal.persistence.UsualLoad;
import org.feedcap.controllers.internal.settings.Settings;

/**
 * The time ahead as {@code adaptive-plan} pictures it, slot by slot: the prices, and the surplus under four skies from
 * dull to bright. The manual says on which households the constants were chosen.
 */
final class Outlooks implements Stateful {
    static final int MOST_QUARTERS = 4 * 36;

    /** The first hour may be in quarters. */
    static final int MOST_SLOTS = MOST_QUARTERS / 4 + 3;

    static final int SKIES = 4;
    static final int FAIR = 2;
    static final int BRIGHT = 3;

    /** How likely each sky is, and by how many spreads its clearness differs from the expected one. */
    private static final double[] WEIGHT = {0.12, 0.38, 0.38, 0.12};

    private static final double[] SPREADS = {-1.4, -0.25, 0.25, 1.4};

    private static final double CLEARNESS_SPREAD = 0.35;
    private static final double DULLEST = 0.12;

    /** The brightest sky, as a share of full sun. */
    private static final double BRIGHTEST = 0.94;

    /** Full sun lies this share of the way from the clear sky to the brightest that the roof has seen of late. */
    private static final double BRIGHTEST_SEEN_WEIGHT = 0.7;

    private static final double LOWEST_FULL_SUN = 0.5;

    /** Dull skies go with a high load, so that the outlooks differ at night too. */
    private static final double LOAD_SPREAD = 0.2;

    /** Above this clearness, the sun is out for a part of the time. */
    private static final double OVERCAST = 0.4;

    /** The memories of the clearness: about an hour, eight hours, and five days of daylight. */
    private static final double[] KEPT_PER_QUARTER = {0.76, 0.97, 0.998};

    private static final int LAST_HOUR = 0;
    private static final int LAST_DAY = 1;
    private static final int USUAL = 2;

    // The weight of what was last measured, at once and by how much it fades in an hour.
    private static final double LAST_DAY_WEIGHT = 0.3;
    private static final double LAST_HOUR_WEIGHT = 0.9;
    private static final double LAST_HOUR_FADING = 0.1;
    private static final double RECENT_LOAD_WEIGHT = 0.3;
    private static final double RECENT_LOAD_FADING = 0.12;

    /** How much of the spread is gone where the last hour has the whole weight. */
    private static final double NARROWING = 0.6;

    /** Forecasts round to a billionth. */
    private static final double SAME_FORECAST_PRICE = 1e-8;

    final double[] slotH = new double[MOST_SLOTS];
    final double[] buyPrice = new double[MOST_SLOTS];
    final double[] sellPrice = new double[MOST_SLOTS];

    private final double[] clearKw = new double[MOST_SLOTS];
    private final double[] loadKw = new double[MOST_SLOTS];
    private final double[] expectedClearness = new double[MOST_SLOTS];
    private final double[] spread = new double[MOST_SLOTS];

    private final ClearSkyAhead clearSky;
    private final Clearness clearness;
    private final UsualLoad load = new UsualLoad();
    private final Expectation buy;
    private final Expectation sell;
    private final double[] loadByQuarter = new double[MOST_QUARTERS];
    private final double[] buyByQuarter = new double[MOST_QUARTERS];
    private final double[] sellByQuarter = new double[MOST_QUARTERS];

    // As of the last review.
    private double pricesFromQuarter;
    private double fullSun = 1;
    private double highestSurplusKw;

    /** 1 if neither price changes, and else 0. */
    private double flatPrices;

    Outlooks(Settings settings, StrategyContext context) {
        clearSky = new ClearSkyAhead(new ClearSky(settings, context), MOST_QUARTERS);
        clearness = new Clearness(new ClearSky(settings, context), KEPT_PER_QUARTER);
        Supplier<Persistence> yesterday = () -> new Persistence(Persistence.FirstGuess.MEAN_SO_FAR);
        buy = new Expectation(context, ForecastQuantity.BUY_PRICE, yesterday);
        sell = new Expectation(context, ForecastQuantity.SELL_PRICE, yesterday);
    }

    static double weight(int sky) {
        return WEIGHT[sky];
    }

    /** Quarter hours are counted from 1970-01-01 UTC. */
    static long quarter(Situation now) {
        return (long) Math.floor(now.epochS() / QUARTER_S + 1e-6);
    }

    /** To be called in every step. */
    void observe(Situation now) {
        double epochS = now.epochS();
        clearness.observe(epochS, now.pvKw());
        load.observe(epochS, now.loadKw());
        buy.observe(epochS, now.buyPrice());
        sell.observe(epochS, now.sellPrice());
    }

    /** Reads the prices and the level of full sun. They serve until the next review, for up to {@link #MOST_QUARTERS}. */
    void review(Situation now) {
        buy.fill(now.epochS(), QUARTER_S, buyByQuarter);
        sell.fill(now.epochS(), QUARTER_S, sellByQuarter);
        pricesFromQuarter = (double) quarter(now);
        fullSun = Math.max(LOWEST_FULL_SUN, 1 + BRIGHTEST_SEEN_WEIGHT * (clearness.brightest() - 1));
        load.fillQuarters(quarter(now), MOST_QUARTERS, loadByQuarter);
        int firstSky = clearSky.from(quarter(now));
        boolean flat = true;
        highestSurplusKw = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < MOST_QUARTERS; i++) {
            flat = flat && isSame(buyByQuarter[i], buyByQuarter[0]) && isSame(sellByQuarter[i], sellByQuarter[0]);
            double surplusKw = surplusInSunKw(clearSky.kw[firstSky + i], loadByQuarter[i]);
            highestSurplusKw = surplusKw > highestSurplusKw ? surplusKw : highestSurplusKw;
        }
        flatPrices = flat ? 1 : 0;
    }

    /** Whether both prices are expected to stay as they are. */
    boolean pricesStay(Situation now) {
        return flatPrices > 0 && isSame(now.buyPrice(), buyByQuarter[0]) && isSame(now.sellPrice(), sellByQuarter[0]);
    }

    private static boolean isSame(double price, double other) {
        return Math.abs(price - other) < SAME_FORECAST_PRICE;
    }

    /** In full sun, at any time ahead. */
    double highestSurplusKw() {
        return highestSurplusKw;
    }

    double surplusInSunKw(int slot) {
        return surplusInSunKw(clearKw[slot], loadKw[slot]);
    }

    private double surplusInSunKw(double clearSkyKw, double usualLoadKw) {
        return fullSun * clearSkyKw - DayAhead.STEADY_LOAD_SHARE * usualLoadKw;
    }

    /**
     * Fills the slots, and returns how many there are. After the single quarter hours they are hours, of which the
     * first may be short.
     */
    int lookAhead(Situation now, long fromQuarter, int singleQuarters, int quarters) {
        load.fillQuarters(fromQuarter, quarters, loadByQuarter);
        int firstSky = clearSky.from(fromQuarter);
        int firstPrice = (int) (fromQuarter - pricesFromQuarter);
        int slots = 0;
        for (int from = 0; from < quarters; slots++) {
            int width = from < singleQuarters ? 1 : (quarters - from - 1) % 4 + 1;
            slotH[slots] = 0.25 * width;
            buyPrice[slots] = mean(buyByQuarter, firstPrice + from, width);
            sellPrice[slots] = mean(sellByQuarter, firstPrice + from, width);
            loadKw[slots] = mean(loadByQuarter, from, width);
            clearKw[slots] = mean(clearSky.kw, firstSky + from, width);
            from += width;
        }
        int stepQuarters = (int) Math.max(1, Math.min(4, Math.rint(4 * now.stepH())));
        followTheLastHours(now, mean(clearSky.kw, firstSky + (int) (quarter(now) - fromQuarter), stepQuarters), slots);
        return slots;
    }

    /** The first slots are expected to be as the last hours were, and the later ones as usual. */
    private void followTheLastHours(Situation now, double clearNowKw, int slots) {
        double stepQuarters = 4 * now.stepH();
        double lastHour = clearness.valueWith(LAST_HOUR, now.pvKw() * stepQuarters, clearNowKw * stepQuarters);
        double usual = clearness.value(USUAL);
        double later = usual + LAST_DAY_WEIGHT * (clearness.value(LAST_DAY) - usual);
        double weight = clearNowKw > 0 ? LAST_HOUR_WEIGHT : 0;
        double extraLoad = RECENT_LOAD_WEIGHT * (load.recentOverUsual() - 1);
        for (int slot = 0; slot < slots; slot++) {
            expectedClearness[slot] = later + weight * (lastHour - later);
            spread[slot] = CLEARNESS_SPREAD * (1 - NARROWING * weight * weight);
            loadKw[slot] *= 1 + extraLoad;
            weight *= 1 - LAST_HOUR_FADING * slotH[slot];
            extraLoad *= 1 - RECENT_LOAD_FADING * slotH[slot];
        }
    }

    private static double mean(double[] values, int from, int count) {
        double sum = values[from];
        for (int i = 1; i < count; i++) {
            sum += values[from + i];
        }
        return sum / count;
    }

    double surplusKw(int sky, int slot) {
        return clearness(sky, slot) * clearKw[slot] - loadKw[slot] * (1 - LOAD_SPREAD * SPREADS[sky]);
    }

    /**
     * Under a broken sky the PV passes a limit although its mean may not. This is the lower limit that cuts as much from
     * the mean surplus.
     */
    double limitOnMeanKw(int sky, int slot, double limitKw) {
        double excessInSunKw = surplusInSunKw(slot) - limitKw;
        if (excessInSunKw <= 0) {
            return limitKw;
        }
        double sunshineShare = (clearness(sky, slot) - OVERCAST) / (fullSun - OVERCAST);
        double surplusKw = surplusKw(sky, slot);
        double uncutKw = surplusKw - sunshineShare * excessInSunKw;
        return sunshineShare <= 0 || surplusKw <= 0 || uncutKw > limitKw ? limitKw : uncutKw > 0 ? uncutKw : 0;
    }

    private double clearness(int sky, int slot) {
        double share = expectedClearness[slot] + SPREADS[sky] * spread[slot];
        return share < DULLEST ? DULLEST : share > BRIGHTEST * fullSun ? BRIGHTEST * fullSun : share;
    }

    @Override
    public void exchange(StateExchange state) {
        clearness.exchange(state);
        load.exchange(state);
        buy.exchange(state);
        sell.exchange(state);
        state.keep(buyByQuarter);
        state.keep(sellByQuarter);
        pricesFromQuarter = state.keep(pricesFromQuarter);
        fullSun = state.keep(fullSun);
        highestSurplusKw = state.keep(highestSurplusKw);
        flatPrices = state.keep(flatPrices);
    }
}
