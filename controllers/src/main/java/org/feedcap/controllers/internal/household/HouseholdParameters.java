package org.feedcap.controllers.internal.household;

import static org.feedcap.controllers.internal.settings.Parameter.flag;
import static org.feedcap.controllers.internal.settings.Parameter.number;
import static org.feedcap.controllers.internal.settings.Parameter.share;

import java.util.List;
import org.feedcap.controllers.internal.inverter.InverterParameters;
import org.feedcap.controllers.internal.settings.Parameter;
import org.feedcap.controllers.internal.settings.Settings;

/** What every household has, whatever its strategy. The names and defaults are those of the household FMU. */
public final class HouseholdParameters {
    /** Far above any household, since a pool of households is one household too. */
    private static final double LARGEST = 1e9;

    public static final Parameter PV_KWP = number("pv_kwp", "kW", 5, 0, LARGEST, "Peak power of the PV modules.");
    public static final Parameter BATTERY_KWH = number("battery_kwh", "kWh", 5, 0, LARGEST, "Usable battery energy.");
    public static final Parameter BATTERY_KW_MAX =
            number("battery_kw_max", "kW", 2.5, 0, LARGEST, "Highest AC power of the battery, either way.");
    public static final Parameter CHARGE_EFFICIENCY =
            share("charge_efficiency", 0.893, 0.01, 1, "Energy stored per AC energy charged.");
    public static final Parameter DISCHARGE_EFFICIENCY =
            share("discharge_efficiency", 0.94, 0.01, 1, "AC energy delivered per energy taken from the store.");
    public static final Parameter INITIAL_SOC =
            share("initial_soc", 0, 0, 1, "Share of the usable energy that is stored at the start.");
    public static final Parameter LATITUDE = number("latitude", "deg", 48.4, -90, 90, "Latitude, north positive.");
    public static final Parameter LONGITUDE = number("longitude", "deg", 10.5, -180, 180, "Longitude, east positive.");
    public static final Parameter TILT = number("tilt", "deg", 30, 0, 90, "Tilt of the modules from the horizontal.");
    public static final Parameter AZIMUTH =
            number("azimuth", "deg", 180, 0, 360, "Where the modules face, clockwise from north: 180 is south.");
    public static final Parameter UTC_OFFSET_H =
            number("utc_offset_h", "h", 1, -18, 18, "Local standard time minus UTC.");
    public static final Parameter FEED_IN_CAP =
            share("feed_in_cap", -1, -LARGEST, LARGEST, "Highest net export as a share of pv_kwp; negative for none.");
    public static final Parameter CAP_MEMORY = number(
            "cap_memory",
            "h",
            0,
            0,
            8760,
            "For a feed_in_cap that changes: the time over which it is averaged for planning; 0 plans with the present one.");

    public static final Parameter PEAK_TARIFF = number(
            "peak_tariff", "", 0, 0, LARGEST, "Price of each kW of peak export, for strategies that plan by cost.");
    public static final Parameter DC_COUPLED =
            flag("dc_coupled", false, "PV and battery share one inverter, and pv_kw is the modules' DC power.");
    public static final Parameter INVERTER_KW = number(
            "inverter_kw",
            "kW",
            -1,
            -1,
            LARGEST,
            "With DC coupling: the inverter's highest input; negative for pv_kwp.");
    public static final Parameter CONVERTER_EFFICIENCY_10 =
            share("converter_efficiency_10", 0.94, 0.5, 1, "With DC coupling: the battery's converter at 10 % load.");
    public static final Parameter CONVERTER_EFFICIENCY_100 =
            share("converter_efficiency_100", 0.98, 0.5, 1, "With DC coupling: the battery's converter at full load.");
    public static final Parameter INVERTER_EFFICIENCY_10 =
            share("inverter_efficiency_10", 0.92, 0.5, 1, "With DC coupling: the shared inverter at 10 % load.");
    public static final Parameter INVERTER_EFFICIENCY_100 =
            share("inverter_efficiency_100", 0.97, 0.5, 1, "With DC coupling: the shared inverter at full load.");

