package org.feedcap.controllers.internal.strategies;

import java.util.List;
import org.feedcap.controllers.Situation;
import org.feedcap.controllers.Strategy;
import org.feedcap.controllers.internal.forecast.ForecastUse;
import org.feedcap.controllers.internal.household.PlantRatings;
import org.feedcap.controllers.internal.household.StateExchange;
import org.feedcap.controllers.internal.household.Stateful;
import org.feedcap.controllers.internal.household.StrategyContext;
import org.feedcap.controllers.internal.household.StrategyType;
import org.feedcap.controllers.internal.persistence.WeekdayMean;
import org.feedcap.controllers.internal.settings.Parameter;
import org.feedcap.controllers.internal.settings.Settings;

/** Voulis, Warnier and Brazier, section II.B. */
final class PeakShaving implements Strategy, Stateful {
    private static final Parameter HORIZON =
            Parameter.duration("horizon", 5, 0, 48, "How far ahead the last mismatch that is levelled starts.");
    private static final Parameter INTERVAL =
            Parameter.duration("interval", 1, 0, 6, "Time between plans; 0 for every step.");

    static final StrategyType TYPE = new StrategyType(
            "peak-shaving",
            "Levels the highest exports and imports that are forecast for the next hours.",
            List.of(HORIZON, INTERVAL),
            ForecastUse.pvAndLoad(ForecastUse.Source.NOISY, HORIZON),
            PeakShaving::new);

    private final ExpectedSurplus expectation;
    private final Replanning replanning;
    private final double deliveredPerTaken;
    private final double slotH;
    private final double[] mismatchKw;

    /** The battery takes or gives whatever lies beyond this: an export if positive, an import if negative. */
    private double levelKw;

    private PeakShaving(Settings settings, StrategyContext context) {
        expectation = new ExpectedSurplus(settings, context, WeekdayMean::new);
        replanning = new Replanning(settings, settings.get(INTERVAL));
        deliveredPerTaken = PlantRatings.of(settings).deliveredPerTaken();
        slotH = Math.max(0.25, settings.get(INTERVAL));
        mismatchKw = new double[ExpectedSurplus.slots(settings.get(HORIZON) + slotH, slotH)];
    }

    @Override
    public double requestKw(Situation now) {
        expectation.observe(now);
        if (replanning.isDue(now)) {
            level(now);
        }
        double surplusKw = now.surplusKw();
        if (surplusKw > 0 != levelKw > 0) {
            return surplusKw;
        }
        return Math.abs(surplusKw) > Math.abs(levelKw) ? surplusKw - levelKw : 0;
    }

    private void level(Situation now) {
        expectation.fill(now, slotH, mismatchKw);
        double sign = mismatchKw[0] > 0 ? 1 : -1;
        int alike = 0;
        while (alike < mismatchKw.length && sign * mismatchKw[alike] > 0) {
            mismatchKw[alike++] *= sign;
        }
        double energyKwh = sign > 0 ? now.roomKwh() : now.storedKwh() * deliveredPerTaken;
        levelKw = sign * SlotArithmetic.levelKw(mismatchKw, alike, slotH, energyKwh);
    }

    @Override
    public void exchange(StateExchange state) {
        expectation.exchange(state);
        replanning.exchange(state);
        levelKw = state.keep(levelKw);
    }
}
