package org.feedcap.controllers.internal.strategies;

import java.util.List;
import org.feedcap.controllers.Situation;
import org.feedcap.controllers.internal.forecast.ForecastUse;
import org.feedcap.controllers.internal.household.StateExchange;
import org.feedcap.controllers.internal.household.Stateful;
import org.feedcap.controllers.internal.settings.Parameter;
import org.feedcap.controllers.internal.settings.Settings;

/** The feed-in limit, at most the cap, above which the expected surplus just fills the battery. */
final class LimitPlan implements Stateful {
    static final Parameter HORIZON = Parameter.duration("horizon", 15, 0.25, 48, "How far ahead the plan looks.");
    static final Parameter INTERVAL =
            Parameter.duration("interval", 0.25, 0, 1, "Time between plans; 0 for every step.");
    static final List<Parameter> PARAMETERS = List.of(HORIZON, INTERVAL);
    static final ForecastUse FORECASTS = ForecastUse.pvAndLoad(ForecastUse.Source.PERSISTENCE, HORIZON);

    private static final double SLOT_H = 0.25;

    private final ExpectedSurplus expectation;
    private final Replanning replanning;
    private final double[] surplusKw;
    private double limitKw;
    private double forecastSurplusKw;
    private double highestSurplusKw;

    LimitPlan(Settings settings, ExpectedSurplus expectation) {
        this.expectation = expectation;
        replanning = new Replanning(settings, settings.get(INTERVAL));
        surplusKw = new double[ExpectedSurplus.slots(settings.get(HORIZON), SLOT_H)];
    }

    /** To be called in every step. Returns whether there is anything to decide: both a surplus and room for it. */
    boolean update(Situation now) {
        expectation.observe(now);
        if (now.surplusKw() <= 0 || now.roomKwh() <= 0) {
            return false;
        }
        if (replanning.isDue(now)) {
            expectation.fill(now, SLOT_H, surplusKw);
            limitKw = Math.min(
                    now.expectedCapKw(), SlotArithmetic.levelKw(surplusKw, surplusKw.length, SLOT_H, now.roomKwh()));
            forecastSurplusKw = surplusKw[0];
            highestSurplusKw = SlotArithmetic.highest(surplusKw);
        }
        return true;
    }

    double plannedChargeKw() {
        return forecastSurplusKw > limitKw ? forecastSurplusKw - limitKw : 0;
    }

    double forecastSurplusKw() {
        return forecastSurplusKw;
    }

    double highestFeedInKw() {
        return highestSurplusKw < limitKw ? highestSurplusKw : limitKw;
    }

    @Override
    public void exchange(StateExchange state) {
        expectation.exchange(state);
        replanning.exchange(state);
        limitKw = state.keep(limitKw);
        forecastSurplusKw = state.keep(forecastSurplusKw);
        highestSurplusKw = state.keep(highestSurplusKw);
    }
}
