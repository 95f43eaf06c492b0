package org.feedcap.simulation.internal.metering;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.feedcap.controllers.internal.household.Step;
import org.feedcap.controllers.internal.household.StepRows;
import org.junit.jupiter.api.Test;

class MeterTest {
    private static final int STEPS = 500;

    /** Single steps are the reference; EnergyStudyTest holds those to hand calculations. */
    @Test
    void rowsAddUpToExactlyTheSumOfSingleSteps() {
        Random random = new Random(1);
        Meter bySteps = new Meter();
        Meter byRows = new Meter();
        for (int block = 0; block < 4; block++) {
            double[] pvKw = row(random, -0.1, 8);
            double[] curtailedKw = row(random, 0, 1);
            StepRows steps = new StepRows(
                    0,
                    60,
                    STEPS - block,
                    pvKw,
                    row(random, -1, 5),
                    new double[STEPS],
                    row(random, -0.1, 0.5),
                    row(random, -0.1, 0.2),
                    row(random, -3, 3),
                    curtailedKw,
                    row(random, -6, 6));
            for (int t = 0; t < steps.count(); t++) {
                curtailedKw[t] *= Math.max(0, pvKw[t]);
                bySteps.add(step(steps, t));
            }
            byRows.add(steps);
        }
        assertThat(byRows.read(0.25, 2)).isEqualTo(bySteps.read(0.25, 2));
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
        step.buyPrice = steps.buyPrice()[t];
        step.sellPrice = steps.sellPrice()[t];
        step.batteryKw = steps.batteryKw()[t];
        step.curtailedKw = steps.curtailedKw()[t];
        step.gridKw = steps.gridKw()[t];
        return step;
    }
}
