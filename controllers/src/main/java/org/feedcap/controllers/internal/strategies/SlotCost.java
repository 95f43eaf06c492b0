package org.feedcap.controllers.internal.strategies;

import static org.feedcap.controllers.internal.strategies.StorageOffers.SAME_PRICE;

import org.feedcap.controllers.internal.household.Freedoms;
import org.feedcap.controllers.internal.household.PlantRatings;

/**
 * What one slot costs, by what the battery does in it: the cost at the fullest discharge, and offers to hold more
 * energy than that, at rising prices per stored kWh.
 *
 * <p>The offers can only be taken in order: export less, cover less of the deficit, store what the limit would cut,
 * store other surplus, charge from the grid. Where a later one is cheaper than an earlier one, as at negative prices,
 * the two go together at their mean price. That is the convex hull of the cost, which is never above the cost itself.
 */
final class SlotCost {
    /** A slot has a surplus or a deficit, and cannot export more where the limit cuts. */
    static final int MOST_OFFERS = 3;

    final double[] price = new double[MOST_OFFERS];
    final double[] kwh = new double[MOST_OFFERS];
    int offers;

    /** How many of the offers, from the first on, are to discharge less. */
    int dischargeOffers;

    /** What the fullest discharge takes from the store. */
    double dischargeKwh;

    double costAtFullDischarge;

    private final double maxKw;
    private final double storedPerCharged;
    private final double chargedPerStored;
    private final double deliveredPerTaken;
    private final double takenPerDelivered;
    private final Freedoms freedoms;
    private final double wearPerKwh;

    SlotCost(PlantRatings battery, Freedoms freedoms, double wearPerKwh) {
        maxKw = battery.maxKw();
        storedPerCharged = battery.storedPerCharged();
        chargedPerStored = 1 / storedPerCharged;
        deliveredPerTaken = battery.deliveredPerTaken();
        takenPerDelivered = 1 / deliveredPerTaken;
        this.freedoms = freedoms;
        this.wearPerKwh = wearPerKwh;
    }

    /** @param excessPrice what is lost by storing a kWh that exceeds the limit: 0, or less if it must be stored */
    void set(double slotH, double surplusKw, double limitKw, double buy, double sell, double excessPrice) {
        offers = 0;
        double deficitKw = surplusKw < 0 ? -surplusKw : 0;
        double spareKw = surplusKw + deficitKw;
        double soldKw = least(spareKw, limitKw);
        double coverKw = least(deficitKw, maxKw);
        double exportKw = freedoms.gridExport() ? least(maxKw - coverKw, limitKw - soldKw) : 0;
        double takenPerKw = slotH * takenPerDelivered;
        dischargeKwh = (coverKw + exportKw) * takenPerKw;
        costAtFullDischarge =
                slotH * (buy * (deficitKw - coverKw) - sell * (soldKw + exportKw) + wearPerKwh * (coverKw + exportKw));
        offer(dischargeValue(sell), exportKw * takenPerKw);
        offer(dischargeValue(buy), coverKw * takenPerKw);
        dischargeOffers = offers;

        double chargeKw = least(spareKw, maxKw);
        double excessKw = least(spareKw - soldKw, chargeKw);
        double storedPerKw = slotH * storedPerCharged;
        offer(chargeCost(excessPrice), excessKw * storedPerKw);
        offer(chargeCost(sell), (chargeKw - excessKw) * storedPerKw);
        offer(chargeCost(buy), least(maxKw - chargeKw, freedoms.gridChargeKw()) * storedPerKw);
    }

    /** What a stored kWh earns when it is delivered at a price. */
    double dischargeValue(double pricePerKwh) {
        return (pricePerKwh - wearPerKwh) * deliveredPerTaken;
    }

    /** What a stored kWh costs when it is charged at a price. */
    double chargeCost(double pricePerKwh) {
        return pricePerKwh * chargedPerStored;
    }

    private void offer(double pricePerKwh, double offeredKwh) {
        if (offeredKwh <= 0) {
            return;
        }
        double meanPrice = pricePerKwh;
        double sumKwh = offeredKwh;
        while (offers > 0 && price[offers - 1] >= meanPrice - SAME_PRICE) {
            offers--;
            sumKwh += kwh[offers];
            meanPrice += (price[offers] - meanPrice) * (kwh[offers] / sumKwh);
        }
        price[offers] = meanPrice;
        kwh[offers++] = sumKwh;
    }

    private static double least(double a, double b) {
        return a < b ? a : b;
    }
}
