package org.feedcap.fmu.internal.exporter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.feedcap.controllers.internal.household.HouseholdController;
import org.feedcap.controllers.internal.household.HouseholdParameters;
import org.feedcap.controllers.internal.household.PlantController;
import org.feedcap.controllers.internal.household.Step;
import org.feedcap.controllers.internal.household.StrategyContext;
import org.feedcap.controllers.internal.household.StrategyType;
import org.feedcap.controllers.internal.inverter.InverterParameters;
import org.feedcap.controllers.internal.settings.Settings;
import org.feedcap.controllers.internal.strategies.Strategies;
import org.feedcap.input.BadInputException;
import org.feedcap.input.internal.Problems;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Inverter curves in a household FMU, in FMI4j. Expected values are worked by hand. */
@EnabledOnOs(
        value = {OS.LINUX, OS.WINDOWS},
        architectures = "amd64")
class InverterFmuTest {
    private static final StrategyType IDLE = Strategies.named("no-battery").orElseThrow();

    private final ExportedControllers fmus = new ExportedControllers();
    private final Step step = new Step();

    @AfterEach
    void close() {
        fmus.close();
    }

    private static Settings set(String... assignments) {
        Problems problems = new Problems();
        StartValues start = new StartValues(problems);
        start.read(IDLE, List.of(assignments));
        problems.throwIfAny();
        return start.settings().with(HouseholdParameters.PV_KWP, 10);
    }

    private HouseholdController fmu(Settings settings) {
        return fmus.create("home", IDLE, settings, StrategyContext.ALONE);
    }

    private void advance(HouseholdController controller, double voltagePu) {
        step.epochS += step.lengthS;
        step.lengthS = 60;
        step.pvKw = 10;
        step.voltagePu = voltagePu;
        controller.advance(step);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            textBlock =
                    """
            inverter=none                              | 1.08 | 10     | 0
            inverter=ieee1547-b                        | 1.08 | 5      | 4.4
            inverter=ieee1547-b                        | 0.95 | 9.7550 | -2.2
            inverter=vde4105-qu                        | 1.05 | 9.7028 | 2.42
            inverter=vde4105-cosphi                    | 1    | 9.1667 | 3.9965
            inverter=as4777-a                          | 1.1  | 9.0123 | 4.3333
            inverter.volt_watt=[[1.0, 100%], [1.1, 0]] | 1.07 | 3      | 0
            """)
    void thePowersAreThoseOfTheCurves(String assignment, double voltagePu, double exportKw, double kvar) {
        try (HouseholdController controller = fmu(set(assignment))) {
            advance(controller, voltagePu);
        }

        assertThat(new double[] {-step.gridKw, step.curtailedKw, step.gridKvar})
                .containsExactly(new double[] {exportKw, 10 - exportKw, kvar}, within(1e-4));
    }

    /** As the capability curve of EPRI's OpenDER 2.2: nothing below 5 % output, a quarter there, and all from 20 %. */
    @ParameterizedTest
    @CsvSource({"0.02, 1.08, 0", "0.49, 1.08, 0", "0.5, 1.08, 1.1", "1, 0.92, -2.2", "1, 1.035, 1.1", "2, 1.08, 4.4"})
    void ieee1547GivesLessKvarAtLowOutput(double pvKw, double voltagePu, double kvar) {
        try (HouseholdController controller = fmu(set("inverter=ieee1547-b"))) {
            step.lengthS = 60;
            step.pvKw = pvKw;
            step.voltagePu = voltagePu;
            controller.advance(step);
        }

        assertThat(step.gridKvar).isCloseTo(kvar, within(1e-4));
    }

    /** Each kW of export raises the voltage by 0.02 pu, so 10 (1.1 - v) / 0.05 = (v - 1) / 0.02 at 1.08 pu and 4 kW. */
    @ParameterizedTest
    @CsvSource({"300, true", "0, false"})
    void theLagCalmsAMasterThatGivesTheVoltageOfTheStepBefore(int lagS, boolean settles) {
        try (HouseholdController controller =
                fmu(set("inverter.volt_watt=[[1.05,1],[1.1,0]]", "voltage_lag_s=" + lagS))) {
            for (int minute = 0; minute < 30; minute++) {
                advance(controller, 1 - 0.02 * step.gridKw);
            }
        }

        assertThat(Math.abs(step.gridKw + 4) < 1e-6).isEqualTo(settles);
    }

    @Test
    void theLagIsPartOfTheSavedState() {
        Settings settings = set("inverter.volt_watt=[[1,1],[1.1,0]]", "voltage_lag_s=60");
        PlantController first = new PlantController(IDLE, settings, StrategyContext.ALONE);
        PlantController restored = new PlantController(IDLE, settings, StrategyContext.ALONE);
        Deque<Double> saved = new ArrayDeque<>();
        advance(first, 1);
        first.exchange(value -> {
            saved.add(value);
            return value;
        });

        restored.exchange(unused -> saved.remove());
        advance(restored, 1.1);

        assertThat(-step.gridKw).isCloseTo(10 / Math.E, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            textBlock =
                    """
            inverter=ieee1547                      | pv_kwp=5                             | ieee1547-b, as4777-a
            inverter=1.5                           | pv_kwp=5                             | not a whole number
            inverter.volt_watt=[[1,0],[1.1,1]]     | pv_kwp=5                             | not monotone at point 2
            inverter.volt_watt=[[253,1],[260,0.2]] | pv_kwp=5                             | in per unit
            inverter.volt_var=[[1,0],[1.1,-0.4]]   | inverter=as4777-a                    | exclude each other
            inverter.volt_var=[[1,0],[1.1,-0.4]]   | inverter.cos_phi=[[0.5,1],[1,0.9]]   | exclude each other
            """)
    void anExportRefusesCurvesThatMakeNoSense(String one, String other, String words) {
        assertThatThrownBy(() -> set(one, other))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(words);
    }

    @Test
    void theFmuRefusesThemFromItsMaster() {
        Settings settings = set("inverter.volt_watt=[[1,1],[1.1,0]]").with(InverterParameters.PRESET, 3);

        assertThatThrownBy(() -> advance(fmu(settings), 1))
                .hasMessageContaining("fmi2ExitInitializationMode with the status Error");
    }
}
