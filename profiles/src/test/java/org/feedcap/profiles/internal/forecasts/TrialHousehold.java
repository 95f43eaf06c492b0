package org.feedcap.profiles.internal.forecasts;

import static org.feedcap.controllers.internal.household.HouseholdParameters.BATTERY_KWH;
import static org.feedcap.controllers.internal.household.HouseholdParameters.BATTERY_KW_MAX;
import static org.feedcap.controllers.internal.household.HouseholdParameters.FEED_IN_CAP;
import static org.feedcap.controllers.internal.household.HouseholdParameters.PV_KWP;

import java.util.Arrays;
import org.feedcap.controllers.internal.household.HouseholdParameters;
import org.feedcap.controllers.internal.household.PlantController;
import org.feedcap.controllers.internal.household.Step;
import org.feedcap.controllers.internal.household.StrategyContext;
import org.feedcap.controllers.internal.household.StrategyType;
import org.feedcap.controllers.internal.settings.Settings;
import org.feedcap.controllers.internal.strategies.Strategies;
import org.feedcap.profiles.internal.supply.Profile;
import org.feedcap.scenario.internal.model.ForecastSpec;
import org.feedcap.scenario.internal.model.Period;

/**
 * A household with one year of input, on which strategies are compared at 0.28 per kWh bought and 0.12 per kWh sold.
 */
record TrialHousehold(String name, Settings settings, Period period, double[] pvKw, double[] loadKw) {
    /** Powers are per kWp, and scaled here. The battery's power is half its energy. */
    TrialHousehold sized(double kwp, double batteryKwh, double cap) {
        return new TrialHousehold(
                name,
                settings.with(PV_KWP, kwp)
                        .with(BATTERY_KWH, batteryKwh)
                        .with(BATTERY_KW_MAX, batteryKwh / 2)
                        .with(FEED_IN_CAP, cap),
                period,
                Arrays.stream(pvKw).map(kw -> kw * kwp).toArray(),
                loadKw);
    }

    /** With the same kind of forecast for PV and load. */
    double cost(String strategy, ForecastSpec forecast) {
        var spec = Fixtures.strategy(strategy, forecast, forecast, new ForecastSpec.Default());
        var household = Fixtures.household(name, settings.get(PV_KWP), profile(pvKw), profile(loadKw));
        return cost(
                Strategies.named(strategy).orElseThrow(),
                new Forecasts(note -> {}).context(spec, period, 1, household));
    }

    double cost(StrategyType strategy, StrategyContext context) {
        var controller = new PlantController(strategy, settings, context);
        Step step = new Step();
        step.lengthS = period.stepS();
        step.capKw = HouseholdParameters.capKw(settings);
        double cost = 0;
        for (int i = 0; i < period.steps(); i++) {
            step.epochS = period.epochS(i);
            step.pvKw = pvKw[i];
            step.loadKw = loadKw[i];
            controller.advance(step);
            cost += step.gridKw * (step.gridKw > 0 ? step.buyPrice : step.sellPrice);
        }
        return cost * period.stepH();
    }

    private static Profile profile(double[] values) {
        return Fixtures.profile(step -> values[step % values.length]);
    }
}
