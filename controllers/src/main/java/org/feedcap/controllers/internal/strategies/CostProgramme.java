package org.feedcap.controllers.internal.strategies;

import org.feedcap.controllers.internal.household.PlantRatings;

/**
 * The linear programme of {@code cost-optimal}, which the manual states, solved exactly by dynamic programming.
 *
 * <p>Start from the emptiest course: never charge, always discharge. Each slot then offers ways to hold more energy, at
 * a price per stored kWh: what the limit would cut is free, other surplus costs its sale, and leaving a deficit
 * uncovered costs its purchase. Sorted by price, the open offers are the slopes of the least cost of each state of
 * charge. Where the store would run below empty the cheapest are taken, and where it would overflow the dearest expire.
 */
final class CostProgramme {
    /** In {@link #savedKwh}: storing cannot lose, so all surplus is to be stored, foreseen or not. */
    static final double STORE_ALL = -1;

    private static final double NOTHING_KWH = 1e-9;
    private static final double GOLDEN = 0.6180339887498949;

    /** Each narrows the peak by the golden ratio, which leaves a billionth of the range. */
    private static final int PEAK_ROUNDS = 44;

    /** A share of the range that is too small to matter, but whose effect on the cost is more than rounding. */
    private static final double NUDGE = 1e-8;

    private static final int BISECTIONS = 16;

    // The caller writes these, by slot.
    final double[] surplusKw;
    final double[] buyPrice;
    final double[] sellPrice;

    /** Whether room may still be needed that day, beyond what the forecast says. */
    final boolean[] keepsRoom;

    /** The plan: the stored energy at each slot's edges. */
    final double[] storedKwh;

    /**
     * For each slot that leaves a deficit uncovered although it could cover more, the energy kept; else 0 or {@link
     * #STORE_ALL}.
     */
    final double[] savedKwh;

    private final PlantRatings battery;
    private final double slotH;
    private final StorageOffers offers;

    CostProgramme(PlantRatings battery, int slots, double slotH) {
        this.battery = battery;
        this.slotH = slotH;
        surplusKw = new double[slots];
        buyPrice = new double[slots];
        sellPrice = new double[slots];
        keepsRoom = new boolean[slots];
        storedKwh = new double[slots + 1];
        savedKwh = new double[slots];
        offers = new StorageOffers(slots);
    }

    /**
     * Plans with exports up to the limit and returns the cost. Of equal plans it takes the one that discharges first,
     * and that charges first except where it {@link #keepsRoom}.
     *
     * @param curtails whether the plant cuts what exceeds the limit; if not, storing that comes before any price
     */
    double solve(double startKwh, double limitKw, boolean curtails) {
        double lowestPrice = 0;
        for (double price : sellPrice) {
            lowestPrice = Math.min(lowestPrice, price);
        }
        double cost = leastCost(startKwh, limitKw, lowestPrice, curtails ? 0 : 2 * lowestPrice);
        storedKwh[0] = startKwh;
        for (int slot = 0; slot < surplusKw.length; slot++) {
            double takenKwh = offers.takenKwh(slot);
            double afterKwh = storedKwh[slot] - fullDischargeKwh(slot) + takenKwh;
            storedKwh[slot + 1] = afterKwh;
            boolean saves = surplusKw[slot] < 0 && takenKwh > NOTHING_KWH && afterKwh > NOTHING_KWH;
            savedKwh[slot] = saves ? afterKwh : 0;
        }
        markStoringAll(limitKw);
        return cost;
    }

    /** Storing cannot lose where no later surplus is cheaper, and every later deficit pays for the lost sale. */
    private void markStoringAll(double limitKw) {
        double roundTrip = battery.storedPerCharged() * battery.deliveredPerTaken();
        double highestPrice = Double.POSITIVE_INFINITY;
        for (int slot = surplusKw.length - 1; slot >= 0; slot--) {
            highestPrice = Math.min(highestPrice, buyPrice[slot] * roundTrip);
            if (!keepsRoom[slot] && savedKwh[slot] == 0 && sellPrice[slot] <= highestPrice + StorageOffers.SAME_PRICE) {
                savedKwh[slot] = STORE_ALL;
            }
            highestPrice = Math.min(highestPrice, sellPrice[slot]);
            if (surplusKw[slot] > limitKw) {
                highestPrice = Math.min(highestPrice, 0);
            }
        }
    }

    /** For the search of the peak. Negative sell prices count as 0 here, which keeps the cost convex in the peak. */
    double costAtPeak(double startKwh, double peakKw, double tariff) {
        return leastCost(startKwh, peakKw, 0, 0) + tariff * peakKw;
    }

