package org.feedcap.scenario.internal.model;

import org.jspecify.annotations.Nullable;

/**
 * One household, after all entries that match it are merged. Ownership shares are not yet drawn.
 *
 * @param name the load's name in lower case
 * @param pv null if it has none
 * @param battery null if it has none
 * @param location the last entry that matches it
 */
public record HouseholdSpec(
        String name,
        DemandSpec demand,
        @Nullable PvSpec pv,
        @Nullable BatterySpec battery,
        StrategySpec strategy,
        FeedInCap cap,
        InverterSpec inverter,
        Location location) {
    public HouseholdSpec withStrategy(StrategySpec other) {
        return new HouseholdSpec(name, demand, pv, battery, other, cap, inverter, location);
    }

    public HouseholdSpec withCap(FeedInCap other) {
        return new HouseholdSpec(name, demand, pv, battery, strategy, other, inverter, location);
    }

    public HouseholdSpec withInverter(InverterSpec other) {
        return new HouseholdSpec(name, demand, pv, battery, strategy, cap, other, location);
    }
}
