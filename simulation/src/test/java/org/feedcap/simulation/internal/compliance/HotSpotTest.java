package org.feedcap.simulation.internal.compliance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.OptionalDouble;
import java.util.SplittableRandom;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.nonstiff.DormandPrince853Integrator;
import org.feedcap.scenario.internal.model.LimitsSpec;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HotSpotTest {
    /** The reference integrates the standard's three differential equations numerically, with Commons Math. */
    @ParameterizedTest
    @CsvSource({"1, 1, 2, 180, 4", "0.5, 2, 2, 150, 7"})
    void followsANumericalIntegrationOfTheStandardsEquations(
            double k11, double k21, double k22, double oilMin, double windingMin) {
        HotSpot model = new HotSpot(new LimitsSpec.TransformerHeat(
                55, 23, 5, 0.8, 1.6, k11, k21, k22, oilMin, windingMin, OptionalDouble.empty()));
        SplittableRandom random = new SplittableRandom(3);
        double[] state = {10 + 55 * Math.pow(1.0 / 6, 0.8), 0, 0};
        model.advanceC(0, 10);

        for (int interval = 0; interval < 144; interval++) {
            double load = random.nextDouble(1.6);
            double airC = 10 + interval / 10.0;
            FirstOrderDifferentialEquations equations = new FirstOrderDifferentialEquations() {
                @Override
                public int getDimension() {
                    return 3;
                }

                @Override
                public void computeDerivatives(double minute, double[] y, double[] slope) {
                    slope[0] = (55 * Math.pow((1 + 5 * load * load) / 6, 0.8) - (y[0] - airC)) / (k11 * oilMin);
                    slope[1] = (k21 * 23 * Math.pow(load, 1.6) - y[1]) / (k22 * windingMin);
                    slope[2] = ((k21 - 1) * 23 * Math.pow(load, 1.6) - y[2]) / (oilMin / k22);
                }
            };
            new DormandPrince853Integrator(1e-6, 1, 1e-9, 1e-9).integrate(equations, 0, state, 10, state);

            assertThat(model.advanceC(load, airC)).isCloseTo(state[0] + state[1] - state[2], within(1e-6));
        }
    }
}