    private double leastCost(double startKwh, double limitKw, double lowestPrice, double excessPrice) {
        offers.clear();
        double cost = 0;
        double emptiestKwh = startKwh;
        for (int slot = 0; slot < surplusKw.length; slot++) {
            if (surplusKw[slot] > 0) {
                cost -= offerCharging(slot, limitKw, Math.max(lowestPrice, sellPrice[slot]), excessPrice);
            } else {
                double dischargeKwh = fullDischargeKwh(slot);
                cost += buyPrice[slot] * (-surplusKw[slot] * slotH - dischargeKwh * battery.deliveredPerTaken());
                offers.add(slot, buyPrice[slot] * battery.deliveredPerTaken(), dischargeKwh, false);
                emptiestKwh -= dischargeKwh;
            }
            if (emptiestKwh < 0) {
                cost += offers.takeCheapest(-emptiestKwh);
                emptiestKwh = 0;
            }
            offers.keepCheapest(battery.capacityKwh() - emptiestKwh);
        }
        return cost + offers.takeAllThatPay();
    }

    /** Returns what the slot earns without charging. */
    private double offerCharging(int slot, double limitKw, double price, double excessPrice) {
        double exportKw = Math.min(surplusKw[slot], limitKw);
        double chargeKw = Math.min(surplusKw[slot], battery.maxKw());
        double freeKw = Math.min(surplusKw[slot] - exportKw, chargeKw);
        double storedPerKw = slotH * battery.storedPerCharged();
        boolean early = !keepsRoom[slot];
        if (price >= excessPrice) {
            offers.add(slot, price / battery.storedPerCharged(), (chargeKw - freeKw) * storedPerKw, early);
            offers.add(slot, excessPrice / battery.storedPerCharged(), freeKw * storedPerKw, early);
        } else if (chargeKw > 0) {
            // The export falls only once all that the cap would cut is stored, so both go together at their mean price.
            double meanPrice = price * (chargeKw - freeKw) / chargeKw;
            offers.add(slot, meanPrice / battery.storedPerCharged(), chargeKw * storedPerKw, early);
        }
        return price * exportKw * slotH;
    }

    private double fullDischargeKwh(int slot) {
        return surplusKw[slot] < 0
                ? Math.min(-surplusKw[slot], battery.maxKw()) * (slotH / battery.deliveredPerTaken())
                : 0;
    }

    /** The export limit with the least cost, tariff included. The cost is convex in it: a golden-section search. */
    double cheapestPeakKw(double startKwh, double lowestKw, double capKw, double tariff) {
        double low = lowestKw;
        double high = Math.max(low, Math.min(capKw, SlotArithmetic.highest(surplusKw)));
        // Most days end here: the peak is as low as it may be.
        double nudged = low + NUDGE * (high - low);
        if (costAtPeak(startKwh, low, tariff) <= costAtPeak(startKwh, nudged, tariff)) {
            return low;
        }
        double inner = low + GOLDEN * (high - low);
        double innerCost = costAtPeak(startKwh, inner, tariff);
        for (int round = 0; round < PEAK_ROUNDS; round++) {
            // The ends swap roles so that the known point always lies nearer to "high".
            double probe = high - GOLDEN * (high - low);
            double probeCost = costAtPeak(startKwh, probe, tariff);
            if (probeCost < innerCost) {
                high = inner;
                inner = probe;
                innerCost = probeCost;
            } else {
                low = high;
                high = probe;
            }
        }
        return inner;
    }

    /** The lowest export limit that the battery can hold with no more curtailment than the cap causes. */
    double lowestPeakByStoringKw(double startKwh, double capKw) {
        double low = 0;
        double high = Math.max(0, Math.min(capKw, SlotArithmetic.highest(surplusKw)));
        double unavoidableKwh = curtailedKwh(startKwh, high) + NOTHING_KWH;
        for (int round = 0; round < BISECTIONS; round++) {
            double middle = (low + high) / 2;
            if (curtailedKwh(startKwh, middle) <= unavoidableKwh) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return high;
    }

    /** The least that a limit cuts: the battery stores nothing else and discharges at once. */
    private double curtailedKwh(double startKwh, double limitKw) {
        double heldKwh = startKwh;
        double cutKwh = 0;
        for (int slot = 0; slot < surplusKw.length; slot++) {
            if (surplusKw[slot] > limitKw) {
                double excessKwh = (surplusKw[slot] - limitKw) * slotH;
                double roomKwh = (battery.capacityKwh() - heldKwh) / battery.storedPerCharged();
                double chargedKwh = Math.min(excessKwh, Math.min(battery.maxKw() * slotH, roomKwh));
                heldKwh += chargedKwh * battery.storedPerCharged();
                cutKwh += excessKwh - chargedKwh;
            } else if (heldKwh > 0) {
                heldKwh = Math.max(0, heldKwh - fullDischargeKwh(slot));
            }
        }
        return cutKwh;
    }
}
