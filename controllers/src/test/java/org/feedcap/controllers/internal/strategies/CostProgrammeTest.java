package org.feedcap.controllers.internal.strategies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.optim.MaxIter;
import org.apache.commons.math3.optim.linear.LinearConstraint;
import org.apache.commons.math3.optim.linear.LinearConstraintSet;
import org.apache.commons.math3.optim.linear.LinearObjectiveFunction;
import org.apache.commons.math3.optim.linear.NonNegativeConstraint;
import org.apache.commons.math3.optim.linear.PivotSelectionRule;
import org.apache.commons.math3.optim.linear.Relationship;
import org.apache.commons.math3.optim.linear.SimplexSolver;
import org.feedcap.controllers.internal.household.Freedoms;
import org.feedcap.controllers.internal.household.PlantRatings;
import org.feedcap.controllers.internal.settings.Settings;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The oracle is Commons Math's simplex on the programme as the manual states it. */
class CostProgrammeTest {
    static IntStream seeds() {
        return IntStream.range(0, 60);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void costsWhatTheSimplexCosts(int seed) {
        Day day = Day.random(seed);
        CostProgramme fast = day.programme;
        double peakKw = day.tariff == 0 ? day.capKw : fast.cheapestPeakKw(day.startKwh, 0, day.capKw, day.tariff);
        if (day.tariff > 0) {
            double searchedCost = fast.costAtPeak(day.startKwh, peakKw, day.tariff);
            // The search of the peak takes negative sell prices as 0.
            Arrays.setAll(fast.sellPrice, t -> Math.max(0, fast.sellPrice[t]));
            assertThat(searchedCost).isCloseTo(simplexCost(day), within(1e-6));
        }
        double peakCost = day.tariff == 0 ? 0 : day.tariff * peakKw;
        double cost = fast.solve(day.startKwh, peakKw, true) + peakCost;

        assertThat(cost).isCloseTo(simplexCost(day), within(1e-6));
        assertThat(costOfFollowing(day, peakKw) + peakCost).isCloseTo(cost, within(1e-9));
    }

    private record Day(
            CostProgramme programme, PlantRatings battery, double slotH, double startKwh, double capKw, double tariff) {
        static Day random(int seed) {
            Random random = new Random(seed * 0x9E3779B97F4A7C15L);
            int slots = seed < 2 ? 96 : 24;
            double slotH = seed < 2 ? 0.5 : 1 + seed % 2;
            var battery = new PlantRatings(
                    random.nextDouble(1, 12),
                    random.nextDouble(0.5, 4),
                    random.nextDouble(0.8, 1),
                    random.nextDouble(0.8, 1),
                    1);
            var programme = new CostProgramme(battery, Freedoms.of(Settings.DEFAULTS), 0, slots, slotH);
            for (int t = 0; t < slots; t++) {
                double pvKw = 7 * Math.max(0, -Math.cos(t * slotH / 12 * Math.PI)) * random.nextDouble();
                programme.surplusKw[t] = pvKw - random.nextExponential();
                // Every fifth day has flat prices, under which many plans tie.
                programme.buyPrice[t] = seed % 5 == 4 ? 0.28 : random.nextDouble(-0.15, 0.5);
                programme.sellPrice[t] = seed % 5 == 4 ? 0.12 : random.nextDouble(-0.1, 0.3);
                programme.keepsRoom[t] = (seed + t / 5) % 2 == 0;
            }
            double capKw = seed % 7 == 6 ? Double.POSITIVE_INFINITY : random.nextDouble(5);
            double tariff = seed % 3 == 0 ? 0 : random.nextDouble(0.8);
            return new Day(programme, battery, slotH, random.nextDouble(battery.capacityKwh()), capKw, tariff);
        }
    }

    /** Checks that the planned states of charge are possible, and prices them. */
    private static double costOfFollowing(Day day, double peakKw) {
        CostProgramme plan = day.programme;
        double cost = 0;
        for (int t = 0; t < plan.surplusKw.length; t++) {
            double changeKw = (plan.storedKwh[t + 1] - plan.storedKwh[t]) / day.slotH;
            double batteryKw = changeKw > 0
                    ? changeKw / day.battery.storedPerCharged()
                    : changeKw * day.battery.deliveredPerTaken();
            double surplusKw = plan.surplusKw[t];
            assertThat(plan.storedKwh[t + 1]).isBetween(-1e-9, day.battery.capacityKwh() + 1e-9);
            assertThat(Math.signum(surplusKw) * batteryKw)
                    .isBetween(-1e-9, Math.min(Math.abs(surplusKw), day.battery.maxKw()) + 1e-9);
            double exportKw = plan.sellPrice[t] < 0
                    ? Math.min(surplusKw, peakKw) - exportPerCharge(day, surplusKw) * batteryKw
                    : Math.min(surplusKw - batteryKw, peakKw);
            cost -= day.slotH
                    * (surplusKw > 0 ? plan.sellPrice[t] * exportKw : plan.buyPrice[t] * (surplusKw - batteryKw));
        }
        return cost;
    }

    /** At a negative price, the export falls in a straight line from no charge to the highest charge. */
    private static double exportPerCharge(Day day, double surplusKw) {
        double chargeKw = Math.min(surplusKw, day.battery.maxKw());
        return surplusKw > 0
                ? (Math.min(surplusKw, day.capKw) - Math.min(surplusKw - chargeKw, day.capKw)) / chargeKw
                : 0;
    }

    /** The variables are charge, discharge and export of each slot, and last the peak. */
    private static double simplexCost(Day day) {
        CostProgramme input = day.programme;
        int size = 3 * input.surplusKw.length + 1;
        int peak = size - 1;
        double[] objective = new double[size];
        double[] stored = new double[size];
        double fixedCost = 0;
        List<LinearConstraint> rules = new ArrayList<>();
        for (int t = 0; t < input.surplusKw.length; t++) {
            int charge = 3 * t;
            int discharge = charge + 1;
            int export = charge + 2;
            double surplusKw = Math.max(0, input.surplusKw[t]);
            double deficitKw = Math.max(0, -input.surplusKw[t]);
            fixedCost += day.slotH * input.buyPrice[t] * deficitKw;
            objective[discharge] = -day.slotH * input.buyPrice[t];
            objective[export] = -day.slotH * input.sellPrice[t];
            if (input.sellPrice[t] < 0) {
                LinearConstraint line =
                        atMost(size, export, charge, exportPerCharge(day, surplusKw), Math.min(surplusKw, day.capKw));
                rules.add(new LinearConstraint(line.getCoefficients(), Relationship.EQ, line.getValue()));
            }
            rules.add(atMost(size, charge, export, 0, Math.min(surplusKw, day.battery.maxKw())));
            rules.add(atMost(size, discharge, export, 0, Math.min(deficitKw, day.battery.maxKw())));
            rules.add(atMost(size, export, peak, -1, 0));
            rules.add(atMost(size, export, charge, 1, surplusKw));
            if (Double.isFinite(day.capKw)) {
                rules.add(atMost(size, export, charge, 0, day.capKw));
            }
            stored[charge] = day.slotH * day.battery.storedPerCharged();
            stored[discharge] = -day.slotH / day.battery.deliveredPerTaken();
            rules.add(new LinearConstraint(stored, Relationship.LEQ, day.battery.capacityKwh() - day.startKwh));
            rules.add(new LinearConstraint(stored, Relationship.GEQ, -day.startKwh));
        }
        objective[peak] = day.tariff;
        return new SimplexSolver(1e-10, 10, 1e-12)
                .optimize(
                        new LinearObjectiveFunction(objective, fixedCost),
                        new LinearConstraintSet(rules),
                        new NonNegativeConstraint(true),
                        PivotSelectionRule.DANTZIG,
                        new MaxIter(100_000))
                .getValue();
    }

    /** {@code x[variable] + weight * x[other] <= bound}. */
    private static LinearConstraint atMost(int size, int variable, int other, double weight, double bound) {
        double[] row = new double[size];
        row[variable] = 1;
        row[other] = weight;
        return new LinearConstraint(row, Relationship.LEQ, bound);
    }
}
