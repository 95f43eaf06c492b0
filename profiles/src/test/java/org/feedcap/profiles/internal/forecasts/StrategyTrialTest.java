package org.feedcap.profiles.internal.forecasts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.feedcap.controllers.internal.household.HouseholdParameters.BATTERY_KWH;
import static org.feedcap.controllers.internal.household.HouseholdParameters.FEED_IN_CAP;
import static org.feedcap.controllers.internal.household.HouseholdParameters.PV_KWP;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.feedcap.controllers.internal.household.StrategyContext;
import org.feedcap.controllers.internal.household.StrategyType;
import org.feedcap.controllers.internal.strategies.Strategies;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * Sets our two strategies against every other that needs no outside forecast, at flat prices and without trade, and
 * prints the manual's table: the yearly cost above that of the optimum, per 5 kWp.
 */
@Tag("slow")
class StrategyTrialTest {
    private static final String RESERVE = "adaptive-reserve";
    private static final String PLAN = "adaptive-plan";
    private static final List<String> SHOWN =
            List.of(PLAN, RESERVE, "clear-sky-reserve", "adaptive-persistence", "self-consumption");

    @Test
    void oursAreCheapestOnTheTestHouseholds() {
        assertCheapestOnAverage(TrialHouseholds.testSet());
    }

    @Test
    void oursAreCheapestOnTheHouseholdsThatChoseTheirConstants() {
        assertCheapestOnAverage(TrialHouseholds.forChoosing());
    }

    private static void assertCheapestOnAverage(List<TrialHousehold> households) {
        Map<String, Double> means = new TreeMap<>();
        StringBuilder table = new StringBuilder(
                "| household | step | kWp | kWh | cap | " + String.join(" | ", SHOWN) + " | cheapest, if another |\n");
        for (TrialHousehold household : households) {
            Map<String, Double> costs = extraCosts(household);
            costs.forEach((strategy, cost) -> means.merge(strategy, cost / households.size(), Double::sum));
            table.append(row(household, costs));
        }
        means.entrySet().stream()
                .sorted(Map.Entry.comparingByValue())
                .forEach(mean ->
                        table.append(String.format(Locale.ROOT, "mean of %s: %.1f%n", mean.getKey(), mean.getValue())));
        System.out.println(table);
        assertThat(means.remove(PLAN)).isCloseTo(means.get(RESERVE), within(1.0));
        assertThat(cheapest(means)).isEqualTo(RESERVE);
    }

    private static Map<String, Double> extraCosts(TrialHousehold household) {
        Map<String, Double> costs = new TreeMap<>();
        for (StrategyType type : Strategies.all()) {
            costs.put(type.name(), household.cost(type.name()));
        }
        costs.put(FirstAdaptiveReserve.TYPE.name(), household.cost(FirstAdaptiveReserve.TYPE, StrategyContext.ALONE));
        double foresight = household.cost("optimum");
        costs.replaceAll((strategy, cost) ->
                (cost - foresight) * 5 / household.settings().get(PV_KWP));
        assertThat(costs.values()).allMatch(aboveOptimum -> aboveOptimum > -1e-6);
        return costs;
    }

    private static String cheapest(Map<String, Double> costs) {
        return costs.entrySet().stream()
                .min(Map.Entry.comparingByValue())
                .orElseThrow()
                .getKey();
    }

    private static String row(TrialHousehold household, Map<String, Double> costs) {
        int stepS = household.period().stepS();
        String cheapest = cheapest(costs);
        return String.format(
                Locale.ROOT,
                "| %s | %s | %.1f | %.1f | %.0f %% | %s | %s |%n",
                household.name(),
                stepS / 60 + " min",
                household.settings().get(PV_KWP),
                household.settings().get(BATTERY_KWH),
                100 * household.settings().get(FEED_IN_CAP),
                SHOWN.stream()
                        .map(name -> String.format(Locale.ROOT, "%.1f", costs.get(name)))
                        .collect(Collectors.joining(" | ")),
                cheapest.equals(RESERVE) || cheapest.equals(PLAN)
                        ? ""
                        : String.format(Locale.ROOT, "%s, %.1f", cheapest, costs.get(cheapest)));
    }
}
