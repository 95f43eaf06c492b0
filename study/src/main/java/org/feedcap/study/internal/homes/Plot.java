package org.feedcap.study.internal.homes;

import org.feedcap.study.internal.casefile.BatterySpec;
import org.feedcap.study.internal.casefile.FeedInCap;
import org.feedcap.study.internal.casefile.HouseholdSpec;
import org.feedcap.study.internal.casefile.InverterSpec;
import org.feedcap.study.internal.casefile.PvSpec;
import org.feedcap.study.internal.casefile.StrategySpec;
import org.feedcap.study.internal.profiles.Profile;
import org.jspecify.annotations.Nullable;

/**
 * One household with its profiles found and its ownership drawn, before any search resizes it.
 *
 * @param plant null if it owns no PV
 * @param battery null if it owns none
 */
record Plot(
        HouseholdSpec spec, Home.Load load, double annualKwh, @Nullable Plant plant, @Nullable BatterySpec battery) {
    /**
     * The PV as configured.
     *
     * @param profileKwp the size of the plant whose output the profile gives: 1 if it is per kWp
     */
    record Plant(PvSpec spec, Profile profile, double profileKwp, double kwp, int phase, String series) {}

    boolean underTrial() {
        return plant != null && !plant.spec().existing();
    }

    boolean hasOnlyDemand() {
        return plant == null && battery == null && spec.strategy() instanceof StrategySpec.BuiltIn;
    }

    double configuredKwp() {
        return plant == null ? 0 : plant.kwp();
    }

    Home home(double kwp, FeedInCap cap) {
        Home.Pv pv = null;
        if (plant != null && kwp > 0) {
            PvSpec pvSpec = plant.spec();
            pv = new Home.Pv(
                    plant.profile(),
                    kwp / plant.profileKwp(),
                    kwp,
                    pvSpec.rating().kva(kwp),
                    new Home.Roof(pvSpec.tiltDeg(), pvSpec.azimuthDeg()),
                    plant.phase(),
                    pvSpec.existing(),
                    plant.series());
        }
        double capKw = pv == null ? Double.POSITIVE_INFINITY : cap.kw(kwp);
        InverterSpec inverter = pv == null ? new InverterSpec.None() : spec.inverter();
        return new Home(spec.name(), load, pv, sizedBattery(kwp), capKw, spec.strategy(), inverter);
    }

    private Home.@Nullable Battery sizedBattery(double kwp) {
        double kwh = battery == null ? 0 : battery.size().kwh(kwp, annualKwh);
        // A DC link keeps its inverter's losses down to a battery of nothing.
        if (battery == null || (kwh == 0 && battery.coupling() instanceof BatterySpec.Coupling.Ac)) {
            return null;
        }
        return new Home.Battery(
                kwh,
                battery.power().kw(kwh),
                battery.chargeEfficiency(),
                battery.dischargeEfficiency(),
                battery.initialSoc(),
                battery.coupling());
    }
}
