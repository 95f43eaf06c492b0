package org.feedcap.simulation.internal.qsts;

import java.util.HashMap;
import java.util.Map;
import org.feedcap.controllers.internal.household.HouseholdParameters;
import org.feedcap.controllers.internal.settings.Parameter;
import org.feedcap.controllers.internal.settings.Settings;
import org.feedcap.scenario.internal.model.BatterySpec;
import org.feedcap.scenario.internal.model.Scenario;
import org.feedcap.simulation.internal.population.Household;

/** Turns a sized household into the parameters of its controller and of its FMU. */
public final class HouseholdSettings {
    /** Strategies plan against the limits of about three days. */
    private static final double CAP_MEMORY_H = 72;

    private final Map<String, Double> values;

    private HouseholdSettings(Map<String, Double> strategyParameters) {
        values = new HashMap<>(strategyParameters);
    }

    public static Settings of(Household household, Map<String, Double> strategyParameters, Scenario scenario) {
        HouseholdSettings settings = new HouseholdSettings(strategyParameters);
        settings.set(HouseholdParameters.LATITUDE, scenario.site().latitudeDeg());
        settings.set(HouseholdParameters.LONGITUDE, scenario.site().longitudeDeg());
        settings.set(HouseholdParameters.UTC_OFFSET_H, scenario.period().standardOffsetH());
        settings.set(HouseholdParameters.PEAK_TARIFF, scenario.tariff().peakPerKw());
        settings.set(
                HouseholdParameters.PEAK_PERIOD_H,
                scenario.tariff().peakPeriod().hours());
        settings.setPv(household);
        settings.setBattery(household);
        return new Settings(settings.values);
    }

    /** The fixed cap, rounded as it is in an FMU, which takes it as a share of the kWp. Infinite if there is none. */
    static double capKw(Household household) {
        return capBaseKw(household) > 0
                ? HouseholdParameters.capKw(capShare(household), capBaseKw(household))
                : household.capKw();
    }

    private static double capShare(Household household) {
        return capBaseKw(household) > 0 && Double.isFinite(household.capKw())
                ? household.capKw() / capBaseKw(household)
                : -1;
    }

    /** As {@link HouseholdParameters#capBaseKw} has it. */
    private static double capBaseKw(Household household) {
        return household.pv() == null ? household.batteryExportKw() : household.pvKwp();
    }

    private void setPv(Household household) {
        Household.Pv pv = household.pv();
        set(HouseholdParameters.PV_KWP, household.pvKwp());
        set(HouseholdParameters.FEED_IN_CAP, capShare(household));
        if (pv != null) {
            set(HouseholdParameters.TILT, pv.roof().tiltDeg());
            set(HouseholdParameters.AZIMUTH, pv.roof().azimuthDeg());
            set(HouseholdParameters.INVERTER_KW, pv.kva());
            if (Double.isFinite(pv.curtailBelowPrice())) {
                set(HouseholdParameters.CURTAIL_BELOW_PRICE, pv.curtailBelowPrice());
            }
        }
        if (household.changingCap() != null && household.battery() != null) {
            set(HouseholdParameters.CAP_MEMORY, CAP_MEMORY_H);
        }
    }

    private void setBattery(Household household) {
        Household.Battery battery = household.battery();
        set(HouseholdParameters.BATTERY_KWH, household.batteryKwh());
        set(HouseholdParameters.BATTERY_KW_MAX, battery == null ? 0 : battery.kw());
        if (battery == null) {
            return;
        }
        set(HouseholdParameters.CHARGE_EFFICIENCY, battery.chargeEfficiency());
        set(HouseholdParameters.DISCHARGE_EFFICIENCY, battery.dischargeEfficiency());
        set(HouseholdParameters.INITIAL_SOC, battery.initialSoc());
        set(HouseholdParameters.STANDBY_W, battery.standbyW());
        set(HouseholdParameters.WEAR_PER_KWH, battery.wearPerKwh());
        set(HouseholdParameters.GRID_EXPORT, battery.gridExport() ? 1 : 0);
        if (battery.gridChargeKw() > 0) {
            set(HouseholdParameters.GRID_CHARGE, 1);
            set(
                    HouseholdParameters.GRID_CHARGE_KW,
                    Double.isFinite(battery.gridChargeKw()) ? battery.gridChargeKw() : -1);
        }
        if (battery.coupling() instanceof BatterySpec.Coupling.Ac ac) {
            set(HouseholdParameters.EFFICIENCY_10, ac.efficiency10());
        } else if (battery.coupling() instanceof BatterySpec.Coupling.Dc dc) {
            set(HouseholdParameters.DC_COUPLED, 1);
            set(HouseholdParameters.CONVERTER_EFFICIENCY_10, dc.converterEfficiency10());
            set(HouseholdParameters.CONVERTER_EFFICIENCY_100, dc.converterEfficiency100());
            set(HouseholdParameters.INVERTER_EFFICIENCY_10, dc.inverterEfficiency10());
            set(HouseholdParameters.INVERTER_EFFICIENCY_100, dc.inverterEfficiency100());
        }
    }

    private void set(Parameter parameter, double value) {
        values.put(parameter.name(), value);
    }
}
