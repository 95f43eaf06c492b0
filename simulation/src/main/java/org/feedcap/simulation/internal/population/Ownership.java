package org.feedcap.simulation.internal.population;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import org.feedcap.scenario.internal.model.BatterySpec;
import org.feedcap.scenario.internal.model.HouseholdSpec;
import org.feedcap.scenario.internal.model.PvSpec;

/** The names of the households that own their PV and their battery in one run. */
record Ownership(Set<String> pv, Set<String> battery) {
    private record BatteryShares(double share, OptionalDouble shareWithPv) {}

    /** Households that were given the same share are drawn from together; the count is rounded to the nearest. */
    static Ownership draw(List<HouseholdSpec> households, long seed, int run) {
        Map<Double, List<String>> byPvShare = new HashMap<>();
        Map<BatteryShares, List<String>> byBatteryShare = new HashMap<>();
        for (HouseholdSpec household : households) {
            PvSpec plant = household.pv();
            if (plant != null) {
                byPvShare
                        .computeIfAbsent(plant.share(), unused -> new ArrayList<>())
                        .add(household.name());
            }
            BatterySpec store = household.battery();
            if (store != null) {
                byBatteryShare
                        .computeIfAbsent(
                                new BatteryShares(store.share(), store.shareWithPv()), unused -> new ArrayList<>())
                        .add(household.name());
            }
        }
        Ownership owners = new Ownership(new HashSet<>(), new HashSet<>());
        byPvShare.forEach((share, names) -> owners.pv.addAll(
                new SeededSampler(seed, "pv", run).order(names, name -> name).subList(0, count(share, names))));
        byBatteryShare.forEach((shares, names) ->
                owners.drawBatteries(shares, new SeededSampler(seed, "battery", run).order(names, name -> name)));
        return owners;
    }

    private void drawBatteries(BatteryShares shares, List<String> order) {
        List<String> withPv = order.stream().filter(pv::contains).toList();
        List<String> others = order.stream().filter(name -> !pv.contains(name)).toList();
        int total = count(shares.share(), order);
        int wanted = Math.min(total, count(shares.shareWithPv().orElse(1), withPv));
        int toPvOwners = Math.max(wanted, total - others.size());
        battery.addAll(withPv.subList(0, toPvOwners));
        battery.addAll(others.subList(0, total - toPvOwners));
    }

    private static int count(double share, List<String> names) {
        return (int) Math.round(share * names.size());
    }
}
