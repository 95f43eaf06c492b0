package org.feedcap.controllers.internal.strategies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.feedcap.controllers.internal.household.HouseholdParameters.BATTERY_KWH;
import static org.feedcap.controllers.internal.household.HouseholdParameters.BATTERY_KW_MAX;
import static org.feedcap.controllers.internal.household.HouseholdParameters.CHARGE_EFFICIENCY;
import static org.feedcap.controllers.internal.household.HouseholdParameters.DISCHARGE_EFFICIENCY;
import static org.feedcap.controllers.internal.household.HouseholdParameters.EFFICIENCY_10;
import static org.feedcap.controllers.internal.household.HouseholdParameters.INITIAL_SOC;
import static org.feedcap.controllers.internal.household.HouseholdParameters.STANDBY_W;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.feedcap.controllers.internal.forecast.ForecastQuantity;
import org.feedcap.controllers.internal.household.Step;
import org.feedcap.controllers.internal.household.StrategyContext;
import org.feedcap.controllers.internal.settings.Settings;
import org.feedcap.testkit.ReferenceData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** An AC battery's standby draw and part-load losses, by hand and against the measured curves in bslib's database. */
class PartLoadTest {
    private static final Settings BY_HAND = TestHousehold.PLAIN
            .with(BATTERY_KWH, 100)
            .with(CHARGE_EFFICIENCY, 0.95)
            .with(DISCHARGE_EFFICIENCY, 0.9)
            .with(EFFICIENCY_10, 0.8)
            .with(STANDBY_W, 20);

    private static TestHousehold household(Settings settings) {
        return new TestHousehold("self-consumption", settings, StrategyContext.ALONE, "2013-01-01T00:00+01:00");
    }

    @ParameterizedTest
    @CsvSource({"10, 9.5", "1, 0.8", "-1, -1.25", "-10, -11.1111111111"})
    void theEfficienciesAreThoseStatedAtTenPercentAndFullPower(double surplusKw, double gainKwh) {
        TestHousehold household = household(BY_HAND.with(INITIAL_SOC, 0.5));

        assertThat(household.batteryKw(surplusKw)).containsExactly(surplusKw);
        assertThat(household.step.storedKwh).isCloseTo(50 + gainKwh, within(1e-9));
        assertThat(household.step.lossKw).isZero();
    }

    @Test
    void anIdleBatteryDrawsItsStandbyPower() {
        Step step = household(BY_HAND).advance(60, 0, 1);

        assertThat(new double[] {step.gridKw, step.lossKw, step.batteryKw}).containsExactly(1.02, 0.02, 0);
    }

    /** The settings are those that the manual gives, read off the curves. The generic system is sized here. */
    @ParameterizedTest
    @CsvSource({"S2, 8.85, 3.5, 1, 0.935, 0.928, 0.877, 13.5", "SG1, 5, 2.5, 2.5, 0.925, 0.925, 0.807, 0"})
    void aYearLosesWhatTheMeasuredCurvesDo(
            String system, double kwh, double kw, double scale, double in, double out, double atTenth, double standbyW)
            throws IOException {
        double[] pvKw = MeasuredYearTest.year().get(ForecastQuantity.PV);
        double[] loadKw = MeasuredYearTest.year().get(ForecastQuantity.LOAD);
        Settings constant = Settings.DEFAULTS
                .with(BATTERY_KWH, kwh)
                .with(BATTERY_KW_MAX, kw)
                .with(CHARGE_EFFICIENCY, in)
                .with(DISCHARGE_EFFICIENCY, out);
        TestHousehold plain = household(constant);
        TestHousehold household =
                household(constant.with(EFFICIENCY_10, atTenth).with(STANDBY_W, standbyW));
        MeasuredBattery measured = new MeasuredBattery(row(system), kwh, kw, scale);
        double lostKwh = 0;
        double plainLostKwh = 0;
        double measuredLostKwh = 0;
        for (int minute = 0; minute < pvKw.length; minute++) {
            Step step = household.advance(60, pvKw[minute], loadKw[minute]);
            lostKwh += (step.batteryKw + step.lossKw) / 60;
            plainLostKwh += plain.advance(60, pvKw[minute], loadKw[minute]).batteryKw / 60;
            measuredLostKwh += measured.drawnKw(pvKw[minute] - loadKw[minute]) / 60;
        }
        assertThat(plainLostKwh).isLessThan(0.75 * measuredLostKwh);
        assertThat(lostKwh).isCloseTo(measuredLostKwh, withinPercentage(10));
    }

    private static ToDoubleFunction<String> row(String system) throws IOException {
        List<List<String>> rows = Files.readAllLines(ReferenceData.file("batteries/bslib_database.csv")).stream()
                .map(line -> List.of(line.replaceAll("\"[^\"]*\"", "").split(",", -1)))
                .toList();
        List<String> row = rows.stream()
                .filter(cells -> cells.get(0).equals(system))
                .findFirst()
                .orElseThrow();
        return column -> Double.parseDouble(row.get(rows.get(0).indexOf(column)));
    }

    /** Losses that are quadratic in the AC power, and cells that lose the same each way. */
    private static final class MeasuredBattery {
        private final double capacityKwh;
        private final double ratedKw;
        private final double cells;
        private final double[] chargeLossKw = new double[3];
        private final double[] dischargeLossKw = new double[3];
        private final double emptyKw;
        private final double fullKw;
        private double storedKwh;

        MeasuredBattery(ToDoubleFunction<String> row, double capacityKwh, double ratedKw, double scale) {
            this.capacityKwh = capacityKwh;
            this.ratedKw = ratedKw;
            cells = Math.sqrt(row.applyAsDouble("eta_BAT") / 100);
            for (int i = 0; i < 3; i++) {
                chargeLossKw[i] = scale * row.applyAsDouble("AC2BAT_" + "cba".charAt(i) + "_in") / 1000;
                dischargeLossKw[i] = scale * row.applyAsDouble("BAT2AC_" + "cba".charAt(i) + "_out") / 1000;
            }
            emptyKw = row.applyAsDouble("P_SYS_SOC0_AC [W]") / 1000;
            fullKw = row.applyAsDouble("P_SYS_SOC1_AC [W]") / 1000;
        }

        /** In one minute. */
        double drawnKw(double surplusKw) {
            double kw = Math.max(-ratedKw, Math.min(ratedKw, surplusKw));
            double[] loss = kw > 0 ? chargeLossKw : dischargeLossKw;
            double share = Math.abs(kw) / ratedKw;
            double dcKw = kw - loss[0] - share * (loss[1] + share * loss[2]);
            if (Math.abs(kw) <= loss[0] || (kw > 0 ? storedKwh >= capacityKwh : storedKwh <= 0)) {
                return storedKwh > 0 ? fullKw : emptyKw;
            }
            storedKwh += (dcKw > 0 ? dcKw * cells : dcKw / cells) / 60;
            return kw;
        }
    }
}
