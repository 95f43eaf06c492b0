package org.feedcap.controllers.internal.strategies;

import static org.feedcap.controllers.internal.household.HouseholdParameters.PEAK_TARIFF;
import static org.feedcap.controllers.internal.household.HouseholdParameters.UTC_OFFSET_H;
import static org.feedcap.controllers.internal.household.HouseholdParameters.WEAR_PER_KWH;
import static org.feedcap.controllers.internal.strategies.StorageOffers.SAME_PRICE;

import java.util.function.Supplier;
import org.feedcap.controllers.Situation;
import org.feedcap.controllers.internal.forecast.ForecastQuantity;
import org.feedcap.controllers.internal.household.Freedoms;
import org.feedcap.controllers.internal.household.PlantRatings;
import org.feedcap.controllers.internal.household.StateExchange;
import org.feedcap.controllers.internal.household.Stateful;
import org.feedcap.controllers.internal.household.StrategyContext;
import org.feedcap.controllers.internal.persistence.Persistence;
import org.feedcap.controllers.internal.persistence.SeasonalMean;
import org.feedcap.controllers.internal.settings.Settings;

/** Keeps the cheapest plan up to date with the forecasts, and looks up what it says of the step under way. */
final class CostPlan implements Stateful {
    /** Keeps a step that ends on a slot's edge in that slot. */
    private static final double EDGE = 1e-9;

    private static final double NOTHING_KW = 1e-7;

    private static final double DAY_S = 86_400;

    /** In {@link #savedKwh}: storing cannot lose, so all surplus is to be stored, foreseen or not. */
    private static final double STORE_ALL = -1;

    /** In {@link #savedKwh}: the plan charges from the grid. */
    private static final double BUYS = -2;

    /** In {@link #savedKwh}: the plan exports from the battery. */
    private static final double SELLS = -3;

    private final ClearSky clearSky;
    private final double utcOffsetS;
    private final ExpectedSurplus surplus;
    private final Expectation buy;
    private final Expectation sell;
    private final Replanning replanning;
    private final CostProgramme programme;
    private final PlantRatings battery;
    private final Freedoms freedoms;
    private final double wearPerKwh;

    /** For each slot that leaves a deficit uncovered although it could cover more, the energy kept; else 0 or a mark. */
    private final double[] savedKwh;

    private final double slotH;
    private final double slotsPerH;
    private final double peakTariff;
    private double exportLimitKw;

    CostPlan(Settings settings, StrategyContext context, double intervalH, double horizonH, double slotH) {
        clearSky = new ClearSky(settings, context);
        utcOffsetS = Math.rint(settings.get(UTC_OFFSET_H) * 3600);
        surplus = new ExpectedSurplus(
                settings, context, () -> new SeasonalMean(settings.get(UTC_OFFSET_H), context.holidays(settings)));
        Supplier<Persistence> yesterday = () -> new Persistence(Persistence.FirstGuess.MEAN_SO_FAR);
        buy = new Expectation(context, ForecastQuantity.BUY_PRICE, yesterday);
        sell = new Expectation(context, ForecastQuantity.SELL_PRICE, yesterday);
        replanning = new Replanning(settings, Math.min(intervalH, horizonH));
        battery = PlantRatings.of(settings);
        freedoms = Freedoms.of(settings);
        wearPerKwh = settings.get(WEAR_PER_KWH);
        savedKwh = new double[ExpectedSurplus.slots(horizonH, slotH)];
        programme = new CostProgramme(battery, freedoms, wearPerKwh, savedKwh.length, slotH);
        this.slotH = slotH;
        slotsPerH = 1 / slotH;
        peakTariff = settings.get(PEAK_TARIFF);
    }

    /** To be called in every step. */
    void update(Situation now) {
        surplus.observe(now);
        buy.observe(now.epochS(), now.buyPrice());
        sell.observe(now.epochS(), now.sellPrice());
        if (replanning.isDue(now)) {
            replan(now);
        }
    }

    private void replan(Situation now) {
        surplus.fill(now, slotH, programme.surplusKw);
        buy.fill(now.epochS(), Math.rint(slotH * 3600), programme.buyPrice);
        sell.fill(now.epochS(), Math.rint(slotH * 3600), programme.sellPrice);
        exportLimitKw = now.expectedCapKw();
        if (peakTariff > 0) {
            // The plant curtails for the cap alone, so a peak that only curtailing could reach is no plan.
            double lowestKw = programme.lowestPeakByStoringKw(now.storedKwh(), now.expectedCapKw());
            exportLimitKw = programme.cheapestPeakKw(now.storedKwh(), lowestKw, now.expectedCapKw(), peakTariff);
        }
        markKeepingRoom(now.epochS());
        programme.solve(now.storedKwh(), exportLimitKw, exportLimitKw == now.expectedCapKw());
        markSlots();
    }

