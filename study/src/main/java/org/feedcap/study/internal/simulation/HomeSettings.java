package org.feedcap.study.internal.simulation;

import java.util.HashMap;
import java.util.Map;
import org.feedcap.controllers.internal.household.HouseholdParameters;
import org.feedcap.controllers.internal.settings.Parameter;
import org.feedcap.controllers.internal.settings.Settings;
import org.feedcap.study.internal.casefile.BatterySpec;
import org.feedcap.study.internal.casefile.Scenario;
import org.feedcap.study.internal.homes.Home;

/** Says a sized home in the parameters that a household, and its FMU, are made from. */
public final class HomeSettings {
    private final Map<String, Double> values;

    private HomeSettings(Map<String, Double> strategyParameters) {
        values = new HashMap<>(strategyParameters);
    }

    public static Settings of(Home home, Map<String, Double> strategyParameters, Scenario scenario) {
        HomeSettings settings = new HomeSettings(strategyParameters);
        settings.set(HouseholdParameters.LATITUDE, scenario.site().latitudeDeg());
        settings.set(HouseholdParameters.LONGITUDE, scenario.site().longitudeDeg());
        settings.set(HouseholdParameters.UTC_OFFSET_H, scenario.period().standardOffsetH());
        settings.set(HouseholdParameters.PEAK_TARIFF, scenario.tariff().peakPerKw());
        settings.setPv(home);
        settings.setBattery(home);
        return new Settings(settings.values);
    }

    /** The fixed cap, rounded as it is in an FMU, which takes it as a share of the kWp. Infinite if there is none. */
    static double capKw(Home home) {
        return HouseholdParameters.capKw(capShare(home), home.pvKwp());
    }

    private static double capShare(Home home) {
        return home.pv() != null && Double.isFinite(home.capKw()) ? home.capKw() / home.pvKwp() : -1;
    }

    private void setPv(Home home) {
        Home.Pv pv = home.pv();
        set(HouseholdParameters.PV_KWP, home.pvKwp());
        if (pv != null) {
            set(HouseholdParameters.TILT, pv.roof().tiltDeg());
            set(HouseholdParameters.AZIMUTH, pv.roof().azimuthDeg());
            set(HouseholdParameters.INVERTER_KW, pv.kva());
            set(HouseholdParameters.FEED_IN_CAP, capShare(home));
        }
    }

    private void setBattery(Home home) {
        Home.Battery battery = home.battery();
        set(HouseholdParameters.BATTERY_KWH, home.batteryKwh());
        set(HouseholdParameters.BATTERY_KW_MAX, battery == null ? 0 : battery.kw());
        if (battery == null) {
            return;
        }
        set(HouseholdParameters.CHARGE_EFFICIENCY, battery.chargeEfficiency());
        set(HouseholdParameters.DISCHARGE_EFFICIENCY, battery.dischargeEfficiency());
        set(HouseholdParameters.INITIAL_SOC, battery.initialSoc());
        if (battery.coupling() instanceof BatterySpec.Coupling.Dc dc) {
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
