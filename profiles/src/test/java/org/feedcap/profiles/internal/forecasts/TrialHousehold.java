package org.feedcap.profiles.internal.forecasts;

import static org.feedcap.controllers.internal.household.HouseholdParameters.BATTERY_KWH;
import static org.feedcap.controllers.internal.household.HouseholdParameters.BATTERY_KW_MAX;
import static org.feedcap.controllers.internal.household.HouseholdParameters.CURTAIL_BELOW_PRICE;
import static org.feedcap.controllers.internal.household.HouseholdParameters.FEED_IN_CAP;
import static org.feedcap.controllers.internal.household.HouseholdParameters.GRID_CHARGE;
import static org.feedcap.controllers.internal.household.HouseholdParameters.GRID_EXPORT;
import static org.feedcap.controllers.internal.household.HouseholdParameters.PV_KWP;

import java.util.Arrays;
import java.util.Optional;
import org.feedcap.controllers.internal.forecast.ArrayForecast;
import org.feedcap.controllers.internal.forecast.ForecastQuantity;
import org.feedcap.controllers.internal.forecast.Foresight;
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

/** A household with one year of input, on which strategies are compared. */
record TrialHousehold(String name, Settings settings, Period period, double[] pvKw, double[] loadKw, Prices prices)
        implements Foresight, StrategyContext {

    /** By the hour, repeating from their end. */
    record Prices(double[] buy, double[] sell) {
        static final Prices FLAT = new Prices(new double[] {0.28}, new double[] {0.12});
    }

    TrialHousehold(String name, Settings settings, Period period, double[] pvKw, double[] loadKw) {
        this(name, settings, period, pvKw, loadKw, Prices.FLAT);
    }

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

    /** In half hours at least. */
    TrialHousehold coarse() {
        int stepS = Math.max(1800, period.stepS());
        int width = stepS / period.stepS();
        Period coarse = new Period(period.zone(), period.startEpochS(), stepS, period.steps() / width);
        double[] pv = new double[coarse.steps()];
        double[] load = new double[coarse.steps()];
        ArrayForecast.resample(pvKw, 0, width, pv);
        ArrayForecast.resample(loadKw, 0, width, load);
        return new TrialHousehold(name, settings, coarse, pv, load, prices);
    }

    TrialHousehold at(Prices other) {
        return new TrialHousehold(name, settings, period, pvKw, loadKw, other);
    }

    /** It may charge from the grid and export, and curtails at negative prices. */
    TrialHousehold free() {
        Settings free = settings.with(GRID_CHARGE, 1).with(GRID_EXPORT, 1).with(CURTAIL_BELOW_PRICE, 0);
        return new TrialHousehold(name, free, period, pvKw, loadKw, prices);
    }

    /** With persistence for PV and load, and the strategy's own choice for prices. */
    double cost(String strategy) {
        StrategyType type = Strategies.named(strategy).orElseThrow();
        if (type.equals(Strategies.OPTIMUM)) {
            return cost(type, this);
        }
        ForecastSpec past = new ForecastSpec.Persistence();
        var spec = Fixtures.strategy(strategy, past, past, new ForecastSpec.Default());
        return cost(type, new Forecasts(note -> {}).context(spec, period, 1, truth()));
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
            step.buyPrice = inStep(prices.buy(), i);
            step.sellPrice = inStep(prices.sell(), i);
            controller.advance(step);
            cost += step.gridKw * (step.gridKw > 0 ? step.buyPrice : step.sellPrice);
        }
        return cost * period.stepH();
    }

    private double inStep(double[] byHour, int step) {
        return byHour[step * period.stepS() / 3600 % byHour.length];
    }

    private Forecasts.Household truth() {
        return new Forecasts.Household(
                name, settings.get(PV_KWP), power(pvKw), power(loadKw), price(prices.buy()), price(prices.sell()));
    }

    private static Profile power(double[] values) {
        return Fixtures.profile(step -> values[step % values.length]);
    }

    private Profile price(double[] byHour) {
        return byHour.length == 1 ? Fixtures.constant(byHour[0]) : Fixtures.profile(step -> inStep(byHour, step));
    }

    @Override
    public Optional<Foresight> foresight() {
        return Optional.of(this);
    }

    @Override
    public double startEpochS() {
        return (double) period.startEpochS();
    }

    @Override
    public int steps() {
        return period.steps();
    }

    @Override
    public void fill(ForecastQuantity quantity, double[] byStep) {
        truth().truth(quantity).fill(0, byStep.length, byStep);
    }

    @Override
    public void fillCapKw(double[] byStep) {
        Arrays.fill(byStep, HouseholdParameters.capKw(settings));
    }

    /** A few hours of some markets have a negative buy price. */
    @Override
    public void leastCostMayBeLower(double byAtMost) {
        if (byAtMost > 0.1) {
            throw new AssertionError("The optimum of " + name + " is no yardstick: it may miss by " + byAtMost);
        }
    }
}
