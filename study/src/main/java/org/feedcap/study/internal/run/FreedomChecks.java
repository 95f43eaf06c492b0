package org.feedcap.study.internal.run;

import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.feedcap.controllers.internal.household.StrategyType;
import org.feedcap.controllers.internal.strategies.Strategies;
import org.feedcap.scenario.internal.model.BatterySpec;
import org.feedcap.scenario.internal.model.Coordination;
import org.feedcap.scenario.internal.model.ForecastSpec;
import org.feedcap.scenario.internal.model.HostingSpec;
import org.feedcap.scenario.internal.model.HouseholdSpec;
import org.feedcap.scenario.internal.model.Period;
import org.feedcap.simulation.internal.population.Household;
import org.feedcap.simulation.internal.population.Population;
import org.feedcap.simulation.internal.qsts.SimulationSetup;

/** Refuses, or notes, what a case allows its plants that cannot work as its author means it. */
final class FreedomChecks {
    private static final int STEPS_AT_ONCE = 4096;

    private final SimulationSetup setup;
    private final Period period;
    private final Consumer<String> notes;

    private FreedomChecks(SimulationSetup setup, Consumer<String> notes) {
        this.setup = setup;
        this.notes = notes;
        period = setup.scenario().period();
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
        if (checks.byNameplate() && households.stream().anyMatch(Household::trades)) {
            notes.accept("The nameplate case takes batteries to be idle, so it leaves out what they take from the grid"
                    + " and give to it. 'hosting.basis: time-series' includes that.");
        }
        if (households.stream().anyMatch(each -> each.strategy().priceForecast() instanceof ForecastSpec.Issued)
                && setup.scenario().tariff().changesItsSeries()) {
            notes.accept("A file under price_forecast must hold the prices that the household pays and earns: the"
                    + " tariff's factor, plus and unpaid_when_negative are not applied to it.");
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
                notes.accept("Only these strategies use " + keys + ": " + trading()
                        + ". Under any other, the battery stays off the grid.");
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
        BitSet above = stepsWhere((buy, sell) -> sell - buy);
        if (2L * above.cardinality() > period.steps()) {
            throw battery.location()
                    .badInput(
                            "battery: The sell price is above the buy price"
                                    + (above.cardinality() < period.steps() ? " most of the time" : "")
                                    + ", so with grid_charge and grid_export the battery would earn by selling what it"
                                    + " has just bought. A feed-in tariff does not pay for that.",
                            "Switch one of the two off, or correct tariff.buy and tariff.sell.");
        }
        if (!above.isEmpty()) {
            notes.accept("The sell price is above the buy price for " + hours(above) + ", first on "
                    + period.time(above.nextSetBit(0)).toLocalDate() + ". With battery.grid_charge and grid_export,"
                    + " a battery can then earn by selling what it has just bought, which a feed-in tariff does not"
                    + " pay for.");
        }
    }

    private void noteCurtailmentByPrice(double lowestPrice) {
        BitSet below = stepsWhere((buy, sell) -> lowestPrice - sell);
        if (below.isEmpty()) {
            notes.accept("pv.curtail_below_price changes nothing: the sell price is never below it.");
        } else if (below.cardinality() == period.steps()) {
            notes.accept("The sell price is always below pv.curtail_below_price, so those plants export nothing.");
        } else if (setup.scenario().hosting() != null && !byNameplate()) {
            notes.accept("For " + hours(below) + ", pv.curtail_below_price stops the export. The hosting capacity"
                    + " relies on that, and what is curtailed then counts against a curtailment budget.");
        }
    }

    private boolean byNameplate() {
        HostingSpec hosting = setup.scenario().hosting();
        return hosting != null && hosting.basis() == HostingSpec.Basis.NAMEPLATE;
    }

    /** The steps in which a function of the buy and the sell price is positive. */
    private BitSet stepsWhere(DoubleBinaryOperator margin) {
        double[] buy = new double[STEPS_AT_ONCE];
        double[] sell = new double[STEPS_AT_ONCE];
        BitSet steps = new BitSet();
        for (int first = 0; first < period.steps(); first += STEPS_AT_ONCE) {
            int count = Math.min(STEPS_AT_ONCE, period.steps() - first);
            setup.buyPrice().fill(first, count, buy);
            setup.sellPrice().fill(first, count, sell);
            for (int t = 0; t < count; t++) {
                if (margin.applyAsDouble(buy[t], sell[t]) > 0) {
                    steps.set(first + t);
                }
            }
        }
        return steps;
    }

    private String hours(BitSet steps) {
        return ((long) steps.cardinality() * period.stepS() + 3599) / 3600 + " h";
    }
}
