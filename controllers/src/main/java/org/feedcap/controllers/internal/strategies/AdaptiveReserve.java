package org.feedcap.controllers.internal.strategies;

import java.util.List;
import org.feedcap.controllers.Situation;
import org.feedcap.controllers.Strategy;
import org.feedcap.controllers.internal.household.PlantRatings;
import org.feedcap.controllers.internal.household.StateExchange;
import org.feedcap.controllers.internal.household.Stateful;
import org.feedcap.controllers.internal.household.StrategyContext;
import org.feedcap.controllers.internal.household.StrategyType;
import org.feedcap.controllers.internal.persistence.Clearness;
import org.feedcap.controllers.internal.persistence.UsualLoad;
import org.feedcap.controllers.internal.settings.Settings;

/**
 * FeedCap's own. It pictures the next 24 hours twice: a bright day says how much room the cap may need, and a dull day
 * how much room can stay empty without leaving the night short. The reserve lies between the two.
 */
final class AdaptiveReserve implements Strategy, Stateful {
    static final StrategyType TYPE = new StrategyType(
            "adaptive-reserve",
            "Keeps room for a bright day, as far as the weather so far and the household's habits call for. Needs"
                    + " no forecast.",
            List.of(ClearSky.TURBIDITY, ClearSky.PERFORMANCE_RATIO),
            AdaptiveReserve::new);

    private final Clearness clearness;
    private final UsualLoad load = new UsualLoad();
    private final DayAhead day;
    private final Replanning replanning;
    private double reserveKwh;

    private AdaptiveReserve(Settings settings, StrategyContext context) {
        clearness = new Clearness(new ClearSky(settings, context), Clearness.RECENT);
        day = new DayAhead(PlantRatings.of(settings), new ClearSky(settings, context), load);
        replanning = new Replanning(settings, 0.25);
    }

    @Override
    public double requestKw(Situation now) {
        clearness.observe(now.epochS(), now.pvKw());
        load.observe(now.epochS(), now.loadKw());
        if (now.surplusKw() <= 0 || now.roomKwh() <= 0 || now.expectedCapKw() == Double.POSITIVE_INFINITY) {
            return now.surplusKw();
        }
        if (replanning.isDue(now)) {
            // The manual says on which households these constants, and those of the day ahead, were chosen.
            day.startAfter(now);
            double neededKwh = day.roomNeededKwh(now.expectedCapKw(), Math.min(1, 0.4 + 0.65 * clearness.value(0)));
            double harmlessKwh = day.roomHarmlessKwh(0.55 * clearness.value(0));
            reserveKwh = neededKwh + 0.35 * Math.max(0, harmlessKwh - neededKwh);
        }
        return Reserve.requestKw(now, reserveKwh);
    }

    @Override
    public void exchange(StateExchange state) {
        clearness.exchange(state);
        load.exchange(state);
        replanning.exchange(state);
        reserveKwh = state.keep(reserveKwh);
    }
}
