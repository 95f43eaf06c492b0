package org.feedcap.controllers.internal.strategies;

import org.feedcap.controllers.internal.forecast.ForecastQuantity;
import org.feedcap.controllers.internal.household.StrategyContext;
import org.feedcap.controllers.internal.persistence.Persistence;
import org.feedcap.controllers.internal.persistence.WeekdayMean;
import org.feedcap.controllers.internal.settings.Settings;

/** The persistence that most strategies expect the future by, for a controller that brings none of its own. */
public final class UsualPersistence {
    private UsualPersistence() {}

    public static Persistence of(ForecastQuantity quantity, Settings settings, StrategyContext context) {
        return switch (quantity) {
            case PV -> new Persistence(new ClearSky(settings, context));
            case LOAD -> new WeekdayMean();
            case BUY_PRICE, SELL_PRICE -> new Persistence(Persistence.FirstGuess.MEAN_SO_FAR);
        };
    }
}
