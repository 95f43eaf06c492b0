package org.feedcap.report.internal.page;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.feedcap.input.internal.Problems;
import org.feedcap.scenario.internal.model.FeedInCap;
import org.feedcap.scenario.internal.model.HouseholdSpec;
import org.feedcap.scenario.internal.model.LoadGroup;
import org.feedcap.scenario.internal.model.PvSpec;
import org.feedcap.scenario.internal.model.Scenario;
import org.feedcap.simulation.internal.results.GridResult;
import org.feedcap.simulation.internal.results.HouseholdFacts;
import org.feedcap.simulation.internal.results.HouseholdResult;
import org.feedcap.simulation.internal.results.ScenarioResult;

/** Tells apart what a scenario chose: its strategy, its cap, and whatever else the case compares. */
enum ScenarioChoices {
    STRATEGY,
    CAP,
    OTHER;

    /** The compared values of this kind, such as "PV of 8 kWp, pv.tilt 30"; empty if there are none. */
    String of(ScenarioResult result) {
        List<String> parts = new ArrayList<>();
        for (Scenario.Setting setting : result.scenario().settings()) {
            if (kindOf(setting.key()) == this) {
                parts.add(words(setting));
            }
        }
        return String.join(", ", parts);
    }

    static String withStrategy(String strategy) {
        return strategy.equals("no-battery") ? "without a battery" : "with " + strategy;
    }

    /** All compared values. */
    static String label(ScenarioResult result) {
        return String.join(
                ", ",
                result.scenario().settings().stream()
                        .map(ScenarioChoices::words)
                        .toList());
    }

    static String words(Scenario.Setting setting) {
        return switch (setting.key()) {
            case "strategy", "coordination" -> setting.text();
            case "feed_in_cap" ->
                setting.text().equals("none")
                        ? "no cap"
                        : "cap " + setting.text().replace("flexible=", "");
            case "count" -> setting.text() + " households";
            case "period.step" -> "steps of " + setting.text();
            case "pv.kwp" -> "PV of " + setting.text() + " kWp";
            case "battery.kwh" -> "battery of " + setting.text() + " kWh";
            case "battery.kwh_per_kwp" -> "battery of " + setting.text() + " kWh/kWp";
            default -> setting.key() + " " + setting.text();
        };
    }

    private static ScenarioChoices kindOf(String key) {
        List<String> path = List.of(key.split("\\."));
        return path.contains("strategy") ? STRATEGY : path.contains("feed_in_cap") ? CAP : OTHER;
    }

    /** The share of its rated power that the new PV may export; infinite without a cap, and 1 if the cap changes. */
    static double capShare(ScenarioResult result) {
        double kwp = 0;
        double allowedKw = 0;
        boolean capped = false;
        for (HouseholdResult metered : result.runs().get(0).households()) {
            HouseholdFacts household = metered.household();
            if (household.newPv()) {
                capped |=
                        Double.isFinite(household.capKw()) || metered.capHours().changing();
                kwp += household.pvKwp();
                allowedKw += Double.isFinite(household.capKw()) ? household.capKw() : household.pvKwp();
            }
        }
        return capped ? Math.rint(1e6 * allowedKw / kwp) / 1e6 : Double.POSITIVE_INFINITY;
    }

    static boolean capped(ScenarioResult result) {
        return Double.isFinite(capShare(result));
    }

    /** Such as "a 50 % cap", for a scenario that has one. */
    static String capWords(ScenarioResult result) {
        Set<FeedInCap> caps = caps(result);
        if (!caps.isEmpty() && caps.stream().allMatch(FeedInCap.Series.class::isInstance)) {
            return "a scheduled export limit";
        }
        if (!caps.isEmpty() && caps.stream().allMatch(FeedInCap.Flexible.class::isInstance)) {
            return ((FeedInCap.Flexible) caps.iterator().next()).mode() == FeedInCap.Flexible.Mode.ENVELOPE
                    ? "an ideal operating envelope"
                    : "an ideal on-demand limit";
        }
        FeedInCap only = caps.size() == 1 ? caps.iterator().next() : new FeedInCap.None();
        if (only instanceof FeedInCap.Share share) {
            return "a cap of " + HeadlineNumbers.percent(share.value());
        }
        return only instanceof FeedInCap.Kw kw
                ? "a cap of " + HeadlineNumbers.amount(kw.value(), 2, "kW")
                : "the planned capping";
    }

    /** Of the new PV. */
    private static Set<FeedInCap> caps(ScenarioResult result) {
        Set<FeedInCap> caps = new HashSet<>();
        for (HouseholdSpec spec : households(result)) {
            PvSpec pv = spec.pv();
            if (pv != null && !pv.existing()) {
                caps.add(spec.cap());
            }
        }
        return caps;
    }

    /** The run has already reported any mistake, and a central battery is no household. */
    private static List<HouseholdSpec> households(ScenarioResult result) {
        GridResult grid = result.grid();
        if (grid == null) {
            return result.scenario().households();
        }
        List<LoadGroup> customers = grid.feeder().loadGroups();
        int central = result.scenario().coordination().bus() == null ? 0 : 1;
        return result.scenario()
                .householdRules()
                .households(customers.subList(0, customers.size() - central), Set.of(), new Problems(), note -> {});
    }
}
