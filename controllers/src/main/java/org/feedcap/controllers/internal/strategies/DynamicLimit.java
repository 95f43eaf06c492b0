package org.feedcap.controllers.internal.strategies;

import org.feedcap.controllers.Situation;
import org.feedcap.controllers.Strategy;
import org.feedcap.controllers.internal.household.StateExchange;
import org.feedcap.controllers.internal.household.Stateful;
import org.feedcap.controllers.internal.household.StrategyContext;
import org.feedcap.controllers.internal.household.StrategyType;
import org.feedcap.controllers.internal.persistence.WeekdayMean;
import org.feedcap.controllers.internal.settings.Settings;

/** Weniger, Bergner and Quaschning, sections III.D and III.E. */
final class DynamicLimit implements Strategy, Stateful {
    static final StrategyType TYPE = new StrategyType(
            "dynamic-limit",
            "Feeds in up to the lowest limit at which the forecast surplus still fills the battery.",
            LimitPlan.PARAMETERS,
            LimitPlan.FORECASTS,
            DynamicLimit::new);

    private final LimitPlan plan;

    private DynamicLimit(Settings settings, StrategyContext context) {
        plan = new LimitPlan(settings, new ExpectedSurplus(settings, context, WeekdayMean::new));
    }

    @Override
    public double requestKw(Situation now) {
        if (!plan.update(now)) {
            return now.surplusKw();
        }
        return Reserve.atLeastWhatTheCapCuts(
                now, Math.max(0, plan.plannedChargeKw() + now.surplusKw() - plan.forecastSurplusKw()));
    }

    @Override
    public void exchange(StateExchange state) {
        plan.exchange(state);
    }
}
