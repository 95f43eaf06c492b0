package org.feedcap.controllers.internal.forecast;

import java.util.List;
import org.feedcap.controllers.internal.settings.Parameter;
import org.feedcap.controllers.internal.settings.Settings;

/**
 * Which forecasts a strategy takes.
 *
 * @param powerDefault where PV and load forecasts come from in a case that does not say
 * @param priceDefault likewise for prices
 * @param horizon the strategy's parameter that says how far it looks ahead
 * @param takesHolidays whether its load persistence learns {@link Holidays} apart from other days
 */
public record ForecastUse(
        List<ForecastQuantity> quantities,
        Source powerDefault,
        Source priceDefault,
        Parameter horizon,
        boolean takesHolidays) {
    public static final ForecastUse NONE =
            new ForecastUse(List.of(), Source.PERSISTENCE, Parameter.duration("horizon", 0, 0, 0, ""), false);

    /** The relative error of a noisy forecast unless stated: now, and at the horizon (Voulis, Warnier and Brazier). */
    public static final double NOISY_ERROR_NOW = 0.05;

    public static final double NOISY_ERROR_AT_HORIZON = 0.2;

    /** The choices that need no file. An FMU without forecast inputs knows only its past, whatever the default. */
    public enum Source {
        PERSISTENCE,
        PERFECT,
        NOISY,
        DAY_AHEAD
    }

    /** Prices are known by default, as tariffs are published ahead. */
    public ForecastUse(
            List<ForecastQuantity> quantities, Source powerDefault, Parameter horizon, boolean takesHolidays) {
        this(quantities, powerDefault, Source.PERFECT, horizon, takesHolidays);
    }

    /** Takes only prices, and by default only those that a day-ahead market has published. */
    public static ForecastUse publishedPrices(Parameter horizon) {
        List<ForecastQuantity> prices = List.of(ForecastQuantity.BUY_PRICE, ForecastQuantity.SELL_PRICE);
        return new ForecastUse(prices, Source.PERSISTENCE, Source.DAY_AHEAD, horizon, false);
    }

    public static ForecastUse pvAndLoad(Source byDefault, Parameter horizon) {
        return new ForecastUse(List.of(ForecastQuantity.PV, ForecastQuantity.LOAD), byDefault, horizon, false);
    }

    public boolean takes(ForecastQuantity quantity) {
        return quantities.contains(quantity);
    }

    public Source defaultFor(ForecastQuantity quantity) {
        return quantity.isPrice() ? priceDefault : powerDefault;
    }

    public double horizonH(Settings settings) {
        return quantities.isEmpty() ? 0 : settings.get(horizon);
    }
}
