package org.feedcap.controllers.internal.strategies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.feedcap.controllers.internal.household.HouseholdParameters.BATTERY_KWH;
import static org.feedcap.controllers.internal.household.HouseholdParameters.BATTERY_KW_MAX;
import static org.feedcap.controllers.internal.household.HouseholdParameters.CHARGE_EFFICIENCY;
import static org.feedcap.controllers.internal.household.HouseholdParameters.CURTAIL_BELOW_PRICE;
import static org.feedcap.controllers.internal.household.HouseholdParameters.DISCHARGE_EFFICIENCY;
import static org.feedcap.controllers.internal.household.HouseholdParameters.GRID_CHARGE;
import static org.feedcap.controllers.internal.household.HouseholdParameters.GRID_CHARGE_KW;
import static org.feedcap.controllers.internal.household.HouseholdParameters.GRID_EXPORT;
import static org.feedcap.controllers.internal.household.HouseholdParameters.INITIAL_SOC;
import static org.feedcap.controllers.internal.household.HouseholdParameters.WEAR_PER_KWH;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.optim.MaxIter;
import org.apache.commons.math3.optim.linear.LinearConstraint;
import org.apache.commons.math3.optim.linear.LinearConstraintSet;
import org.apache.commons.math3.optim.linear.LinearObjectiveFunction;
import org.apache.commons.math3.optim.linear.NonNegativeConstraint;
import org.apache.commons.math3.optim.linear.Relationship;
import org.apache.commons.math3.optim.linear.SimplexSolver;
import org.feedcap.controllers.internal.forecast.ForecastQuantity;
import org.feedcap.controllers.internal.forecast.Foresight;
import org.feedcap.controllers.internal.household.Step;
import org.feedcap.controllers.internal.household.StrategyContext;
import org.feedcap.controllers.internal.household.StrategyType;
import org.feedcap.controllers.internal.settings.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What the plant pays under {@code optimum}, held against Commons Math's simplex and against every controller. */
class OptimumTest {
    private static final int STEPS = 24;
    private static final double STEP_H = 2;

