package org.feedcap.controllers.internal.strategies;

import java.util.Optional;
import java.util.function.Supplier;
import org.feedcap.controllers.internal.forecast.Forecast;
import org.feedcap.controllers.internal.forecast.ForecastQuantity;
import org.feedcap.controllers.internal.household.StateExchange;
import org.feedcap.controllers.internal.household.Stateful;
import org.feedcap.controllers.internal.household.StrategyContext;
import org.feedcap.controllers.internal.persistence.Persistence;
import org.jspecify.annotations.Nullable;

/** What a strategy expects of one quantity: the outside forecast if there is one, or else its own persistence. */
final class Expectation implements Stateful {
    private final Forecast forecast;
    private final @Nullable Persistence persistence;

    Expectation(StrategyContext context, ForecastQuantity quantity, Supplier<Persistence> fallback) {
        Optional<Forecast> outside = context.forecast(quantity);
        if (outside.isPresent()) {
            persistence = null;
            forecast = outside.get();
        } else {
            persistence = fallback.get();
            forecast = persistence;
        }
    }

    boolean isFromOutside() {
        return persistence == null;
    }

    /** To be called in every step. */
    void observe(double epochS, double value) {
        if (persistence != null) {
            persistence.observe(epochS, value);
        }
    }

    void fill(double nowEpochS, double slotS, double[] means) {
        forecast.fill(nowEpochS, slotS, means);
    }

    @Override
    public void exchange(StateExchange state) {
        if (persistence != null) {
            persistence.exchange(state);
        }
    }
}