    /** Storing cannot lose where no later surplus is cheaper, and every later deficit pays for the lost sale. */
    private void markSlots() {
        double roundTrip = battery.storedPerCharged() * battery.deliveredPerTaken();
        double highestPrice = Double.POSITIVE_INFINITY;
        for (int slot = savedKwh.length - 1; slot >= 0; slot--) {
            savedKwh[slot] = savedOrTraded(slot);
            double limitKw = programme.exportLimitKw(slot, exportLimitKw);
            double lostPrice = limitKw < exportLimitKw ? 0 : programme.sellPrice[slot];
            highestPrice = Math.min(highestPrice, (programme.buyPrice[slot] - wearPerKwh) * roundTrip);
            if (!programme.keepsRoom[slot] && savedKwh[slot] == 0 && lostPrice <= highestPrice + SAME_PRICE) {
                savedKwh[slot] = STORE_ALL;
            }
            highestPrice = Math.min(highestPrice, lostPrice);
            if (programme.surplusKw[slot] > limitKw) {
                highestPrice = Math.min(highestPrice, 0);
            }
        }
    }

    private double savedOrTraded(int slot) {
        double surplusKw = programme.surplusKw[slot];
        double batteryKw = programme.batteryKw(slot);
        if (freedoms.gridChargeKw() > 0 && batteryKw > Math.max(0, surplusKw) + NOTHING_KW) {
            return BUYS;
        }
        if (freedoms.gridExport() && batteryKw < Math.min(0, surplusKw) - NOTHING_KW) {
            return SELLS;
        }
        double afterKwh = programme.storedKwh[slot + 1];
        boolean saves = surplusKw < 0 && batteryKw > Math.max(surplusKw, -battery.maxKw()) + NOTHING_KW;
        return saves && afterKwh > CostProgramme.NOTHING_KWH ? afterKwh : 0;
    }

    /** Marks the slots after whose start a clear sky could still exceed the limit that day. */
    private void markKeepingRoom(double fromS) {
        double nextDayS = Math.floor((fromS + utcOffsetS) / DAY_S) * DAY_S - utcOffsetS;
        double lastAboveS = nextDayS;
        for (int slot = 0; slot < programme.keepsRoom.length; slot++) {
            double startS = fromS + slot * Math.rint(slotH * 3600);
            if (startS >= nextDayS) {
                lastAboveS = clearSky.lastAboveS(nextDayS, exportLimitKw);
                nextDayS += DAY_S;
            }
            programme.keepsRoom[slot] = startS < lastAboveS;
        }
    }

    /** The cap, or under a peak tariff the planned peak. */
    double exportLimitKw() {
        return exportLimitKw;
    }

    double storedAfterStepKwh(Situation now) {
        return SlotArithmetic.between(programme.storedKwh, replanning.ageAfterStepH(now) * slotsPerH);
    }

    /** The energy that the plan withholds from a deficit now, for a dearer one; 0 if it withholds none. */
    double savedForLaterKwh(Situation now) {
        return Math.max(0, savedKwh(now));
    }

    /** Whether any surplus is worth storing now, whatever the forecast said. */
    boolean storesAll(Situation now) {
        return savedKwh(now) == STORE_ALL;
    }

    boolean chargesFromGrid(Situation now) {
        return freedoms.gridChargeKw() > 0 && stepHas(BUYS, now);
    }

    boolean exportsFromBattery(Situation now) {
        return freedoms.gridExport() && stepHas(SELLS, now);
    }

    /** A step may span several slots. */
    private boolean stepHas(double mark, Situation now) {
        double end = replanning.ageAfterStepH(now) * slotsPerH - EDGE;
        for (int slot = (int) (end - now.stepH() * slotsPerH + 2 * EDGE);
                slot < Math.min(end, savedKwh.length);
                slot++) {
            if (savedKwh[slot] == mark) {
                return true;
            }
        }
        return false;
    }

    private double savedKwh(Situation now) {
        int slot = (int) (replanning.ageAfterStepH(now) * slotsPerH - EDGE);
        return slot < savedKwh.length ? savedKwh[slot] : 0;
    }

    @Override
    public void exchange(StateExchange state) {
        surplus.exchange(state);
        buy.exchange(state);
        sell.exchange(state);
        replanning.exchange(state);
        state.keep(programme.storedKwh);
        state.keep(savedKwh);
        exportLimitKw = state.keep(exportLimitKw);
    }
}
