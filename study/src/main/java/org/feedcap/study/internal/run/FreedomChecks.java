package org.feedcap.study.internal.run;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.feedcap.controllers.internal.household.StrategyType;
import org.feedcap.controllers.internal.strategies.Strategies;
import org.feedcap.profiles.internal.supply.Profile;
import org.feedcap.scenario.internal.model.BatterySpec;
import org.feedcap.scenario.internal.model.Coordination;
import org.feedcap.scenario.internal.model.HouseholdSpec;
import org.feedcap.scenario.internal.model.Scenario;
import org.feedcap.simulation.internal.population.Household;
import org.feedcap.simulation.internal.population.Population;
import org.feedcap.simulation.internal.qsts.SimulationSetup;

/** Refuses, or notes, what a case allows its plants that cannot work as its author means it. */
final class FreedomChecks {
    private final SimulationSetup setup;
    private final Consumer<String> notes;

    private FreedomChecks(SimulationSetup setup, Consumer<String> notes) {
        this.setup = setup;
        this.notes = notes;
    }

    static void check(Population population, SimulationSetup setup, Consumer<String> notes) {
        FreedomChecks checks = new FreedomChecks(setup, notes);
        List<HouseholdSpec> specs = population.specs();
        List<Household> households =
                setup.scenario().hosting() == null ? population.asConfigured() : population.uniform(1);
        BatterySpec bothWays = null;
        for (int i = 0; i < specs.size(); i++) {
            BatterySpec asked = specs.get(i).battery();
            Household.Battery battery = households.get(i).battery();
            if (asked != null && battery != null) {
                checks.noteUnused(asked, battery, households.get(i));
                bothWays = battery.gridChargeKw() > 0 && battery.gridExport() ? asked : bothWays;
            }
        }
        if (bothWays != null) {
            checks.requireNoFreeGain(bothWays);
        }
        households.stream()
                .flatMap(household -> Stream.ofNullable(household.pv()))
                .mapToDouble(Household.Pv::curtailBelowPrice)
                .filter(Double::isFinite)
                .distinct()
                .forEach(checks::noteCurtailmentByPrice);
    }

    private void noteUnused(BatterySpec asked, Household.Battery granted, Household household) {
        String strategy = household.strategy().name();
        if (asked.gridChargeKw().isPresent() && !asked.gridCharge()) {
            notes.accept("battery.grid_charge_kw changes nothing where battery.grid_charge is not true.");
        }
        if (!household.strategyTrades()) {
            String keys = Stream.of(
                            asked.gridCharge() ? "battery.grid_charge" : null,
                            asked.gridExport() ? "battery.grid_export" : null)
                    .filter(Objects::nonNull)
                    .collect(Collectors.joining(" or "));
            if (!keys.isEmpty()) {
                notes.accept("The strategy '" + strategy + "' never uses " + keys + ", so its battery stays off the"
                        + " grid. These do: " + trading() + ".");
            }
            return;
        }
        if (granted.gridExport()
                && household.pv() == null
                && household.capKw() == 0
                && setup.scenario().coordination().mode() == Coordination.Mode.INDIVIDUAL) {
            notes.accept("A battery without PV does not export under a feed_in_cap that is flexible, a series or a"
                    + " share of the kWp. Give those households a fixed cap in kW, or none.");
        }
        if (granted.gridChargeKw() > 0
                && Strategies.isBuiltIn(strategy)
                && setup.buyPrice().resolutionS() == 0
                && setup.sellPrice().resolutionS() == 0) {
            notes.accept("With constant prices, battery.grid_charge gains nothing. Give tariff.buy a series.");
        }
    }

    private static String trading() {
        return Strategies.available().stream()
                .filter(StrategyType::trades)
                .map(StrategyType::name)
                .collect(Collectors.joining(", "));
    }

    /** A fixed sell price beside a day-ahead buy price lies above it for a few hours a year, which is no mistake. */
    private void requireNoFreeGain(BatterySpec battery) {
        double[] buy = steps(setup.buyPrice());
        double[] sell = steps(setup.sellPrice());
        int above = 0;
        int first = 0;
        for (int step = buy.length - 1; step >= 0; step--) {
            if (sell[step] > buy[step]) {
                above++;
                first = step;
            }
        }
        if (2 * above > buy.length) {
            throw battery.location()
                    .badInput(
                            "battery: The sell price is above the buy price"
                                    + (above < buy.length ? " most of the time" : "")
                                    + ", so with grid_charge and grid_export the battery would earn by selling what it"
                                    + " has just bought. A feed-in tariff does not pay for that.",
                            "Switch one of the two off, or correct tariff.buy and tariff.sell.");
        }
        if (above > 0) {
            notes.accept("The sell price is above the buy price for " + hours(above) + ", first on "
                    + setup.scenario().period().time(first).toLocalDate()
                    + ". With battery.grid_charge and grid_export,"
                    + " a battery can then earn by selling what it has just bought, which a feed-in tariff does not"
                    + " pay for.");
        }
    }

    private void noteCurtailmentByPrice(double lowestPrice) {
        double[] sell = steps(setup.sellPrice());
        int below =
                (int) Arrays.stream(sell).filter(price -> price < lowestPrice).count();
        Scenario scenario = setup.scenario();
        if (below == 0) {
            notes.accept("pv.curtail_below_price changes nothing: the sell price is never below it.");
        } else if (below == sell.length) {
            notes.accept("The sell price is always below pv.curtail_below_price, so those plants export nothing.");
        } else if (scenario.hosting() != null) {
            notes.accept("For " + hours(below) + ", pv.curtail_below_price stops the export. The hosting capacity"
                    + " relies on that, and what is curtailed then counts against a curtailment budget.");
        }
    }

    private double[] steps(Profile price) {
        double[] values = new double[setup.scenario().period().steps()];
        price.fill(0, values.length, values);
        return values;
    }

    private String hours(int steps) {
        return (long) Math.ceil(steps * setup.scenario().period().stepH() - 1e-9) + " h";
    }
}
