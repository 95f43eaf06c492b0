package org.feedcap.controllers.internal.strategies;

import static org.feedcap.controllers.internal.household.HouseholdParameters.PV_KWP;

import java.util.function.Supplier;
import org.feedcap.controllers.Situation;
import org.feedcap.controllers.Strategy;
import org.feedcap.controllers.internal.household.StateExchange;
import org.feedcap.controllers.internal.household.Stateful;
import org.feedcap.controllers.internal.household.StrategyContext;
import org.feedcap.controllers.internal.household.StrategyType;
import org.feedcap.controllers.internal.persistence.FadingLoad;
import org.feedcap.controllers.internal.persistence.Persistence;
import org.feedcap.controllers.internal.persistence.ScaledEnvelope;
import org.feedcap.controllers.internal.settings.Settings;

/** Rascon, Resch, Bühler and Sumper, section 2.5.3, which is HTW Berlin's PVprog. */
final class AdaptivePersistence implements Strategy, Stateful {
    static final StrategyType TYPE = new StrategyType(
            "adaptive-persistence",
            "Plans a feed-in limit from the last ten days' PV and the last three hours' weather.",
            LimitPlan.PARAMETERS,
            LimitPlan.FORECASTS,
            AdaptivePersistence::new);

    private final LimitPlan plan;

    private AdaptivePersistence(Settings settings, StrategyContext context) {
        Supplier<Persistence> pv = () -> new ScaledEnvelope(new ClearSky(settings, context), settings.get(PV_KWP));
        plan = new LimitPlan(settings, new ExpectedSurplus(settings, context, pv, FadingLoad::new));
    }

    @Override
    public double requestKw(Situation now) {
        double surplusKw = now.surplusKw();
        if (!plan.update(now)) {
            return surplusKw;
        }
        boolean charges = plan.plannedChargeKw() > 0 || surplusKw > plan.highestFeedInKw();
        return Reserve.atLeastWhatTheCapCuts(
                now, charges ? Math.max(0, plan.plannedChargeKw() + surplusKw - plan.forecastSurplusKw()) : 0);
    }

    @Override
    public void exchange(StateExchange state) {
        plan.exchange(state);
    }
}
