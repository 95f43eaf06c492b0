package org.feedcap.controllers.internal.strategies;

import static org.feedcap.controllers.internal.household.HouseholdParameters.WEAR_PER_KWH;

import java.util.List;
import org.feedcap.controllers.Situation;
import org.feedcap.controllers.Strategy;
import org.feedcap.controllers.internal.forecast.ForecastUse;
import org.feedcap.controllers.internal.household.Freedoms;
import org.feedcap.controllers.internal.household.PlantRatings;
import org.feedcap.controllers.internal.household.StateExchange;
import org.feedcap.controllers.internal.household.Stateful;
import org.feedcap.controllers.internal.household.StrategyContext;
import org.feedcap.controllers.internal.household.StrategyType;
import org.feedcap.controllers.internal.settings.Parameter;
import org.feedcap.controllers.internal.settings.Settings;

/**
 * FeedCap's own, for any plant and tariff. It pictures the time ahead under several skies ({@link Outlooks}), sets the
 * export to keep below ({@link ExportTarget}), and works out what a stored kWh will be worth ({@link EnergyValue}). Each
 * step then does whatever pays at that value, with the surplus and the prices that it measures.
 */
final class AdaptivePlan implements Strategy, Stateful {
    private static final double HORIZON_H = Outlooks.MOST_QUARTERS / 4.0;

    static final StrategyType TYPE = new StrategyType(
                    "adaptive-plan",
                    "Stores, buys and sells by what a stored kWh will be worth, from the weather so far, the household's"
                            + " habits and published prices.",
                    List.of(ClearSky.TURBIDITY, ClearSky.PERFORMANCE_RATIO),
                    ForecastUse.publishedPrices(Parameter.duration("horizon", HORIZON_H, HORIZON_H, HORIZON_H, "")),
                    AdaptivePlan::new)
            .trading();

    private static final double INTERVAL_H = 0.5;

    /** To trade, or to leave a deficit uncovered, must gain this share of the buy price. */
    private static final double LEAST_GAIN = 0.008;

    /** A surplus is stored unless that loses more than this share, which is rounding. */
    private static final double LEAST_LOSS = 1e-5;

    private final PlantRatings battery;
    private final Freedoms freedoms;
    private final SlotCost prices;
    private final Outlooks outlooks;
    private final ExportTarget target;
    private final EnergyValue value;
    private final Replanning replanning;
    private final EnergyValue.Level storeUpTo;
    private final EnergyValue.Level coverDownTo;
    private final EnergyValue.Level buyUpTo;
    private final EnergyValue.Level sellDownTo;

    private AdaptivePlan(Settings settings, StrategyContext context) {
        battery = PlantRatings.of(settings);
        freedoms = Freedoms.of(settings);
        prices = new SlotCost(battery, freedoms, settings.get(WEAR_PER_KWH));
        outlooks = new Outlooks(settings, context);
        target = new ExportTarget(settings);
        value = new EnergyValue(settings, outlooks, target);
        replanning = new Replanning(settings, INTERVAL_H);
        storeUpTo = value.new Level();
        coverDownTo = value.new Level();
        buyUpTo = value.new Level();
        sellDownTo = value.new Level();
    }

    @Override
    public double requestKw(Situation now) {
        if (battery.capacityKwh() == 0) {
            return 0;
        }
        double limitKw = freedoms.exportLimitKw(now.capKw(), now.sellPrice());
        outlooks.observe(now);
        target.observe(now, limitKw);
        if (replanning.isDue(now)) {
            value.startPlan(now);
        }
        double surplusKw = now.surplusKw();
        boolean mayCharge = now.roomKwh() > 0 && (surplusKw > 0 || freedoms.gridChargeKw() > 0);
        boolean mayDischarge = now.storedKwh() > 0 && (surplusKw < 0 || freedoms.gridExport());
        if (!mayCharge && !mayDischarge) {
            return 0;
        }
        if (hasNothingToWaitFor(now, limitKw)) {
            return surplusKw;
        }
        value.workOut(now);
        double quarters = value.quartersAfterStep(now);
        double chargeKw = mayCharge ? chargeKw(now, limitKw, quarters) : 0;
        return chargeKw > 0 || !mayDischarge ? chargeKw : -dischargeKw(now, limitKw, quarters);
    }

    /** At flat prices a battery that stays off the grid needs a plan only to keep room, or if its wear is high. */
    private boolean hasNothingToWaitFor(Situation now, double limitKw) {
        if (freedoms.trades() || !outlooks.pricesStay(now)) {
            return false;
        }
        double saving = prices.dischargeValue(now.buyPrice());
        if (now.surplusKw() < 0) {
            return saving > 0;
        }
        return outlooks.highestSurplusKw() < least(limitKw, target.plannedKw())
                && saving > prices.chargeCost(now.sellPrice())
                && now.sellPrice() >= 0;
    }

    /** Stores what would be curtailed, then what would raise the peak, other surplus and energy from the grid. */
    private double chargeKw(Situation now, double limitKw, double quarters) {
        double surplusKw = now.surplusKw();
        double buyPrice = Math.abs(now.buyPrice());
        double kw = 0;
        if (surplusKw > 0) {
            double cost = prices.chargeCost(now.sellPrice()) - LEAST_LOSS * buyPrice;
            kw = most(surplusKw - limitKw, least(surplusKw, kwTo(storeUpTo, cost, now, quarters)));
            // One step above the target would undo all others. So it stores that much whatever the room is worth,
            // and no more while a month's peak depends on that room.
            if (surplusKw > target.peakKw()
                    && prices.chargeCost(target.excessPrice(now.sellPrice())) < prices.dischargeValue(now.buyPrice())) {
                double excessKw = surplusKw - least(limitKw, target.peakKw());
                return target.isForFullSun() ? excessKw : most(kw, excessKw);
            }
        }
        if (freedoms.gridChargeKw() > 0) {
            kw = most(kw, kwTo(buyUpTo, prices.chargeCost(now.buyPrice()) + LEAST_GAIN * buyPrice, now, quarters));
        }
        return most(0, kw);
    }

    /** Covers the deficit, and then exports. */
    private double dischargeKw(Situation now, double limitKw, double quarters) {
        double deficitKw = -now.surplusKw();
        double margin = LEAST_GAIN * Math.abs(now.buyPrice());
        double kw = 0;
        if (deficitKw > 0) {
            kw = least(deficitKw, -kwTo(coverDownTo, prices.dischargeValue(now.buyPrice()) + margin, now, quarters));
        }
        if (freedoms.gridExport()) {
            double wantedKw = -kwTo(sellDownTo, prices.dischargeValue(now.sellPrice()) - margin, now, quarters);
            kw = most(kw, least(wantedKw, deficitKw + least(limitKw, target.peakKw())));
        }
        return most(0, kw);
    }

    /** The power that takes the store to where one more kWh is worth so much. */
    private double kwTo(EnergyValue.Level level, double valuePerKwh, Situation now, double quarters) {
        return battery.kwToReach(level.kwh(valuePerKwh, quarters), now);
    }

    // Math's own care for NaN and signed zeros costs more than the rest of a step.
    private static double least(double a, double b) {
        return a < b ? a : b;
    }

    private static double most(double a, double b) {
        return a > b ? a : b;
    }

    @Override
    public void exchange(StateExchange state) {
        outlooks.exchange(state);
        target.exchange(state);
        value.exchange(state);
        replanning.exchange(state);
    }
}
