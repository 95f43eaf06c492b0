package org.feedcap.fmu.internal.exporter;

import static org.feedcap.controllers.internal.household.HouseholdParameters.FEED_IN_CAP;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.feedcap.controllers.internal.forecast.ArrayForecast;
import org.feedcap.controllers.internal.forecast.Forecast;
import org.feedcap.controllers.internal.forecast.ForecastQuantity;
import org.feedcap.controllers.internal.household.HouseholdParameters;
import org.feedcap.controllers.internal.household.PlantController;
import org.feedcap.controllers.internal.household.Step;
import org.feedcap.controllers.internal.household.StrategyContext;
import org.feedcap.controllers.internal.household.StrategyType;
import org.feedcap.controllers.internal.settings.Settings;
import org.feedcap.controllers.internal.strategies.Strategies;
import org.feedcap.fmu.internal.archive.FmiVersion;
import org.feedcap.fmu.internal.archive.FmuArchive;
import org.feedcap.fmu.internal.runtime.ForecastInputs;
import org.feedcap.fmu.internal.runtime.HouseholdVariables;
import org.feedcap.fmu.internal.runtime.ModelDefinition;

/**
 * An exported FMU with a run for a master outside the JVM to repeat, and the outputs that this run gives in process.
 *
 * <p>The run is the file NAME.txt beside NAME.fmu. Its first line names the variables to set. The second has their
 * count and references, then those of the outputs. Each further line is a step: time, step size and the values to set.
 */
final class MasterScript {
    private static final int POINTS = 30;
    private static final double POINT_S = 3600;
    private static final double[] CAPS = {0.4, 0.4, 0.55, -1, 0.25};

    private final Path fmu;
    private final String token;
    private final Map<ForecastQuantity, double[]> forecasts = new EnumMap<>(ForecastQuantity.class);
    private final List<String> lines = new ArrayList<>();
    private final double[] expected;

    MasterScript(Path folder, StrategyType strategy, FmiVersion version, boolean forecastInputs, List<Step> steps)
            throws IOException {
        this(folder, strategy, JuneHousehold.SETTINGS, version, forecastInputs, steps);
    }

    MasterScript(
            Path folder,
            StrategyType strategy,
            Settings household,
            FmiVersion version,
            boolean forecastInputs,
            List<Step> steps)
            throws IOException {
        Settings settings = household.with(ForecastInputs.POINTS, POINTS).with(ForecastInputs.STEP_S, POINT_S);
        for (ForecastQuantity quantity :
                forecastInputs ? strategy.forecasts().quantities() : List.<ForecastQuantity>of()) {
            settings = settings.with(ForecastInputs.switchFor(quantity), 1);
            forecasts.put(quantity, new double[POINTS]);
        }
        fmu = folder.resolve(strategy.name() + "-fmi" + version.number() + (forecastInputs ? "-inputs.fmu" : ".fmu"));
        FmuArchive archive = HouseholdExporter.archive(strategy, settings, version);
        archive.writeTo(fmu);
        token = archive.token();
        writeHeader(HouseholdVariables.definition(strategy, settings));
        expected = run(new PlantController(strategy, settings, context()), steps);
        Files.write(beside(".txt"), lines);
    }

    Path fmu() {
        return fmu;
    }

    String token() {
        return token;
    }

    Path beside(String ending) {
        return fmu.resolveSibling(toString() + ending);
    }

    /** The text is a master's outputs: a line of numbers for each step. */
    void assertRepeatedBy(String outputs) {
        assertArrayEquals(expected, numbersIn(outputs), 1e-9, toString());
    }

    static double[] numbersIn(String text) {
        return Arrays.stream(text.strip().split("\\s+"))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    private StrategyContext context() {
        return new StrategyContext() {
            @Override
            public Optional<Forecast> forecast(ForecastQuantity quantity) {
                return Optional.ofNullable(forecasts.get(quantity)).map(points -> new ArrayForecast(points, POINT_S));
            }
        };
    }

    private void writeHeader(ModelDefinition definition) {
        List<String> names = new ArrayList<>(
                List.of("pv_kw", "load_kw", "load_kvar", "voltage_pu", "buy_price", "sell_price", FEED_IN_CAP.name()));
        List<Integer> references =
                new ArrayList<>(names.stream().map(definition::referenceOf).toList());
        for (ForecastQuantity quantity : forecasts.keySet()) {
            String array = ForecastInputs.inputFor(quantity).name();
            for (int point = 0; point < POINTS; point++) {
                names.add(array + "[" + (point + 1) + "]");
                references.add(definition.referenceOf(array) + point);
            }
        }
        references.add(0, names.size());
        references.add(HouseholdVariables.OUTPUTS.size());
        HouseholdVariables.OUTPUTS.forEach(output -> references.add(definition.referenceOf(output.name())));
        lines.add(String.join(" ", names));
        lines.add(references.stream().map(String::valueOf).collect(Collectors.joining(" ")));
    }

    private double[] run(PlantController household, List<Step> steps) {
        DoubleStream.Builder outputs = DoubleStream.builder();
        for (Step step : steps) {
            double timeS = step.epochS - JuneHousehold.START_EPOCH_S;
            double cap = CAPS[(int) (timeS / (6.5 * 3600)) % CAPS.length];
            DoubleStream.Builder row = DoubleStream.builder().add(timeS).add(step.lengthS);
            row.add(step.pvKw).add(step.loadKw).add(step.loadKvar).add(step.voltagePu);
            row.add(step.buyPrice).add(step.sellPrice).add(cap);
            forecasts.forEach((quantity, points) -> IntStream.range(0, POINTS).forEach(point -> {
                points[point] = JuneHousehold.forecast(quantity, step.epochS + (point + 0.5) * POINT_S);
                row.add(points[point]);
            }));
            lines.add(row.build().mapToObj(Double::toString).collect(Collectors.joining(" ")));
            step.capKw = HouseholdParameters.capKw(cap, JuneHousehold.SETTINGS.get(HouseholdParameters.PV_KWP));
            household.advance(step);
            Arrays.stream(JuneHousehold.outputsOf(step)).forEach(outputs);
        }
        return outputs.build().toArray();
    }

    @Override
    public String toString() {
        return fmu.getFileName().toString().replace(".fmu", "");
    }

    /** Every strategy as it comes, and again with forecast inputs where it takes forecasts. */
    static List<MasterScript> ofAllStrategies(Path folder, FmiVersion version, List<Step> steps) throws IOException {
        List<MasterScript> trials = new ArrayList<>();
        for (StrategyType strategy : Strategies.all()) {
            trials.add(new MasterScript(folder, strategy, version, false, steps));
            if (!strategy.forecasts().quantities().isEmpty()) {
                trials.add(new MasterScript(folder, strategy, version, true, steps));
            }
        }
        return trials;
    }
}
