package org.feedcap.fmu.internal.runtime;

import static org.feedcap.controllers.internal.household.HouseholdParameters.BATTERY_KWH;
import static org.feedcap.controllers.internal.household.HouseholdParameters.FEED_IN_CAP;
import static org.feedcap.controllers.internal.household.HouseholdParameters.INITIAL_SOC;
import static org.feedcap.fmu.internal.runtime.HouseholdVariables.FIRST_INPUT;
import static org.feedcap.fmu.internal.runtime.HouseholdVariables.FIRST_OUTPUT;

import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.feedcap.controllers.internal.forecast.Forecast;
import org.feedcap.controllers.internal.forecast.ForecastQuantity;
import org.feedcap.controllers.internal.household.HouseholdParameters;
import org.feedcap.controllers.internal.household.PlantController;
import org.feedcap.controllers.internal.household.StateExchange;
import org.feedcap.controllers.internal.household.Step;
import org.feedcap.controllers.internal.household.StrategyContext;
import org.feedcap.controllers.internal.household.StrategyType;
import org.feedcap.controllers.internal.inverter.InverterParameters;
import org.feedcap.controllers.internal.settings.Settings;
import org.feedcap.controllers.internal.strategies.Strategies;
import org.feedcap.controllers.internal.sun.ClearSkyPv;

/** The same controller that a study steps in its own process, reading and writing an FMU's variables. */
final class HouseholdModel implements FmuModel {
    private final double[] values;
    private final PlantController household;
    private final double startEpochS;
    private final int capReference;
    private final double capBaseKw;
    private final Step step = new Step();

    HouseholdModel(ModelDefinition definition, double[] values) {
        this.values = values;
        String name = new String(definition.payload(), StandardCharsets.UTF_8);
        StrategyType strategy =
                Strategies.named(name).orElseThrow(() -> new RefusedCall("this binary has no strategy '" + name + "'"));
        Settings settings = settingsOf(definition, values);
        requireSoundCurves(settings);
        household = new PlantController(strategy, settings, context(new ForecastInputs(definition, values, settings)));
        startEpochS = settings.get(HouseholdVariables.START_EPOCH_S);
        capBaseKw = HouseholdParameters.capBaseKw(settings);
        capReference = definition.referenceOf(FEED_IN_CAP.name());
        step.storedKwh = settings.get(INITIAL_SOC) * settings.get(BATTERY_KWH);
        HouseholdVariables.writeOutputs(step, values, FIRST_OUTPUT);
    }

    private static void requireSoundCurves(Settings settings) {
        try {
            InverterParameters.read(settings, settings.get(HouseholdParameters.PV_KWP));
        } catch (IllegalArgumentException e) {
            throw new RefusedCall(String.valueOf(e.getMessage()));
        }
    }

    private static StrategyContext context(ForecastInputs forecasts) {
        // A strategy may ask for the same clear-sky curve twice, and working it out is most of what its steps cost.
        Map<ClearSkyPv.Roof, ClearSkyPv> clearSkyByRoof = new HashMap<>();
        return new StrategyContext() {
            @Override
            public ClearSkyPv clearSky(ClearSkyPv.Roof roof) {
                return clearSkyByRoof.computeIfAbsent(roof, ClearSkyPv::new);
            }

            @Override
            public Optional<Forecast> forecast(ForecastQuantity quantity) {
                return forecasts.forecast(quantity);
            }
        };
    }

    private static Settings settingsOf(ModelDefinition definition, double[] values) {
        Map<String, Double> byName = new HashMap<>();
        int reference = FIRST_INPUT;
        for (Variable variable : definition.variables()) {
            byName.put(variable.name(), values[reference]);
            reference += variable.size();
        }
        return new Settings(byName);
    }

    @Override
    public void step(double timeS, double stepS) {
        step.epochS = startEpochS + timeS;
        step.lengthS = stepS;
        HouseholdVariables.readInputs(values, FIRST_INPUT, step);
        step.capKw = HouseholdParameters.capKw(values[capReference], capBaseKw);
        household.advance(step);
        HouseholdVariables.writeOutputs(step, values, FIRST_OUTPUT);
    }

    @Override
    public void exchange(StateExchange state) {
        household.exchange(state);
    }
}
