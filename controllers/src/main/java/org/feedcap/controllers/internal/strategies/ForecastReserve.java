package org.feedcap.controllers.internal.strategies;

import java.util.List;
import org.feedcap.controllers.Situation;
import org.feedcap.controllers.Strategy;
import org.feedcap.controllers.internal.forecast.ForecastUse;
import org.feedcap.controllers.internal.household.StateExchange;
import org.feedcap.controllers.internal.household.Stateful;
import org.feedcap.controllers.internal.household.StrategyContext;
import org.feedcap.controllers.internal.household.StrategyType;
import org.feedcap.controllers.internal.persistence.WeekdayMean;
import org.feedcap.controllers.internal.settings.Parameter;
import org.feedcap.controllers.internal.settings.Settings;

/** Weniger, Bergner and Quaschning, section II: the first of the two forecast-based strategies. */
final class ForecastReserve implements Strategy, Stateful {
    private static final Parameter HORIZON =
            Parameter.duration("horizon", 10, 1, 48, "How far ahead room is kept for the forecast surplus.");
    private static final Parameter INTERVAL =
            Parameter.duration("interval", 1, 0, 1, "Time between looks at the forecast; 0 for every step.");
    private static final Parameter RESOLUTION = Parameter.duration(
            "resolution", 1 / 60.0, 1 / 60.0, 1, "Length of a forecast slot. Longer slots hide short peaks.");

    static final StrategyType TYPE = new StrategyType(
            "forecast-reserve",
            "Keeps room for the surplus that is forecast above the cap.",
            List.of(HORIZON, INTERVAL, RESOLUTION),
            ForecastUse.pvAndLoad(ForecastUse.Source.PERSISTENCE, HORIZON),
            ForecastReserve::new);

    private final ExpectedSurplus expectation;
    private final Replanning replanning;
    private final double slotH;
    private final double[] surplusKw;
    private final double[] excessAheadKwh;

    private ForecastReserve(Settings settings, StrategyContext context) {
        expectation = new ExpectedSurplus(settings, context, WeekdayMean::new);
        replanning = new Replanning(settings, settings.get(INTERVAL));
        // Persistence knows nothing finer than quarter hours.
        slotH = Math.max(settings.get(RESOLUTION), expectation.isAllPersistence() ? 0.25 : 0);
        surplusKw = new double[ExpectedSurplus.slots(settings.get(HORIZON), slotH)];
        excessAheadKwh = new double[surplusKw.length + 1];
    }

    @Override
    public double requestKw(Situation now) {
        expectation.observe(now);
        if (now.surplusKw() <= 0 || now.roomKwh() <= 0 || now.expectedCapKw() == Double.POSITIVE_INFINITY) {
            return now.surplusKw();
        }
        if (replanning.isDue(now)) {
            expectation.fill(now, slotH, surplusKw);
            SlotArithmetic.sumAbove(surplusKw, now.expectedCapKw(), slotH, excessAheadKwh);
        }
        return Reserve.requestKw(now, SlotArithmetic.between(excessAheadKwh, replanning.ageAfterStepH(now) / slotH));
    }

    @Override
    public void exchange(StateExchange state) {
        expectation.exchange(state);
        replanning.exchange(state);
        state.keep(excessAheadKwh);
    }
}
