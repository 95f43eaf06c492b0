package org.feedcap.fmu.internal.exporter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.feedcap.controllers.internal.household.HouseholdParameters.BATTERY_KWH;
import static org.feedcap.controllers.internal.household.HouseholdParameters.INITIAL_SOC;
import static org.feedcap.controllers.internal.household.HouseholdParameters.UTC_OFFSET_H;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.feedcap.controllers.internal.forecast.Forecast;
import org.feedcap.controllers.internal.forecast.ForecastQuantity;
import org.feedcap.controllers.internal.forecast.Holidays;
import org.feedcap.controllers.internal.household.HouseholdController;
import org.feedcap.controllers.internal.household.HouseholdParameters;
import org.feedcap.controllers.internal.household.PlantController;
import org.feedcap.controllers.internal.household.Step;
import org.feedcap.controllers.internal.household.StrategyContext;
import org.feedcap.controllers.internal.household.StrategyType;
import org.feedcap.controllers.internal.settings.Parameter;
import org.feedcap.controllers.internal.settings.Settings;
import org.feedcap.controllers.internal.strategies.Strategies;
import org.feedcap.fmu.internal.master.FmuFailure;
import org.feedcap.fmu.internal.runtime.HouseholdVariables;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The FMU in FMI4j. Expected values are those of the same classes run in this JVM. */
@EnabledOnOs(
        value = {OS.LINUX, OS.WINDOWS},
        architectures = "amd64")
class ExportedControllersTest {
    private static final StrategyType GREEDY =
            Strategies.named("self-consumption").orElseThrow();

    /** Forecasts that differ from slot to slot, so that any resampling on the way would show. */
    private static final StrategyContext INFORMED = new StrategyContext() {
        @Override
        public Optional<Forecast> forecast(ForecastQuantity quantity) {
            return Optional.of((nowEpochS, slotS, means) -> {
                for (int slot = 0; slot < means.length; slot++) {
                    means[slot] = JuneHousehold.forecast(quantity, nowEpochS + (slot + 0.5) * slotS);
                }
            });
        }
    };

    private final ExportedControllers fmus = new ExportedControllers();

    @AfterEach
    void close() {
        fmus.close();
    }

    static Stream<Named<StrategyType>> strategies() {
        return Strategies.all().stream().map(type -> Named.of(type.name(), type));
    }

    @ParameterizedTest
    @MethodSource("strategies")
    void givesTheInProcessFigures(StrategyType strategy) {
        StrategyContext withHoliday = new StrategyContext() {
            @Override
            public Holidays holidays(Settings settings) {
                return new Holidays(20230621, 20230627);
            }
        };
        assertSameFigures(strategy, JuneHousehold.SETTINGS, withHoliday, JuneHousehold.steps(1, 10, 60, 300));
    }

    @ParameterizedTest
    @MethodSource("strategies")
    void givesThemWithAStudysForecastsToo(StrategyType strategy) {
        assertSameFigures(
                strategy, JuneHousehold.SETTINGS.with(INITIAL_SOC, 1), INFORMED, JuneHousehold.steps(2, 3, 300));
    }

    @ParameterizedTest
    @MethodSource("strategies")
    void givesThemForAnySettings(StrategyType strategy) {
        for (int seed = 0; seed < 8; seed++) {
            assertSameFigures(
                    strategy,
                    JuneHousehold.anySettings(strategy, seed),
                    StrategyContext.ALONE,
                    JuneHousehold.steps(seed, 2, 300));
        }
    }

    @ParameterizedTest
    @MethodSource("strategies")
    void givesThemWithEachParameterAtItsBounds(StrategyType strategy) {
        List<Step> steps = JuneHousehold.steps(7, 1.5, 3600);
        for (Parameter parameter : HouseholdVariables.parametersOf(strategy, Settings.DEFAULTS)) {
            assertSameFigures(
                    strategy, JuneHousehold.SETTINGS.with(parameter, parameter.min()), StrategyContext.ALONE, steps);
            assertSameFigures(
                    strategy, JuneHousehold.SETTINGS.with(parameter, parameter.max()), StrategyContext.ALONE, steps);
        }
    }

