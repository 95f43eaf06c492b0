package org.feedcap.controllers.internal.strategies;

import static org.feedcap.controllers.internal.household.HouseholdParameters.WEAR_PER_KWH;

import java.util.List;
import org.feedcap.controllers.Situation;
import org.feedcap.controllers.Strategy;
import org.feedcap.controllers.internal.forecast.ForecastQuantity;
import org.feedcap.controllers.internal.forecast.Foresight;
import org.feedcap.controllers.internal.household.Freedoms;
import org.feedcap.controllers.internal.household.PlantRatings;
import org.feedcap.controllers.internal.household.StrategyContext;
import org.feedcap.controllers.internal.household.StrategyType;
import org.feedcap.controllers.internal.settings.Settings;

/** The yardstick: solves one {@link CostProgramme} over every step of the period, and follows it. */
final class Optimum implements Strategy {
    static final StrategyType TYPE = new StrategyType(
                    "optimum",
                    "A bound that no controller can reach: the least cost of the whole period with perfect foresight.",
                    List.of(),
                    Optimum::new)
            .trading();

    /** Less than this does not show in a cost. */
    private static final double NEGLIGIBLE_COST = 0.005;

    private final Foresight foresight;
    private final PlantRatings battery;
    private final Freedoms freedoms;
    private final double wearPerKwh;

    /** At the edges of the steps; empty until the first step. */
    private double[] storedKwh = {};

    private Optimum(Settings settings, StrategyContext context) {
        foresight = context.foresight().orElseThrow();
        battery = PlantRatings.of(settings);
        freedoms = Freedoms.of(settings);
        wearPerKwh = settings.get(WEAR_PER_KWH);
    }

    @Override
    public double requestKw(Situation now) {
        if (battery.capacityKwh() == 0) {
            return 0;
        }
        if (storedKwh.length == 0) {
            storedKwh = plan(now);
        }
        int step = (int) Math.rint((now.epochS() - foresight.startEpochS()) / (3600 * now.stepH()));
        return battery.kwToReach(storedKwh[step + 1], now);
    }

    private double[] plan(Situation first) {
        CostProgramme programme = new CostProgramme(battery, freedoms, wearPerKwh, foresight.steps(), first.stepH());
        foresight.fill(ForecastQuantity.PV, programme.surplusKw);
        double[] loadKw = new double[foresight.steps()];
        foresight.fill(ForecastQuantity.LOAD, loadKw);
        for (int step = 0; step < loadKw.length; step++) {
            programme.surplusKw[step] -= loadKw[step];
        }
        foresight.fill(ForecastQuantity.BUY_PRICE, programme.buyPrice);
        foresight.fill(ForecastQuantity.SELL_PRICE, programme.sellPrice);
        foresight.fillCapKw(programme.capKw);
        double leastCost = programme.solve(first.storedKwh(), Double.POSITIVE_INFINITY, true);
        double shortfall = costOfFollowing(programme) * first.stepH() - leastCost;
        if (shortfall > NEGLIGIBLE_COST) {
            foresight.leastCostMayBeLower(shortfall);
        }
        return programme.storedKwh;
    }

    /** The sum of each step's cost per hour. It exceeds the programme's only where a step's cost is not convex. */
    private double costOfFollowing(CostProgramme plan) {
        double sum = 0;
        for (int step = 0; step < plan.surplusKw.length; step++) {
            double batteryKw = plan.batteryKw(step);
            double gridKw =
                    Math.max(batteryKw - plan.surplusKw[step], -plan.exportLimitKw(step, Double.POSITIVE_INFINITY));
            sum += gridKw * (gridKw > 0 ? plan.buyPrice[step] : plan.sellPrice[step])
                    + wearPerKwh * Math.max(0, -batteryKw);
        }
        return sum;
    }
}
