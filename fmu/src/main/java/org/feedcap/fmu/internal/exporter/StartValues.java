package org.feedcap.fmu.internal.exporter;

import static org.feedcap.controllers.internal.household.HouseholdParameters.BATTERY_KWH;
import static org.feedcap.controllers.internal.household.HouseholdParameters.BATTERY_KW_MAX;
import static org.feedcap.controllers.internal.household.HouseholdParameters.FEED_IN_CAP;
import static org.feedcap.fmu.internal.runtime.ForecastInputs.POINTS;
import static org.feedcap.fmu.internal.runtime.ForecastInputs.STEP_S;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.feedcap.controllers.internal.forecast.ForecastQuantity;
import org.feedcap.controllers.internal.forecast.ForecastUse;
import org.feedcap.controllers.internal.household.Freedoms;
import org.feedcap.controllers.internal.household.HouseholdParameters;
import org.feedcap.controllers.internal.household.StrategyType;
import org.feedcap.controllers.internal.inverter.CurveParameters;
import org.feedcap.controllers.internal.inverter.InverterParameters;
import org.feedcap.controllers.internal.settings.Parameter;
import org.feedcap.controllers.internal.settings.Settings;
import org.feedcap.fmu.internal.runtime.ForecastInputs;
import org.feedcap.fmu.internal.runtime.HouseholdVariables;
import org.feedcap.fmu.internal.runtime.Variable;
import org.feedcap.input.internal.NumberText;
import org.feedcap.input.internal.Problems;
import org.feedcap.input.internal.Suggestions;

/** Reads the {@code --set NAME=VALUE} options of an export. Where a name comes twice, the later value holds. */
final class StartValues {
    private final Problems problems;
    private final Map<String, Double> values = new HashMap<>();
    private final List<String> notes = new ArrayList<>();

    StartValues(Problems problems) {
        this.problems = problems;
    }

    void read(StrategyType strategy, List<String> assignments) {
        Map<String, Parameter> settable = new LinkedHashMap<>();
        for (Parameter parameter : HouseholdVariables.parametersOf(strategy, Settings.DEFAULTS)) {
            settable.put(parameter.name(), parameter);
        }
        for (Variable input : HouseholdVariables.INPUTS) {
            settable.put(
                    input.name(),
                    Parameter.number(input.name(), input.unit(), input.start(), input.min(), input.max(), ""));
        }
        for (ForecastQuantity quantity : strategy.forecasts().quantities()) {
            for (Parameter parameter : List.of(ForecastInputs.switchFor(quantity), POINTS, STEP_S)) {
                settable.put(parameter.name(), parameter);
            }
        }
        for (String assignment : assignments) {
            read(assignment, settable, strategy);
        }
        sizeBatteryPower();
        leaveOutBatteryInverter();
        checkInverter();
        checkForecasts(strategy);
        if (Freedoms.of(settings()).trades() && !strategy.trades()) {
            notes.add(strategy.name() + " never uses grid_charge or grid_export, so its battery stays off the grid.");
        }
    }

    Settings settings() {
        return new Settings(values);
    }

    List<String> notes() {
        return new ArrayList<>(notes);
    }

    private void read(String assignment, Map<String, Parameter> settable, StrategyType strategy) {
        String place = "--set " + assignment;
        int equals = assignment.indexOf('=');
        if (equals < 0) {
            problems.add(place, 0, "There is no value.", "Write NAME=VALUE, such as battery_kwh=10.");
            return;
        }
        String name = assignment.substring(0, equals).strip();
        String text = assignment.substring(equals + 1).strip();
        Optional<CurveParameters> curve = InverterText.curveNamed(name);
        if (curve.isPresent()) {
            readCurve(place, curve.get(), text);
            return;
        }
        Parameter parameter = settable.get(name);
        if (parameter == null) {
            String cause = "The FMU of " + strategy.name() + " has no parameter or input '" + name + "'.";
            problems.add(place, 0, cause, Suggestions.remedy(name, settable.keySet()));
            return;
        }
        OptionalDouble value = ValueText.parse(parameter, text);
        if (value.isEmpty()) {
            problems.add(place, 0, "'" + text + "' is not a value for " + name + ".", ValueText.remedy(parameter));
        } else if (!parameter.allows(value.getAsDouble())) {
            problems.add(place, 0, text + " is out of range for " + name + ".", ValueText.remedy(parameter));
        } else if (parameter.equals(FEED_IN_CAP) && value.getAsDouble() > 2 && !text.endsWith("%")) {
            String cause = "That cap is " + text + " times pv_kwp, which would never cut.";
            problems.add(place, 0, cause, "For a percentage write " + text + "%.");
        } else {
            values.put(name, value.getAsDouble());
        }
    }

