package org.feedcap.simulation.internal.results;

/**
 * What a battery, or all of them, did over the period. Every component adds up over batteries.
 *
 * @param takenKwh out of the store, before the losses of discharging
 * @param nearlyFullKwhH the capacity times the hours spent above 90 % of it
 * @param importNotForLoadKwh charged from the grid, and then lost, exported or left in the store
 * @param chargeNotUsedKwh the part of the charge that is not own PV put to own use: from the grid, or exported again
 */
public record BatteryUse(
        double capacityKwh,
        double takenKwh,
        double nearlyFullKwhH,
        double gridChargeKwh,
        double exportKwh,
        double importNotForLoadKwh,
        double chargeNotUsedKwh,
        double wearCost) {
    public static final BatteryUse NONE = new BatteryUse(0, 0, 0, 0, 0, 0, 0, 0);

    /** Equivalent full cycles; NaN without a battery. */
    public double cycles() {
        return capacityKwh > 0 ? takenKwh / capacityKwh : Double.NaN;
    }

    /** Of several batteries, the mean by capacity; NaN without a battery. */
    public double nearlyFullH() {
        return capacityKwh > 0 ? nearlyFullKwhH / capacityKwh : Double.NaN;
    }

    BatteryUse plus(BatteryUse other, double weight) {
        return new BatteryUse(
                capacityKwh + weight * other.capacityKwh,
                takenKwh + weight * other.takenKwh,
                nearlyFullKwhH + weight * other.nearlyFullKwhH,
                gridChargeKwh + weight * other.gridChargeKwh,
                exportKwh + weight * other.exportKwh,
                importNotForLoadKwh + weight * other.importNotForLoadKwh,
                chargeNotUsedKwh + weight * other.chargeNotUsedKwh,
                wearCost + weight * other.wearCost);
    }
}
