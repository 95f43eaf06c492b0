package org.feedcap.fmu.internal.exporter;

import static org.feedcap.controllers.internal.household.HouseholdParameters.FEED_IN_CAP;
import static org.feedcap.controllers.internal.household.HouseholdParameters.PV_KWP;
import static org.feedcap.fmu.internal.runtime.HouseholdVariables.FIRST_INPUT;
import static org.feedcap.fmu.internal.runtime.HouseholdVariables.FIRST_OUTPUT;
import static org.feedcap.fmu.internal.runtime.HouseholdVariables.INPUTS;
import static org.feedcap.fmu.internal.runtime.HouseholdVariables.OUTPUTS;
import static org.feedcap.fmu.internal.runtime.HouseholdVariables.START_EPOCH_S;

import java.time.Instant;
import java.util.stream.LongStream;
import org.feedcap.controllers.internal.household.HouseholdController;
import org.feedcap.controllers.internal.household.HouseholdParameters;
import org.feedcap.controllers.internal.household.Step;
import org.feedcap.controllers.internal.household.StrategyContext;
import org.feedcap.controllers.internal.household.StrategyType;
import org.feedcap.controllers.internal.settings.Settings;
import org.feedcap.fmu.internal.master.Fmi2Instance;
import org.feedcap.fmu.internal.master.FmuFailure;
import org.feedcap.fmu.internal.runtime.HouseholdVariables;
import org.feedcap.fmu.internal.runtime.ModelDefinition;
import org.feedcap.fmu.internal.runtime.Variable;
import org.feedcap.fmu.internal.runtime.Variable.Role;
import org.jspecify.annotations.Nullable;

/** One instance of a household FMU behind the simulation's interface. */
final class ExportedController implements HouseholdController {
    private static final long[] INPUT_REFERENCES =
            LongStream.range(FIRST_INPUT, FIRST_INPUT + INPUTS.size()).toArray();
    private static final long[] OUTPUT_REFERENCES =
            LongStream.range(FIRST_OUTPUT, FIRST_OUTPUT + OUTPUTS.size()).toArray();

    private final ExportedControllers fmus;
    private final String name;
    private final StrategyType strategy;
    private final Settings settings;
    private final ForecastRelay forecasts;
    private final double[] inputs = new double[INPUTS.size()];
    private final double[] outputs = new double[OUTPUTS.size()];
    private @Nullable Fmi2Instance instance;
    private double startEpochS;
    private long capReference;
    private double capKw;

    ExportedController(
            ExportedControllers fmus, String name, StrategyType strategy, Settings settings, StrategyContext context) {
        this.fmus = fmus;
        this.name = name;
        this.strategy = strategy;
        this.settings = context.holidays(settings).addTo(settings);
        forecasts = new ForecastRelay(strategy, context);
    }

    @Override
    public void advance(Step step) {
        try {
            Fmi2Instance fmu = instance == null ? start(step) : instance;
            HouseholdVariables.writeInputs(step, inputs);
            fmu.setReals(INPUT_REFERENCES, inputs);
            sendCap(step.capKw, fmu);
            forecasts.send(step.epochS, fmu);
            fmu.step(step.epochS - startEpochS, step.lengthS);
            fmu.getReals(OUTPUT_REFERENCES, outputs);
            HouseholdVariables.readOutputs(outputs, step);
        } catch (FmuFailure failure) {
            throw failure.at(Instant.ofEpochSecond((long) step.epochS));
        }
    }

    /** The FMU takes its cap as a tunable parameter, so only a change is sent. */
    private void sendCap(double kw, Fmi2Instance fmu) {
        if (kw != capKw) {
            capKw = kw;
            fmu.setReals(
                    new long[] {capReference}, new double[] {Double.isFinite(kw) ? kw / settings.get(PV_KWP) : -1});
        }
    }

    private Fmi2Instance start(Step first) {
        startEpochS = first.epochS;
        Settings all = forecasts.shape(strategy, settings, first).with(START_EPOCH_S, startEpochS);
        ModelDefinition definition = HouseholdVariables.definition(strategy, all);
        forecasts.connect(definition);
        capReference = definition.referenceOf(FEED_IN_CAP.name());
        capKw = HouseholdParameters.capKw(settings);
        Fmi2Instance fmu = fmus.instantiate(name, strategy, all, definition);
        instance = fmu;
        for (Variable variable : definition.variables()) {
            if (variable.role() == Role.PARAMETER || variable.role() == Role.TUNABLE_PARAMETER) {
                fmu.set(variable.type(), definition.referenceOf(variable.name()), variable.start());
            }
        }
        fmu.initialize();
        return fmu;
    }

    @Override
    public void close() {
        if (instance != null) {
            instance.close();
        }
    }
}