    private void readCurve(String place, CurveParameters curve, String text) {
        InverterText.points(curve, text)
                .ifPresentOrElse(
                        values::putAll,
                        () -> problems.add(
                                place,
                                0,
                                "This is not a curve that the FMU can hold.",
                                "Write 2 to " + curve.all().size() / 2
                                        + " points in per unit, as in [[1.06, 1], [1.1, 0.2]]."));
    }

    private void checkInverter() {
        Settings settings = settings();
        try {
            InverterParameters.read(settings, settings.get(HouseholdParameters.PV_KWP))
                    .filter(inverter ->
                            inverter.voltVar().isUsed() || inverter.voltWatt().isUsed())
                    .filter(inverter -> !values.containsKey(InverterParameters.LAG.name()))
                    .ifPresent(inverter -> notes.add("The inverter follows voltage_pu with a lag of "
                            + NumberText.plain(settings.get(InverterParameters.LAG))
                            + " s. Set voltage_lag_s to about five of the master's steps."));
        } catch (IllegalArgumentException e) {
            problems.add(
                    "--set",
                    0,
                    "The inverter cannot be built: " + e.getMessage() + ".",
                    "Give one preset, or curves in which x rises from point to point and y does not.");
        }
    }

    private void checkForecasts(StrategyType strategy) {
        ForecastUse use = strategy.forecasts();
        Settings settings = settings();
        List<String> fromThePast = use.quantities().stream()
                .filter(quantity -> !settings.isOn(ForecastInputs.switchFor(quantity)))
                .map(ForecastQuantity::key)
                .toList();
        fromThePast.stream()
                .distinct()
                .forEach(key -> notes.add(
                        key + " comes from the FMU's own past. With --set " + key + "=input the master supplies it."));
        if (fromThePast.size() < use.quantities().size()) {
            double coveredH = settings.get(POINTS) * settings.get(STEP_S) / 3600;
            if (coveredH < use.horizonH(settings)) {
                notes.add("The forecast inputs cover " + NumberText.plain(coveredH) + " h of a horizon of "
                        + NumberText.plain(use.horizonH(settings)) + " h. Their last value holds for the rest.");
            }
        } else if (values.containsKey(POINTS.name()) || values.containsKey(STEP_S.name())) {
            problems.add(
                    "--set",
                    0,
                    "forecast_points and forecast_step_s describe forecast inputs, and this FMU has none.",
                    "Add --set " + fromThePast.get(0) + "=input, or leave them out.");
        }
    }

    /** As in a case file. */
    private void leaveOutBatteryInverter() {
        if (settings().isOn(HouseholdParameters.DC_COUPLED)) {
            values.putIfAbsent(HouseholdParameters.CHARGE_EFFICIENCY.name(), HouseholdParameters.DC_CHARGE_EFFICIENCY);
            values.putIfAbsent(
                    HouseholdParameters.DISCHARGE_EFFICIENCY.name(), HouseholdParameters.DC_DISCHARGE_EFFICIENCY);
        }
    }

    /** As in a case file. */
    private void sizeBatteryPower() {
        Double kwh = values.get(BATTERY_KWH.name());
        if (kwh != null && values.putIfAbsent(BATTERY_KW_MAX.name(), kwh / 2) == null) {
            notes.add(
                    "battery_kw_max was not set, so it is half of battery_kwh: " + NumberText.plain(kwh / 2) + " kW.");
        }
    }
}
