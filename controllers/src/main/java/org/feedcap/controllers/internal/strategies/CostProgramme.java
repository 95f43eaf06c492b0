package org.feedcap.controllers.internal.strategies;

import static org.feedcap.controllers.internal.strategies.SlotCost.MOST_OFFERS;

import java.util.Arrays;
import org.feedcap.controllers.internal.household.Freedoms;
import org.feedcap.controllers.internal.household.PlantRatings;

/** The linear programme that the manual states, over equal slots, solved exactly with {@link StorageOffers}. */
final class CostProgramme {
    static final double NOTHING_KWH = 1e-9;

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

    /** A cap that changes. It is infinite unless written, and holds beside the limit that a plan is asked for. */
    final double[] capKw;

    /** Whether room may still be needed that day, beyond what the forecast says. */
    final boolean[] keepsRoom;

    /** The plan: the stored energy at each slot's edges. */
    final double[] storedKwh;

    private final PlantRatings battery;
    private final Freedoms freedoms;
    private final double slotH;
    private final SlotCost slotCost;
    private final StorageOffers offers;
    private final double[] takenAboveKwh;

    CostProgramme(PlantRatings battery, Freedoms freedoms, double wearPerKwh, int slots, double slotH) {
        this.battery = battery;
        this.freedoms = freedoms;
        this.slotH = slotH;
        surplusKw = new double[slots];
        buyPrice = new double[slots];
        sellPrice = new double[slots];
        capKw = new double[slots];
        Arrays.fill(capKw, Double.POSITIVE_INFINITY);
        keepsRoom = new boolean[slots];
        storedKwh = new double[slots + 1];
        slotCost = new SlotCost(battery, freedoms, wearPerKwh);
        offers = new StorageOffers(battery.capacityKwh(), MOST_OFFERS * slots);
        takenAboveKwh = new double[MOST_OFFERS * slots];
    }

    /**
     * Plans with exports up to the limit and returns the cost, wear included. Of equal plans it takes the one that
     * discharges first, and that charges first except where it {@link #keepsRoom}.
     *
     * @param curtails whether the plant cuts what exceeds the limit; if not, storing that comes before any price
     */
    double solve(double startKwh, double limitKw, boolean curtails) {
        double lowestPrice = 0;
        for (double price : sellPrice) {
            lowestPrice = Math.min(lowestPrice, price);
        }
        double excessPrice = curtails ? 0 : 2 * lowestPrice;
        double cost = leastCost(startKwh, limitKw, lowestPrice, excessPrice);
        storedKwh[surplusKw.length] = offers.emptiestKwh();
        for (int slot = surplusKw.length - 1; slot > 0; slot--) {
            SlotCost own = slotCost(slot, limitKw, lowestPrice, excessPrice);
            double afterKwh = storedKwh[slot + 1];
            double takenKwh = 0;
            for (int i = 0; i < own.offers; i++) {
                takenKwh += Math.max(0, Math.min(own.kwh[i], afterKwh - takenAboveKwh[MOST_OFFERS * slot + i]));
            }
            double beforeKwh = afterKwh + (own.dischargeKwh - takenKwh);
            storedKwh[slot] = beforeKwh < NOTHING_KWH ? 0 : beforeKwh;
        }
        storedKwh[0] = startKwh;
        return cost;
    }

    /** The battery's mean AC power in a slot of the plan; positive when it charges. */
    double batteryKw(int slot) {
        return battery.kwToStore(storedKwh[slot + 1] - storedKwh[slot], slotH);
    }

    /** What a slot may export under a limit. */
    double exportLimitKw(int slot, double limitKw) {
        return freedoms.exportLimitKw(capKw[slot] < limitKw ? capKw[slot] : limitKw, sellPrice[slot]);
    }

    /** For the search of the peak. Negative sell prices count as 0 here, which keeps the cost convex in the peak. */
    double costAtPeak(double startKwh, double peakKw, double tariff) {
        return leastCost(startKwh, peakKw, 0, 0) + tariff * peakKw;
    }

    private double leastCost(double startKwh, double limitKw, double lowestPrice, double excessPrice) {
        offers.start(startKwh);
        for (int slot = 0; slot < surplusKw.length; slot++) {
            offers.pass(slotCost(slot, limitKw, lowestPrice, excessPrice), !keepsRoom[slot]);
            for (int i = 0; i < slotCost.offers; i++) {
                takenAboveKwh[MOST_OFFERS * slot + i] = offers.takenAboveKwh[i];
            }
        }
        return offers.finish();
    }

    private SlotCost slotCost(int slot, double limitKw, double lowestPrice, double excessPrice) {
        double ownLimitKw = exportLimitKw(slot, limitKw);
        slotCost.set(
                slotH,
                surplusKw[slot],
                ownLimitKw,
                buyPrice[slot],
                sellPrice[slot] > lowestPrice ? sellPrice[slot] : lowestPrice,
                ownLimitKw < limitKw ? 0 : excessPrice);
        return slotCost;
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
            if (surplusKw[slot] > limitKw && exportLimitKw(slot, limitKw) == limitKw) {
                double excessKwh = (surplusKw[slot] - limitKw) * slotH;
                double roomKwh = (battery.capacityKwh() - heldKwh) / battery.storedPerCharged();
                double chargedKwh = Math.min(excessKwh, Math.min(battery.maxKw() * slotH, roomKwh));
                heldKwh += chargedKwh * battery.storedPerCharged();
                cutKwh += excessKwh - chargedKwh;
            } else if (heldKwh > 0) {
                heldKwh = Math.max(0, heldKwh - slotCost(slot, limitKw, 0, 0).dischargeKwh);
            }
        }
        return cutKwh;
    }
}
