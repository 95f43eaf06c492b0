package org.feedcap.simulation.internal.metering;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Random;
import org.feedcap.controllers.internal.household.Step;
import org.feedcap.controllers.internal.household.StepRows;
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
    @Test
    void rowsAddUpToExactlyTheSumOfSingleSteps() {
        Random random = new Random(1);
        Meter bySteps = meter(Tariff.PeakPeriod.PERIOD);
        Meter byRows = meter(Tariff.PeakPeriod.PERIOD);
        for (int block = 0; block < 4; block++) {
            double[] pvKw = row(random, -0.1, 8);
            double[] curtailedKw = row(random, 0, 1);
            StepRows steps = new StepRows(
                    0,
                    60,
                    STEPS - block,
                    pvKw,
                    row(random, -1, 5),
                    row(random, 0, 4),
                    row(random, -0.1, 0.5),
                    row(random, -0.1, 0.2),
                    row(random, -3, 3),
                    curtailedKw,
                    row(random, -6, 6),
                    row(random, 0, 10));
            int nearlyFull = 0;
            for (int t = 0; t < steps.count(); t++) {
                curtailedKw[t] *= Math.max(0, pvKw[t]);
                bySteps.add(step(steps, t));
                nearlyFull += steps.storedKwh()[t] > 9 ? 1 : 0;
            }
            byRows.add(steps, nearlyFull);
        }
        InputMeter inputs = new InputMeter();
        assertThat(byRows.read(inputs)).isEqualTo(bySteps.read(inputs));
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
        step.batteryKw = steps.batteryKw()[t];
        step.curtailedKw = steps.curtailedKw()[t];
        step.gridKw = steps.gridKw()[t];
        step.storedKwh = steps.storedKwh()[t];
        return step;
    }
}
