package org.feedcap.controllers.internal.household;

import static org.feedcap.controllers.internal.settings.Parameter.number;
import static org.feedcap.controllers.internal.settings.Parameter.share;

import java.util.List;
import org.feedcap.controllers.internal.settings.Parameter;

/** What every household has, whatever its strategy. The names and defaults are those of the household FMU. */
public final class HouseholdParameters {
    /** Far above any home, since a pool of homes is one household too. */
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

    public static final List<Parameter> ALL = List.of(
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
            FEED_IN_CAP);

    private HouseholdParameters() {}
}