    /**
     * Short runs among runs of years, which leave much garbage: TeaVM's own way of collecting has crashed on such a
     * mix.
     */
    @Test
    void householdsMayComeAndGo() {
        Random random = new Random(5);
        StrategyType longLived = Strategies.named("adaptive-reserve").orElseThrow();
        for (int run = 0; run < 400; run++) {
            StrategyType any = Strategies.all().get(run % Strategies.all().size());
            if (random.nextInt(60) == 0) {
                List<Step> days = JuneHousehold.steps(run, random.nextInt(1500), 90_000);
                assertSameFigures(longLived, JuneHousehold.SETTINGS, StrategyContext.ALONE, days);
            }
            assertSameFigures(
                    any,
                    JuneHousehold.SETTINGS,
                    StrategyContext.ALONE,
                    JuneHousehold.steps(run, random.nextDouble(), 3600));
        }
    }

    /** The window opens 32,062.5 s after midnight UTC, a half that Java rounds down to the even second. */
    @Test
    void roundsHalvesAsTheJvmDoes() {
        StrategyType scheduled = Strategies.named("scheduled").orElseThrow();
        assertSameFigures(
                scheduled,
                JuneHousehold.SETTINGS.with(UTC_OFFSET_H, 3 / 32.0),
                StrategyContext.ALONE,
                JuneHousehold.steps(6, 1, 300));
    }

    private void assertSameFigures(StrategyType type, Settings settings, StrategyContext context, List<Step> steps) {
        steps.forEach(step -> step.capKw = HouseholdParameters.capKw(settings));
        double[] inFmu = JuneHousehold.run(fmus.create("home", type, settings, context), steps);
        double[] inProcess = JuneHousehold.run(new PlantController(type, settings, context), steps);
        assertArrayEquals(inProcess, inFmu, 1e-9, settings::toString);
    }

    @Test
    void householdsThatShareAnFmuKeepTheirOwnSettings() {
        assertSameFigures(
                GREEDY,
                JuneHousehold.SETTINGS.with(BATTERY_KWH, 1),
                StrategyContext.ALONE,
                JuneHousehold.steps(3, 1, 900));
        assertSameFigures(GREEDY, Settings.DEFAULTS, StrategyContext.ALONE, JuneHousehold.steps(3, 1, 900));
    }

    @Test
    void aFailureNamesTheHouseholdAndTheTime() {
        Step step = JuneHousehold.steps(4, 1, 3600).get(5);
        step.pvKw = Double.NaN;
        assertThatThrownBy(() -> fmus.create("load7", GREEDY, JuneHousehold.SETTINGS, StrategyContext.ALONE)
                        .advance(step))
                .isInstanceOf(FmuFailure.class)
                .hasMessageContainingAll("load7", "2023-06-19T05:00:00Z", "fmi2SetReal");
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void closingUnloadsTheBinaryAndRemovesItsFolder() throws IOException {
        List<Step> steps = JuneHousehold.steps(5, 1, 3600);
        HouseholdController leftOpen = fmus.create("home", GREEDY, JuneHousehold.SETTINGS, StrategyContext.ALONE);
        leftOpen.advance(steps.get(0));
        Path binary = loadedBinaries().get(0);

        fmus.close();

        assertThat(loadedBinaries()).isEmpty();
        assertThat(binary.resolve("../../..").normalize()).doesNotExist();
        assertThatThrownBy(() -> leftOpen.advance(steps.get(1))).hasMessageContaining("closed");
    }

    private static List<Path> loadedBinaries() throws IOException {
        return Files.readAllLines(Path.of("/proc/self/maps")).stream()
                .filter(line -> line.contains("feedcap_fmu_"))
                .map(line -> Path.of(line.substring(line.indexOf('/'))))
                .toList();
    }
}
