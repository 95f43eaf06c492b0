package org.feedcap.fmu.internal.exporter;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.LongStream;
import org.feedcap.controllers.internal.forecast.Forecast;
import org.feedcap.controllers.internal.forecast.ForecastQuantity;
import org.feedcap.controllers.internal.household.HouseholdParameters;
import org.feedcap.controllers.internal.household.PlantController;
import org.feedcap.controllers.internal.household.Step;
import org.feedcap.controllers.internal.household.StrategyContext;
import org.feedcap.controllers.internal.household.StrategyType;
import org.feedcap.controllers.internal.settings.Settings;
import org.feedcap.fmu.internal.master.Fmi2Instance;
import org.feedcap.fmu.internal.runtime.ForecastInputs;
import org.feedcap.fmu.internal.runtime.ModelDefinition;

/** Carries a study's forecasts to the forecast inputs of one FMU. */
final class ForecastRelay {
    private final Map<ForecastQuantity, Forecast> sources = new EnumMap<>(ForecastQuantity.class);
    private final List<Wire> wires = new ArrayList<>();
    private double slotS = ForecastInputs.STEP_S.defaultValue();
    private double[] means = new double[1];

    private record Wire(Forecast source, long[] references) {}

    ForecastRelay(StrategyType strategy, StrategyContext context) {
        for (ForecastQuantity quantity : strategy.forecasts().quantities()) {
            context.forecast(quantity).ifPresent(source -> sources.put(quantity, source));
        }
    }

    /**
     * Adds the forecast inputs to the settings, in the very slots that the strategy asks for: resampled forecasts would
     * lead to other plans than in process. A trial step with a surplus above the cap and room for it shows which slots
     * those are.
     */
    Settings shape(StrategyType strategy, Settings settings, Step first) {
        if (sources.isEmpty()) {
            return settings;
        }
        Step trial = new Step();
        trial.epochS = first.epochS;
        trial.lengthS = first.lengthS;
        trial.loadKw = -1;
        trial.capKw = 0;
        StrategyContext listening = new StrategyContext() {
            @Override
            public Optional<Forecast> forecast(ForecastQuantity quantity) {
                return Optional.of((nowEpochS, askedSlotS, asked) -> {
                    slotS = askedSlotS;
                    means = new double[Math.max(means.length, asked.length)];
                });
            }
        };
        new PlantController(strategy, settings.with(HouseholdParameters.INITIAL_SOC, 0), listening).advance(trial);
        Settings shaped = settings.with(ForecastInputs.STEP_S, slotS).with(ForecastInputs.POINTS, means.length);
        for (ForecastQuantity quantity : sources.keySet()) {
            shaped = shaped.with(ForecastInputs.switchFor(quantity), 1);
        }
        return shaped;
    }

    void connect(ModelDefinition definition) {
        sources.forEach((quantity, source) -> {
            long first =
                    definition.referenceOf(ForecastInputs.inputFor(quantity).name());
            wires.add(new Wire(
                    source, LongStream.range(first, first + means.length).toArray()));
        });
    }

    void send(double nowEpochS, Fmi2Instance instance) {
        for (int i = 0; i < wires.size(); i++) {
            Wire wire = wires.get(i);
            wire.source().fill(nowEpochS, slotS, means);
            instance.setReals(wire.references(), means);
        }
    }
}
