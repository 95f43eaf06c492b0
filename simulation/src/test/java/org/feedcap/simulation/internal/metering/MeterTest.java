package org.feedcap.simulation.internal.metering;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Random;
import org.feedcap.controllers.internal.household.HouseholdParameters;
import org.feedcap.controllers.internal.household.PlantController;
import org.feedcap.controllers.internal.household.Step;
import org.feedcap.controllers.internal.household.StepRows;
import org.feedcap.controllers.internal.household.StrategyContext;
import org.feedcap.controllers.internal.settings.Settings;
import org.feedcap.controllers.internal.strategies.Strategies;
import org.feedcap.scenario.internal.model.BatterySpec;
import org.feedcap.scenario.internal.model.Period;
import org.feedcap.scenario.internal.model.Tariff;
import org.feedcap.simulation.internal.population.Household;
import org.feedcap.simulation.internal.results.Energy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MeterTest {
    private static final int STEPS = 500;
    private static final Period DAYS = Period.of(ZoneId.of("Europe/Berlin"), LocalDate.of(2024, 3, 30), 3, 3600);

    /** Single steps are the reference; EnergyStudyTest holds those to hand calculations. */
    @ParameterizedTest
    @CsvSource({"no-battery", "self-consumption", "min-curtailment", "clear-sky-reserve"})
    void rowsAddUpToExactlyTheSumOfSingleSteps(String strategy) {
        Random random = new Random(1);
        Meter bySteps = meter(Tariff.PeakPeriod.PERIOD);
        Meter byRows = meter(Tariff.PeakPeriod.PERIOD);
        InputMeter inputsBySteps = new InputMeter();
        InputMeter inputsByRows = new InputMeter();
        PlantController inSteps = household(strategy);
        PlantController inRows = household(strategy);
        for (int block = 0; block < 4; block++) {
            StepRows steps = new StepRows(
                    block * STEPS * 600,
                    600,
                    STEPS - block,
                    row(random, -0.1, 8),
                    row(random, -1, 5),
                    row(random, 0, 4),
                    row(random, -0.1, 0.5),
                    row(random, -0.1, 0.2),
                    new double[STEPS],
                    new double[STEPS],
                    new double[STEPS],
                    new double[STEPS]);
            for (int t = 0; t < steps.count(); t++) {
                Step step = step(steps, t);
                inSteps.advance(step);
                bySteps.add(step);
                inputsBySteps.add(step.pvKw, step.loadKw);
            }
            byRows.advanceAndAdd(inRows, steps);
            inputsByRows.add(steps.pvKw(), steps.loadKw(), steps.count());
        }
        assertThat(byRows.read(inputsByRows)).isEqualTo(bySteps.read(inputsBySteps));
        assertThat(byRows.capHours(true, false, false)).isEqualTo(bySteps.capHours(true, false, false));
    }

    /**
     * By hand, for a lossless battery of 10 kWh. It takes 6 kWh from the grid and 4 from PV, so 60 % of what it gives is
     * from the grid. It covers 4 kWh of demand and exports 1.
     */
    @Test
    void energyFromTheGridIsNotSelfSuppliedAfterItWasStored() {
        Meter meter = meter(Tariff.PeakPeriod.PERIOD);
        InputMeter inputs = new InputMeter();
        for (Step step : List.of(hour(0, 1, 6, 6), hour(8, 2, 4, 10), hour(0, 4, -5, 5))) {
            inputs.add(step.pvKw, step.loadKw);
            meter.add(step);
        }

        Energy energy = meter.read(inputs);

        assertThat(energy.battery().gridChargeKwh()).isEqualTo(6);
        assertThat(energy.battery().exportKwh()).isEqualTo(1);
        assertThat(energy.selfSufficiency()).isCloseTo((2 + 0.4 * 4) / 7, within(1e-12));
        assertThat(energy.selfConsumption()).isCloseTo((2 + 0.4 * 4) / 8, within(1e-12));
        assertThat(energy.pvUtilisation()).isCloseTo((2 + 4 - 0.4 * 1) / 8, within(1e-12));
        assertThat(energy.battery().cycles()).isEqualTo(0.5);
        assertThat(energy.battery().nearlyFullH()).isEqualTo(1);
        assertThat(energy.battery().wearCost()).isEqualTo(0.25);
    }

    /** By hand. 31 March has 23 hours in Berlin, so the peaks of 5 and 2 kW lie on either side of a midnight. */
    @ParameterizedTest
    @CsvSource({"PERIOD, 5", "MONTH, 7", "DAY, 10"})
    void thePeakIsChargedOnceInEachOfItsPeriods(Tariff.PeakPeriod peakPeriod, double billedKw) {
        double[] gridKw = new double[DAYS.steps()];
        gridKw[12] = -3;
        gridKw[46] = -5;
        gridKw[47] = -2;
        Meter meter = meter(peakPeriod);
        for (double kw : gridKw) {
            meter.add(hour(-kw, 0, 0, 0));
        }
        meter.addPeaks(0, gridKw, gridKw.length);

        assertThat(meter.read(new InputMeter()).cost()).isEqualTo(2 * billedKw);
    }

    private static PlantController household(String strategy) {
        return new PlantController(
                Strategies.named(strategy).orElseThrow(),
                Settings.DEFAULTS.with(HouseholdParameters.BATTERY_KWH, 10),
                StrategyContext.ALONE);
    }

    private static Meter meter(Tariff.PeakPeriod peakPeriod) {
        Tariff.Price free = new Tariff.Price.Fixed(0);
        return new Meter(
                new Household.Battery(10, 10, 1, 1, 0, new BatterySpec.Coupling.Ac(1), 0, 10, true, 0.05),
                false,
                new Tariff(free, free, null, 2, peakPeriod),
                DAYS);
    }

    private static Step hour(double pvKw, double loadKw, double batteryKw, double storedKwh) {
        Step step = new Step();
        step.pvKw = pvKw;
        step.loadKw = loadKw;
        step.batteryKw = batteryKw;
        step.gridKw = loadKw + batteryKw - pvKw;
        step.storedKwh = storedKwh;
        step.buyPrice = 0;
        step.sellPrice = 0;
        return step;
    }

    /** With exact zeros, which take branches of their own. */
    private static double[] row(Random random, double least, double most) {
        return random.doubles(STEPS, least, most)
                .map(value -> random.nextInt(4) == 0 ? 0 : value)
                .toArray();
    }

    private static Step step(StepRows steps, int t) {
        Step step = new Step();
        step.pvKw = steps.pvKw()[t];
        step.loadKw = steps.loadKw()[t];
        step.capKw = steps.capKw()[t];
        step.buyPrice = steps.buyPrice()[t];
        step.sellPrice = steps.sellPrice()[t];
        step.epochS = steps.startEpochS() + t * steps.lengthS();
        step.lengthS = steps.lengthS();
        return step;
    }
}
