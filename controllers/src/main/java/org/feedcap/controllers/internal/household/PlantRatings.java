package org.feedcap.controllers.internal.household;

import static org.feedcap.controllers.internal.household.HouseholdParameters.BATTERY_KWH;
import static org.feedcap.controllers.internal.household.HouseholdParameters.BATTERY_KW_MAX;
import static org.feedcap.controllers.internal.household.HouseholdParameters.CHARGE_EFFICIENCY;
import static org.feedcap.controllers.internal.household.HouseholdParameters.CONVERTER_EFFICIENCY_100;
import static org.feedcap.controllers.internal.household.HouseholdParameters.DC_COUPLED;
import static org.feedcap.controllers.internal.household.HouseholdParameters.DISCHARGE_EFFICIENCY;
import static org.feedcap.controllers.internal.household.HouseholdParameters.INVERTER_EFFICIENCY_100;

import org.feedcap.controllers.Situation;
import org.feedcap.controllers.internal.settings.Settings;

/**
 * A plant as a plan sees it: from the AC side, with the efficiencies at full load.
 *
 * @param storedPerCharged energy stored per AC energy withheld from the grid
 * @param deliveredPerTaken AC energy per energy taken from the store
 * @param acPerPv AC power per available PV power
 */
public record PlantRatings(
        double capacityKwh, double maxKw, double storedPerCharged, double deliveredPerTaken, double acPerPv) {
    /** So little must not wake an idle battery, which would end its standby and bind its inverter. */
    private static final double ROUNDING_KWH = 1e-9;

    public static PlantRatings of(Settings settings) {
        double converter = settings.isOn(DC_COUPLED) ? settings.get(CONVERTER_EFFICIENCY_100) : 1;
        double inverter = settings.isOn(DC_COUPLED) ? settings.get(INVERTER_EFFICIENCY_100) : 1;
        return new PlantRatings(
                settings.get(BATTERY_KWH),
                settings.get(BATTERY_KW_MAX) * converter * inverter,
                settings.get(CHARGE_EFFICIENCY) * converter / inverter,
                settings.get(DISCHARGE_EFFICIENCY) * converter * inverter,
                inverter);
    }

    /** The AC power that brings the store to a level by the end of the step; negative to discharge. */
    public double kwToReach(double levelKwh, Situation now) {
        double changeKwh = levelKwh - now.storedKwh();
        return Math.abs(changeKwh) < ROUNDING_KWH ? 0 : kwToStore(changeKwh, now.stepH());
    }

    /** The AC power that changes the stored energy by so much in this time. */
    public double kwToStore(double changeKwh, double hours) {
        return changeKwh > 0 ? changeKwh / (storedPerCharged * hours) : changeKwh * deliveredPerTaken / hours;
    }
}
