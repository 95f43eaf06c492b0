package org.feedcap.fmu.internal.runtime;

import static org.feedcap.fmu.internal.runtime.Variable.input;
import static org.feedcap.fmu.internal.runtime.Variable.output;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.feedcap.controllers.internal.forecast.Holidays;
import org.feedcap.controllers.internal.household.HouseholdParameters;
import org.feedcap.controllers.internal.household.Step;
import org.feedcap.controllers.internal.household.StrategyType;
import org.feedcap.controllers.internal.settings.Parameter;
import org.feedcap.controllers.internal.settings.Settings;
import org.feedcap.fmu.internal.runtime.Variable.Role;
import org.feedcap.fmu.internal.runtime.Variable.Type;

/** The variables of a household FMU: the inputs and outputs of a {@link Step}, then the declared parameters. */
public final class HouseholdVariables {
    /** Midnight at the start of 2023, at the default site. */
    public static final Parameter START_EPOCH_S = Parameter.number(
            "start_epoch_s", "s", 1_672_527_600, -1e10, 1e10, "When FMI time is zero, in seconds since 1970 UTC.");

    /** The setting, on export only, that makes the cap an input, since a system can wire no parameter. */
    public static final Parameter CAP_IS_INPUT = Parameter.flag("cap_is_input", false, "");

    static final String KIND = "household";

    /** Far above any household, since a pool of households is one household too. */
    static final double LARGEST = 1e9;

    /** A year of public holidays anywhere, with some to spare. */
    private static final int HOLIDAY_PLACES = 20;

    private static final Step USUAL = new Step();

    /** In the order of {@link #readInputs} and {@link #writeInputs}, from the first value reference on. */
    public static final List<Variable> INPUTS = List.of(
            input("pv_kw", "kW", 0, -LARGEST, LARGEST, "PV power available, before curtailment."),
            input("load_kw", "kW", 0, -LARGEST, LARGEST, "Active power of the demand."),
            input("load_kvar", "kvar", 0, -LARGEST, LARGEST, "Reactive power of the demand, inductive positive."),
            input("voltage_pu", "", USUAL.voltagePu, 0, 10, "Voltage at the connection point, per unit of nominal."),
            input("buy_price", "1/kWh", USUAL.buyPrice, -LARGEST, LARGEST, "Price of imported energy."),
            input("sell_price", "1/kWh", USUAL.sellPrice, -LARGEST, LARGEST, "Price of exported energy."));

    /** In the order of {@link #readOutputs} and {@link #writeOutputs}, right after the inputs. */
    public static final List<Variable> OUTPUTS = List.of(
            output("grid_kw", "kW", -3 * LARGEST, 3 * LARGEST, "Mean power drawn from the grid; export is negative."),
            output("grid_kvar", "kvar", -3 * LARGEST, 3 * LARGEST, "Mean reactive power drawn from the grid."),
            output("battery_kw", "kW", -LARGEST, LARGEST, "Mean power of the battery; charging is positive."),
            output("curtailed_kw", "kW", 0, LARGEST, "Mean PV power that was given up."),
            output("soc_kwh", "kWh", 0, LARGEST, "Energy stored at the end of the step."),
            output("loss_kw", "kW", 0, LARGEST, "Mean loss in converter and inverter; 0 with AC coupling."));

    public static final int FIRST_INPUT = ModelDefinition.TIME_REFERENCE + 1;
    public static final int FIRST_OUTPUT = FIRST_INPUT + INPUTS.size();

    private HouseholdVariables() {}

    /** All that can be set on the FMU of this strategy, with room for at least the holidays in the settings. */
    public static List<Parameter> parametersOf(StrategyType strategy, Settings settings) {
        List<Parameter> parameters = beforeForecasts(strategy, settings);
        parameters.addAll(HouseholdParameters.APPENDED);
        return parameters;
    }

    private static List<Parameter> beforeForecasts(StrategyType strategy, Settings settings) {
        List<Parameter> parameters = new ArrayList<>(HouseholdParameters.ALL);
        parameters.add(START_EPOCH_S);
        parameters.addAll(strategy.parameters());
        if (strategy.forecasts().takesHolidays()) {
            int given = Holidays.in(settings).addTo(Settings.DEFAULTS).values().size();
            parameters.addAll(Holidays.parameters(Math.max(given, HOLIDAY_PLACES)));
        }
        return parameters;
    }

    /** The settings become start values, of parameters and of inputs, and choose the {@link ForecastInputs}. */
    public static ModelDefinition definition(StrategyType strategy, Settings settings) {
        List<Variable> variables = new ArrayList<>();
        for (Variable input : INPUTS) {
            variables.add(input.startingAt(settings.values().getOrDefault(input.name(), input.start())));
        }
        variables.addAll(OUTPUTS);
        for (Parameter parameter : beforeForecasts(strategy, settings)) {
            variables.add(variableOf(parameter, settings));
        }
        variables.addAll(ForecastInputs.variablesOf(strategy, settings));
        for (Parameter parameter : HouseholdParameters.APPENDED) {
            variables.add(variableOf(parameter, settings));
        }
        return new ModelDefinition(KIND, variables, strategy.name().getBytes(StandardCharsets.UTF_8));
    }

    static Variable variableOf(Parameter parameter, Settings settings) {
        Role ofCap = settings.isOn(CAP_IS_INPUT) ? Role.INPUT : Role.TUNABLE_PARAMETER;
        Role role = parameter.equals(HouseholdParameters.FEED_IN_CAP) ? ofCap : Role.PARAMETER;
        Type type = parameter.kind() == Parameter.Kind.FLAG ? Type.BOOLEAN : Type.REAL;
        return new Variable(
                parameter.name(),
                role,
                type,
                0,
                parameter.unit(),
                settings.get(parameter),
                parameter.min(),
                parameter.max(),
                parameter.description());
    }

    public static void writeInputs(Step step, double[] inputs) {
        inputs[0] = step.pvKw;
        inputs[1] = step.loadKw;
        inputs[2] = step.loadKvar;
        inputs[3] = step.voltagePu;
        inputs[4] = step.buyPrice;
        inputs[5] = step.sellPrice;
    }

    static void readInputs(double[] values, int first, Step step) {
        step.pvKw = values[first];
        step.loadKw = values[first + 1];
        step.loadKvar = values[first + 2];
        step.voltagePu = values[first + 3];
        step.buyPrice = values[first + 4];
        step.sellPrice = values[first + 5];
    }

    static void writeOutputs(Step step, double[] values, int first) {
        values[first] = step.gridKw;
        values[first + 1] = step.gridKvar;
        values[first + 2] = step.batteryKw;
        values[first + 3] = step.curtailedKw;
        values[first + 4] = step.storedKwh;
        values[first + 5] = step.lossKw;
    }

    public static void readOutputs(double[] outputs, Step step) {
        step.gridKw = outputs[0];
        step.gridKvar = outputs[1];
        step.batteryKw = outputs[2];
        step.curtailedKw = outputs[3];
        step.storedKwh = outputs[4];
        step.lossKw = outputs[5];
    }
}
