package org.feedcap.simulation.internal.population;

import java.util.Objects;
import org.feedcap.profiles.internal.supply.ExportLimitProfile;
import org.feedcap.profiles.internal.supply.Profile;
import org.feedcap.scenario.internal.model.BatterySpec;
import org.feedcap.scenario.internal.model.FeedInCap;
import org.feedcap.scenario.internal.model.HouseholdSpec;
import org.feedcap.scenario.internal.model.InverterSpec;
import org.feedcap.scenario.internal.model.PvSpec;
import org.feedcap.scenario.internal.model.StrategySpec;
import org.jspecify.annotations.Nullable;

/**
 * One household with its profiles found and its ownership drawn, before any search resizes it.
 *
 * @param plant null if it owns no PV
 * @param battery null if it owns none
 * @param capSeries null unless its cap is from a file
 */
record HouseholdTemplate(
        HouseholdSpec spec,
        Household.Load load,
        double annualKwh,
        @Nullable PvPlant plant,
        @Nullable BatterySpec battery,
        @Nullable ExportLimitProfile capSeries) {
    /**
     * The PV as configured.
     *
     * @param profileKwp the size of the plant whose output the profile gives: 1 if it is per kWp
     * @param existing whether searches leave it as it is
     */
    record PvPlant(
            PvSpec spec, Profile profile, double profileKwp, double kwp, boolean existing, int phase, String series) {}

    boolean hasNewPv() {
        return plant != null && !plant.existing();
    }

    double existingKwp() {
        return plant == null ? 0 : plant.existing() ? plant.kwp() : plant.spec().existingKwp();
    }

    boolean hasOnlyDemand() {
        return plant == null && battery == null && spec.strategy() instanceof StrategySpec.BuiltIn;
    }

    double configuredKwp() {
        return plant == null ? 0 : plant.kwp();
    }

    Household household(double kwp, FeedInCap cap) {
        Household.Pv pv = null;
        if (plant != null && kwp > 0) {
            PvSpec pvSpec = plant.spec();
            pv = new Household.Pv(
                    plant.profile(),
                    kwp / plant.profileKwp(),
                    kwp,
                    pvSpec.rating().kva(kwp),
                    new Household.Roof(pvSpec.tiltDeg(), pvSpec.azimuthDeg()),
                    plant.phase(),
                    kwp <= existingKwp(),
                    existingKwp(),
                    pvSpec.curtailBelowPrice(),
                    plant.series());
        }
        Household.Battery sized = sizedBattery(kwp);
        double capKw = pv == null ? capWithoutPvKw(sized, cap) : cap.kw(kwp);
        InverterSpec inverter = pv == null ? new InverterSpec.None() : spec.inverter();
        return new Household(
                spec.name(), load, pv, sized, capKw, pv == null ? null : changing(cap), spec.strategy(), inverter);
    }

    /** Only a fixed cap in kW says how much a battery may export by itself. Any other allows it nothing. */
    private static double capWithoutPvKw(Household.@Nullable Battery sized, FeedInCap cap) {
        if (sized == null || !sized.gridExport() || sized.kw() == 0 || cap instanceof FeedInCap.None) {
            return Double.POSITIVE_INFINITY;
        }
        return cap instanceof FeedInCap.Kw fixed ? fixed.value() : 0;
    }

    private Household.@Nullable ChangingCap changing(FeedInCap cap) {
        if (cap instanceof FeedInCap.Series) {
            return new Household.CapSeries(Objects.requireNonNull(capSeries));
        }
        return cap instanceof FeedInCap.Flexible rule ? new Household.FlexibleCap(rule) : null;
    }

    private Household.@Nullable Battery sizedBattery(double kwp) {
        double kwh = battery == null ? 0 : battery.size().kwh(kwp, annualKwh);
        // A DC link keeps its inverter's losses down to a battery of nothing.
        if (battery == null || (kwh == 0 && battery.coupling() instanceof BatterySpec.Coupling.Ac)) {
            return null;
        }
        boolean trades = Household.trades(spec.strategy());
        return new Household.Battery(
                kwh,
                battery.power().kw(kwh),
                battery.chargeEfficiency(),
                battery.dischargeEfficiency(),
                battery.initialSoc(),
                battery.coupling(),
                battery.standbyW(),
                trades && battery.gridCharge() ? battery.gridChargeKw().orElse(Double.POSITIVE_INFINITY) : 0,
                trades && battery.gridExport(),
                battery.wearPerKwh());
    }
}
