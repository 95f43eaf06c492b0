package org.feedcap.controllers.internal.household;

import java.util.List;
import org.feedcap.controllers.Strategy;
import org.feedcap.controllers.internal.forecast.ForecastUse;
import org.feedcap.controllers.internal.settings.Parameter;
import org.feedcap.controllers.internal.settings.Settings;

/**
 * The one declaration of a strategy, from which case files, help texts and FMUs learn it.
 *
 * @param parameters its own, beside {@link HouseholdParameters}
 * @param trades whether it uses a battery's {@link Freedoms}. For any other strategy the plant keeps the battery off the
 *     grid, whatever the settings allow.
 */
public record StrategyType(
        String name,
        String summary,
        List<Parameter> parameters,
        ForecastUse forecasts,
        Factory factory,
        boolean trades) {
    public StrategyType(
            String name, String summary, List<Parameter> parameters, ForecastUse forecasts, Factory factory) {
        this(name, summary, parameters, forecasts, factory, false);
    }

    /** A strategy that takes no forecast. */
    public StrategyType(String name, String summary, List<Parameter> parameters, Factory factory) {
        this(name, summary, parameters, ForecastUse.NONE, factory);
    }

    /** The same strategy, declared to charge from the grid and to export where its plant may. */
    public StrategyType trading() {
        return new StrategyType(name, summary, parameters, forecasts, factory, true);
    }

    /** Makes the strategy of one household. A strategy that remembers anything also implements {@link Stateful}. */
    @FunctionalInterface
    public interface Factory {
        Strategy create(Settings settings, StrategyContext context);
    }
}