    public static final Parameter GRID_CHARGE =
            flag("grid_charge", false, "The battery may charge from the grid, if its strategy trades.");
    public static final Parameter GRID_CHARGE_KW = number(
            "grid_charge_kw",
            "kW",
            -1,
            -1,
            LARGEST,
            "With grid_charge: the most that the battery takes from the grid; negative for no limit.");
    public static final Parameter GRID_EXPORT = flag(
            "grid_export",
            false,
            "The battery may export within the cap, if its strategy trades. Without PV, the cap is a share of battery_kw_max.");
    public static final Parameter CURTAIL_BELOW_PRICE = number(
            "curtail_below_price",
            "1/kWh",
            -LARGEST,
            -LARGEST,
            LARGEST,
            "Nothing is exported while the sell price is below this.");
    public static final Parameter WEAR_PER_KWH =
            number("wear_per_kwh", "1/kWh", 0, 0, LARGEST, "The cost of each kWh that the battery discharges.");
    public static final Parameter STANDBY_W =
            number("standby_w", "W", 0, 0, LARGEST, "With AC coupling: what the battery draws while it is idle.");
    public static final Parameter EFFICIENCY_10 = share(
            "efficiency_10",
            1,
            0.5,
            1,
            "With AC coupling: the one-way efficiency at 10 % power, where it is below that at full power.");
    public static final Parameter PEAK_PERIOD_H = number(
            "peak_period_h",
            "h",
            0,
            0,
            8760,
            "How often peak_tariff is charged: 24 for each day, 730 for each month, 0 for once.");

    /** Above this share of its capacity a battery counts as nearly full, which ages it faster. */
    public static final double NEARLY_FULL = 0.9;

    /** The default efficiencies without the battery's own inverter of 0.94 each way, which a DC link does not have. */
    public static final double DC_CHARGE_EFFICIENCY = 0.95;

    public static final double DC_DISCHARGE_EFFICIENCY = 1;

    public static final List<Parameter> ALL = InverterParameters.after(
            PV_KWP,
            BATTERY_KWH,
            BATTERY_KW_MAX,
            CHARGE_EFFICIENCY,
            DISCHARGE_EFFICIENCY,
            INITIAL_SOC,
            LATITUDE,
            LONGITUDE,
            TILT,
            AZIMUTH,
            UTC_OFFSET_H,
            FEED_IN_CAP,
            PEAK_TARIFF,
            DC_COUPLED,
            INVERTER_KW,
            CONVERTER_EFFICIENCY_10,
            CONVERTER_EFFICIENCY_100,
            INVERTER_EFFICIENCY_10,
            INVERTER_EFFICIENCY_100);

    /** Not among {@link #ALL}: an FMU has them last, so that its other variables keep their value references. */
    public static final List<Parameter> APPENDED = List.of(
            CAP_MEMORY,
            GRID_CHARGE,
            GRID_CHARGE_KW,
            GRID_EXPORT,
            CURTAIL_BELOW_PRICE,
            WEAR_PER_KWH,
            STANDBY_W,
            EFFICIENCY_10,
            PEAK_PERIOD_H);

    private HouseholdParameters() {}

    /** The fixed cap of these settings as a step takes it. */
    public static double capKw(Settings settings) {
        return capKw(settings.get(FEED_IN_CAP), capBaseKw(settings));
    }

    /** What {@link #FEED_IN_CAP} is a share of. */
    public static double capBaseKw(Settings settings) {
        return settings.get(settings.get(PV_KWP) == 0 && settings.isOn(GRID_EXPORT) ? BATTERY_KW_MAX : PV_KWP);
    }

    /** A value of {@link #FEED_IN_CAP} as a step takes it. */
    public static double capKw(double share, double baseKw) {
        return share < 0 ? Double.POSITIVE_INFINITY : share * baseKw;
    }
}
