package org.feedcap.controllers.internal.household;

import static org.feedcap.controllers.internal.household.HouseholdParameters.CURTAIL_BELOW_PRICE;
import static org.feedcap.controllers.internal.household.HouseholdParameters.GRID_CHARGE;
import static org.feedcap.controllers.internal.household.HouseholdParameters.GRID_CHARGE_KW;
import static org.feedcap.controllers.internal.household.HouseholdParameters.GRID_EXPORT;

import org.feedcap.controllers.internal.settings.Settings;

/**
 * What a plant may do beyond storing a surplus and covering a deficit. Powers are AC, and the battery's own power and
 * energy limit them further.
 *
 * @param gridChargeKw the most that it may charge beyond the surplus: 0 if it may not, infinite without a limit
 * @param curtailBelowPrice negative infinity if it exports at any price
 */
public record Freedoms(double gridChargeKw, boolean gridExport, double curtailBelowPrice) {
    public static Freedoms of(Settings settings) {
        double limitKw = settings.get(GRID_CHARGE_KW) < 0 ? Double.POSITIVE_INFINITY : settings.get(GRID_CHARGE_KW);
        double price = settings.get(CURTAIL_BELOW_PRICE);
        return new Freedoms(
                settings.isOn(GRID_CHARGE) ? limitKw : 0,
                settings.isOn(GRID_EXPORT),
                price > CURTAIL_BELOW_PRICE.min() ? price : Double.NEGATIVE_INFINITY);
    }

    /** For a strategy that does not trade: its plant still curtails by price. */
    Freedoms withoutTrade() {
        return new Freedoms(0, false, curtailBelowPrice);
    }

    /** Whether the battery may exchange energy with the grid. */
    public boolean trades() {
        return gridChargeKw > 0 || gridExport;
    }

    public boolean curtailsByPrice() {
        return curtailBelowPrice > Double.NEGATIVE_INFINITY;
    }

    /** The highest net export: the cap, or nothing while the price is too low. */
    public double exportLimitKw(double capKw, double sellPrice) {
        return sellPrice < curtailBelowPrice ? 0 : capKw;
    }

    public double mostChargeKw(double surplusKw) {
        return surplusKw > 0 ? surplusKw + gridChargeKw : gridChargeKw;
    }

    /** The battery takes only the room that PV leaves below the limit, so it never causes curtailment. */
    public double mostDischargeKw(double surplusKw, double exportLimitKw) {
        double kw = (gridExport ? exportLimitKw : 0) - surplusKw;
        return kw > 0 ? kw : 0;
    }
}
