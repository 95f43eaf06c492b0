package org.feedcap.controllers.internal.strategies;

import java.util.List;
import org.feedcap.controllers.Situation;
import org.feedcap.controllers.Strategy;
import org.feedcap.controllers.internal.forecast.ForecastQuantity;
import org.feedcap.controllers.internal.forecast.ForecastUse;
import org.feedcap.controllers.internal.household.HouseholdParameters;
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
                    CostOptimal::new)
            .trading();

    private final CostPlan plan;
    private final PlantRatings ratings;
    private final double curtailBelowPrice;
    private final double wearPerKwh;

    private CostOptimal(Settings settings, StrategyContext context) {
        plan = new CostPlan(settings, context, settings.get(INTERVAL), settings.get(HORIZON), settings.get(RESOLUTION));
        ratings = PlantRatings.of(settings);
        curtailBelowPrice = settings.get(HouseholdParameters.CURTAIL_BELOW_PRICE);
        wearPerKwh = settings.get(HouseholdParameters.WEAR_PER_KWH);
    }

    @Override
    public double requestKw(Situation now) {
        plan.update(now);
        double surplusKw = now.surplusKw();
        double ownKw = surplusKw > 0 ? chargeKw(now) : dischargeKw(now);
        if (plan.chargesFromGrid(now)) {
            return Math.max(Math.max(0, surplusKw), ratings.kwToReach(plan.storedAfterStepKwh(now), now));
        }
        if (plan.exportsFromBattery(now) && surplusKw < Math.min(plan.exportLimitKw(), now.capKw())) {
            double plannedKw = ratings.kwToReach(plan.storedAfterStepKwh(now), now);
            return Math.min(Math.min(0, ownKw), Math.max(plannedKw, surplusKw - plan.exportLimitKw()));
        }
        return ownKw;
    }

    private double chargeKw(Situation now) {
        double surplusKw = now.surplusKw();
        if (plan.storesAll(now) || now.sellPrice() < curtailBelowPrice) {
            return surplusKw;
        }
        double catchUpKw = Math.max(0, ratings.kwToReach(plan.storedAfterStepKwh(now), now));
        double plannedKw = Math.max(catchUpKw, surplusKw - plan.exportLimitKw());
        return Math.min(surplusKw, Reserve.atLeastWhatTheCapCuts(now, plannedKw));
    }

    private double dischargeKw(Situation now) {
        if (now.buyPrice() < wearPerKwh && wearPerKwh > 0) {
            return 0;
        }
        double savedKwh = now.storedKwh() > 0 ? plan.savedForLaterKwh(now) : 0;
        return savedKwh == 0
                ? now.surplusKw()
                : Math.max(now.surplusKw(), Math.min(0, ratings.kwToReach(savedKwh, now)));
    }

    @Override
    public void exchange(StateExchange state) {
        plan.exchange(state);
    }
}