    static IntStream seeds() {
        return IntStream.range(0, 32);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void costsWhatTheSimplexCosts(int seed) {
        Days days = new Days(seed, true);

        assertThat(days.cost(Strategies.OPTIMUM)).isCloseTo(days.simplexCost(), within(1e-6));
        assertThat(days.mayBeLowerBy).isZero();
    }

    /** With negative prices and a sell price above the buy price, it says by how much it may miss the least cost. */
    @Test
    void noControllerCostsLessThanItAdmits() {
        int inexact = 0;
        for (int seed = 0; seed < 32; seed++) {
            Days days = new Days(seed, seed % 3 == 0);
            double bound = days.cost(Strategies.OPTIMUM) - Math.max(0.005, days.mayBeLowerBy);
            inexact += days.mayBeLowerBy > 0 ? 1 : 0;
            for (StrategyType controller : Strategies.all()) {
                assertThat(days.cost(controller))
                        .as("%s, seed %d", controller.name(), seed)
                        .isGreaterThan(bound);
            }
        }
        assertThat(inexact).isPositive();
    }

    /** Two days with a cap that changes. The seed's lowest bits choose the freedoms and the wear. */
    private static final class Days implements Foresight, StrategyContext {
        final Settings settings;
        final double[] pvKw = new double[STEPS];
        final double[] loadKw = new double[STEPS];
        final double[] capKw = new double[STEPS];
        final double[] buy = new double[STEPS];
        final double[] sell = new double[STEPS];
        double mayBeLowerBy;

        Days(int seed, boolean convex) {
            Random random = new Random(seed * 0x9E3779B97F4A7C15L);
            boolean curtails = (seed & 8) != 0;
            settings = TestHousehold.PLAIN
                    .with(BATTERY_KWH, random.nextDouble(1, 12))
                    .with(BATTERY_KW_MAX, random.nextDouble(0.5, 4))
                    .with(CHARGE_EFFICIENCY, random.nextDouble(0.8, 1))
                    .with(DISCHARGE_EFFICIENCY, random.nextDouble(0.8, 1))
                    .with(INITIAL_SOC, random.nextDouble())
                    .with(GRID_CHARGE, seed & 1)
                    .with(GRID_CHARGE_KW, (seed & 2) == 0 ? -1 : 0.7)
                    .with(GRID_EXPORT, (seed >> 2) & 1)
                    .with(CURTAIL_BELOW_PRICE, curtails ? 0 : CURTAIL_BELOW_PRICE.defaultValue())
                    .with(WEAR_PER_KWH, (seed & 16) == 0 ? 0 : 0.05);
            for (int t = 0; t < STEPS; t++) {
                pvKw[t] = 7 * Math.max(0, -Math.cos(t * STEP_H / 12 * Math.PI)) * random.nextDouble();
                loadKw[t] = random.nextExponential();
                capKw[t] = random.nextDouble(4);
                sell[t] = seed % 5 == 4 ? 0.12 : random.nextDouble(curtails || !convex ? -0.15 : 0, 0.4);
                buy[t] = convex ? Math.max(0, sell[t]) + 0.05 : random.nextDouble(-0.1, 0.5);
            }
        }

        double cost(StrategyType strategy) {
            TestHousehold household = new TestHousehold(strategy, settings, this, "1970-01-01T00:00Z");
            double cost = 0;
            for (int t = 0; t < STEPS; t++) {
                household.step.capKw = capKw[t];
                household.step.buyPrice = buy[t];
                household.step.sellPrice = sell[t];
                Step step = household.advance(3600 * STEP_H, pvKw[t], loadKw[t]);
                cost += step.gridKw * (step.gridKw > 0 ? buy[t] : sell[t])
                        + settings.get(WEAR_PER_KWH) * Math.max(0, -step.batteryKw);
            }
            return cost * STEP_H;
        }

        /** The variables of each step are charge, discharge, import and export; what is left over is curtailed. */
        double simplexCost() {
            double[] objective = new double[4 * STEPS];
            double[] stored = new double[4 * STEPS];
            double maxKw = settings.get(BATTERY_KW_MAX);
            double startKwh = settings.get(INITIAL_SOC) * settings.get(BATTERY_KWH);
            double allowedKw = settings.get(GRID_CHARGE_KW) < 0 ? maxKw : settings.get(GRID_CHARGE_KW);
            double fromGridKw = settings.isOn(GRID_CHARGE) ? allowedKw : 0;
            List<LinearConstraint> rules = new ArrayList<>();
            for (int t = 0; t < STEPS; t++) {
                double surplusKw = pvKw[t] - loadKw[t];
                double limitKw = sell[t] < settings.get(CURTAIL_BELOW_PRICE) ? 0 : capKw[t];
                double dischargeKw = Math.max(0, (settings.isOn(GRID_EXPORT) ? limitKw : 0) - surplusKw);
                objective[4 * t + 1] = STEP_H * settings.get(WEAR_PER_KWH);
                objective[4 * t + 2] = STEP_H * buy[t];
                objective[4 * t + 3] = -STEP_H * sell[t];
                rules.add(atMost(t, Math.min(maxKw, Math.max(0, surplusKw) + fromGridKw), 1));
                rules.add(atMost(t, Math.min(maxKw, dischargeKw), 0, 1));
                rules.add(atMost(t, limitKw, 0, 0, 0, 1));
                rules.add(atMost(t, surplusKw, 1, -1, -1, 1));
                stored[4 * t] = STEP_H * settings.get(CHARGE_EFFICIENCY);
                stored[4 * t + 1] = -STEP_H / settings.get(DISCHARGE_EFFICIENCY);
                rules.add(new LinearConstraint(stored, Relationship.LEQ, settings.get(BATTERY_KWH) - startKwh));
                rules.add(new LinearConstraint(stored, Relationship.GEQ, -startKwh));
            }
            return new SimplexSolver(1e-10, 10, 1e-12)
                    .optimize(
                            new LinearObjectiveFunction(objective, 0),
                            new LinearConstraintSet(rules),
                            new NonNegativeConstraint(true),
                            new MaxIter(100_000))
                    .getValue();
        }

        private static LinearConstraint atMost(int step, double bound, double... weights) {
            double[] row = new double[4 * STEPS];
            System.arraycopy(weights, 0, row, 4 * step, weights.length);
            return new LinearConstraint(row, Relationship.LEQ, bound);
        }

        @Override
        public Optional<Foresight> foresight() {
            return Optional.of(this);
        }

        @Override
        public double startEpochS() {
            return 0;
        }

        @Override
        public int steps() {
            return STEPS;
        }

        @Override
        public void fill(ForecastQuantity quantity, double[] byStep) {
            double[] truth =
                    switch (quantity) {
                        case PV -> pvKw;
                        case LOAD -> loadKw;
                        case BUY_PRICE -> buy;
                        case SELL_PRICE -> sell;
                    };
            System.arraycopy(truth, 0, byStep, 0, STEPS);
        }

        @Override
        public void fillCapKw(double[] byStep) {
            System.arraycopy(capKw, 0, byStep, 0, STEPS);
        }

        @Override
        public void leastCostMayBeLower(double byAtMost) {
            mayBeLowerBy = byAtMost;
        }
    }
}
