package org.feedcap.controllers.internal.strategies;

import java.util.List;
import org.feedcap.controllers.Situation;
import org.feedcap.controllers.Strategy;
import org.feedcap.controllers.internal.forecast.ForecastQuantity;
import org.feedcap.controllers.internal.forecast.ForecastUse;
import org.feedcap.controllers.internal.household.PlantRatings;
import org.feedcap.controllers.internal.household.StateExchange;
import org.feedcap.controllers.internal.household.Stateful;
import org.feedcap.controllers.internal.household.StrategyContext;
import org.feedcap.controllers.internal.household.StrategyType;
import org.feedcap.controllers.internal.settings.Parameter;
import org.feedcap.controllers.internal.settings.Settings;

/** Riesen, Ballif and Wyrsch, section 2.2.2: follows the state of charge of the cheapest plan. */
final class CostOptimal implements Strategy, Stateful {
    private static final Parameter INTERVAL = Parameter.duration("interval", 24, 0.25, 168, "Time between plans.");
    private static final Parameter HORIZON = Parameter.duration("horizon", 48, 1, 168, "How far ahead the plan looks.");
    private static final Parameter RESOLUTION =
            Parameter.duration("resolution", 0.5, 1 / 60.0, 1, "Length of a slot of the plan.");

    static final StrategyType TYPE = new StrategyType(
            "cost-optimal",
            "Follows the cheapest plan for the forecast PV, load and prices.",
            List.of(INTERVAL, HORIZON, RESOLUTION),
            new ForecastUse(List.of(ForecastQuantity.values()), ForecastUse.Source.PERSISTENCE, HORIZON, true),
            CostOptimal::new);

    private final CostPlan plan;
    private final PlantRatings ratings;

    private CostOptimal(Settings settings, StrategyContext context) {
        plan = new CostPlan(settings, context, settings.get(INTERVAL), settings.get(HORIZON), settings.get(RESOLUTION));
        ratings = PlantRatings.of(settings);
    }

    @Override
    public double requestKw(Situation now) {
        plan.update(now);
        double surplusKw = now.surplusKw();
        if (surplusKw > 0) {
            if (plan.storesAll(now)) {
                return surplusKw;
            }
            double behindKwh = plan.storedAfterStepKwh(now) - now.storedKwh();
            double catchUpKw = behindKwh > 0 ? behindKwh / (ratings.storedPerCharged() * now.stepH()) : 0;
            return Reserve.atLeastWhatTheCapCuts(now, Math.max(catchUpKw, surplusKw - plan.exportLimitKw()));
        }
        double savedKwh = now.storedKwh() > 0 ? plan.savedForLaterKwh(now) : 0;
        if (savedKwh == 0) {
            return surplusKw;
        }
        return -Math.max(0, now.storedKwh() - savedKwh) * ratings.deliveredPerTaken() / now.stepH();
    }

    @Override
    public void exchange(StateExchange state) {
        plan.exchange(state);
    }
}
