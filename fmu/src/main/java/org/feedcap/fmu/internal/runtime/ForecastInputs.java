package org.feedcap.fmu.internal.runtime;

import static org.feedcap.fmu.internal.runtime.HouseholdVariables.LARGEST;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.feedcap.controllers.internal.forecast.ArrayForecast;
import org.feedcap.controllers.internal.forecast.Forecast;
import org.feedcap.controllers.internal.forecast.ForecastQuantity;
import org.feedcap.controllers.internal.household.Step;
import org.feedcap.controllers.internal.household.StrategyType;
import org.feedcap.controllers.internal.settings.Parameter;
import org.feedcap.controllers.internal.settings.Settings;
import org.feedcap.fmu.internal.runtime.Variable.Role;
import org.feedcap.fmu.internal.runtime.Variable.Type;

/** Forecasts that the master supplies as arrays. Which there are, and how long, is decided on export. */
public final class ForecastInputs {
    public static final Parameter POINTS =
            Parameter.number("forecast_points", "", 96, 1, 100_000, "Length of each forecast input; fixed on export.");
    public static final Parameter STEP_S =
            Parameter.number("forecast_step_s", "s", 1800, 1, 86_400, "Time that each point of a forecast covers.");

    private final ModelDefinition definition;
    private final double[] values;
    private final Settings settings;

    ForecastInputs(ModelDefinition definition, double[] values, Settings settings) {
        this.definition = definition;
        this.values = values;
        this.settings = settings;
    }

    /** The setting, on export only, that makes this forecast an input. */
    public static Parameter switchFor(ForecastQuantity quantity) {
        return Parameter.flag(quantity.key(), false, "");
    }

    public static Variable inputFor(ForecastQuantity quantity) {
        String from = ": means of forecast_step_s each, from the start of the step.";
        Step usual = new Step();
        return switch (quantity) {
            case PV -> input("pv_forecast_kw", "kW", 0, "Expected PV power" + from);
            case LOAD -> input("load_forecast_kw", "kW", 0, "Expected demand" + from);
            case BUY_PRICE -> input("buy_forecast", "1/kWh", usual.buyPrice, "Expected price of imports" + from);
            case SELL_PRICE -> input("sell_forecast", "1/kWh", usual.sellPrice, "Expected price of exports" + from);
        };
    }

    private static Variable input(String name, String unit, double start, String description) {
        return Variable.input(name, unit, start, -LARGEST, LARGEST, description);
    }

    /** Empty unless the settings switch a forecast on. */
    static List<Variable> variablesOf(StrategyType strategy, Settings settings) {
        int points = (int) settings.get(POINTS);
        List<Variable> variables = new ArrayList<>();
        for (ForecastQuantity quantity : strategy.forecasts().quantities()) {
            if (settings.isOn(switchFor(quantity))) {
                variables.add(inputFor(quantity).arrayOf(points));
            }
        }
        if (!variables.isEmpty()) {
            variables.add(HouseholdVariables.variableOf(STEP_S, settings));
            variables.add(new Variable(
                    POINTS.name(), Role.PARAMETER, Type.INTEGER, 0, "", points, points, points, POINTS.description()));
        }
        return variables;
    }

    Optional<Forecast> forecast(ForecastQuantity quantity) {
        int first = definition.referenceOf(inputFor(quantity).name());
        if (first < 0) {
            return Optional.empty();
        }
        double[] points = new double[(int) settings.get(POINTS)];
        Forecast ofPoints = new ArrayForecast(points, settings.get(STEP_S));
        return Optional.of((nowEpochS, slotS, means) -> {
            System.arraycopy(values, first, points, 0, points.length);
            ofPoints.fill(nowEpochS, slotS, means);
        });
    }
}
