package org.feedcap.controllers.internal.strategies;

import org.feedcap.controllers.internal.household.Ratings;

/**
 * The linear programme of {@code cost-optimal}, which the manual states, solved exactly by dynamic programming.
 *
 * <p>Start from the emptiest course: never charge, always discharge. Each slot then offers ways to hold more energy, at
 * a price per stored kWh: what the limit would cut is free, other surplus costs its sale, and leaving a deficit
 * uncovered costs its purchase. Sorted by price, the open offers are the slopes of the least cost of each state of
 * charge. Where the store would run below empty the cheapest are taken, and where it would overflow the dearest lapse.
 */
final class CostProgramme {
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

    /** The plan: the stored energy at each slot's edges. */
    final double[] storedKwh;

    /** For each slot that leaves a deficit uncovered although it could cover more, the energy kept; else 0. */
    final double[] savedKwh;

    private final Ratings battery;
    private final double slotH;
    private final Offers offers;

    CostProgramme(Ratings battery, int slots, double slotH) {
        this.battery = battery;
        this.slotH = slotH;
        surplusKw = new double[slots];
        buyPrice = new double[slots];
        sellPrice = new double[slots];
        storedKwh = new double[slots + 1];
        savedKwh = new double[slots];
        offers = new Offers(slots);
    }

    /** Plans with exports up to the limit and returns the cost. Of equal plans, it charges last and discharges first. */
    double solve(double startKwh, double limitKw) {
        double cost = leastCost(startKwh, limitKw);
        storedKwh[0] = startKwh;
        for (int slot = 0; slot < surplusKw.length; slot++) {
            double takenKwh = offers.takenKwh(slot);
            double afterKwh = storedKwh[slot] - fullDischargeKwh(slot) + takenKwh;
            storedKwh[slot + 1] = afterKwh;
            boolean saves = surplusKw[slot] < 0 && takenKwh > NOTHING_KWH && afterKwh > NOTHING_KWH;
            savedKwh[slot] = saves ? afterKwh : 0;
        }
        return cost;
    }

    private double leastCost(double startKwh, double limitKw) {
        offers.clear();
        double cost = 0;
        double emptiestKwh = startKwh;
        for (int slot = 0; slot < surplusKw.length; slot++) {
            if (surplusKw[slot] > 0) {
                cost -= offerCharging(slot, limitKw);
            } else {
                double dischargeKwh = fullDischargeKwh(slot);
                cost += buyPrice[slot] * (-surplusKw[slot] * slotH - dischargeKwh * battery.deliveredPerTaken());
                offers.add(slot, buyPrice[slot] * battery.deliveredPerTaken(), dischargeKwh);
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
    private double offerCharging(int slot, double limitKw) {
        double price = Math.max(0, sellPrice[slot]);
        double exportKw = Math.min(surplusKw[slot], limitKw);
        double chargeKw = Math.min(surplusKw[slot], battery.maxKw());
        double freeKw = Math.min(surplusKw[slot] - exportKw, chargeKw);
        double storedPerKw = slotH * battery.storedPerCharged();
        offers.add(slot, price / battery.storedPerCharged(), (chargeKw - freeKw) * storedPerKw);
        offers.add(slot, 0, freeKw * storedPerKw);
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
        double high = Math.max(low, Math.min(capKw, Curves.highest(surplusKw)));
        // Most days end here: the peak is as low as it may be.
        double nudged = low + NUDGE * (high - low);
        if (leastCost(startKwh, low) + tariff * low <= leastCost(startKwh, nudged) + tariff * nudged) {
            return low;
        }
        double inner = low + GOLDEN * (high - low);
        double innerCost = leastCost(startKwh, inner) + tariff * inner;
        for (int round = 0; round < PEAK_ROUNDS; round++) {
            // The ends swap roles so that the known point always lies nearer to "high".
            double probe = high - GOLDEN * (high - low);
            double probeCost = leastCost(startKwh, probe) + tariff * probe;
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
        double high = Math.max(0, Math.min(capKw, Curves.highest(surplusKw)));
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
