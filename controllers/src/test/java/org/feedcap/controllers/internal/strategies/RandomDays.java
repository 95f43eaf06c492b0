package org.feedcap.controllers.internal.strategies;

import static org.feedcap.controllers.internal.household.HouseholdParameters.AZIMUTH;
import static org.feedcap.controllers.internal.household.HouseholdParameters.BATTERY_KWH;
import static org.feedcap.controllers.internal.household.HouseholdParameters.BATTERY_KW_MAX;
import static org.feedcap.controllers.internal.household.HouseholdParameters.CHARGE_EFFICIENCY;
import static org.feedcap.controllers.internal.household.HouseholdParameters.CONVERTER_EFFICIENCY_10;
import static org.feedcap.controllers.internal.household.HouseholdParameters.DC_COUPLED;
import static org.feedcap.controllers.internal.household.HouseholdParameters.DISCHARGE_EFFICIENCY;
import static org.feedcap.controllers.internal.household.HouseholdParameters.INITIAL_SOC;
import static org.feedcap.controllers.internal.household.HouseholdParameters.INVERTER_EFFICIENCY_10;
import static org.feedcap.controllers.internal.household.HouseholdParameters.INVERTER_KW;
import static org.feedcap.controllers.internal.household.HouseholdParameters.LATITUDE;
import static org.feedcap.controllers.internal.household.HouseholdParameters.LONGITUDE;
import static org.feedcap.controllers.internal.household.HouseholdParameters.PEAK_TARIFF;
import static org.feedcap.controllers.internal.household.HouseholdParameters.PV_KWP;
import static org.feedcap.controllers.internal.household.HouseholdParameters.UTC_OFFSET_H;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.feedcap.controllers.internal.household.HouseholdParameters;
import org.feedcap.controllers.internal.household.Step;
import org.feedcap.controllers.internal.household.StrategyContext;
import org.feedcap.controllers.internal.settings.Settings;

/** A seeded household anywhere on earth, with ragged weather, changing prices and steps from a second to an hour. */
record RandomDays(Settings settings, String start, List<Input> inputs) {
    private static final double[] STEPS_S = {1, 7.5, 60, 60, 300, 900, 1234, 3600};

    record Input(double lengthS, double pvKw, double loadKw, double buyPrice, double sellPrice, double cap) {
        /** Returns every output. */
        double[] feed(TestHousehold household) {
            household.step.buyPrice = buyPrice;
            household.step.sellPrice = sellPrice;
            household.step.capKw = HouseholdParameters.capKw(cap, household.pvKwp);
            Step step = household.advance(lengthS, pvKw, loadKw);
            return new double[] {step.gridKw, step.batteryKw, step.curtailedKw, step.lossKw, step.storedKwh};
        }
    }

    static RandomDays of(long seed, boolean dcCoupled, int steps) {
        Random random = new Random(seed * 0x9E3779B97F4A7C15L);
        double kwp = random.nextDouble(1, 12);
        Settings settings = Settings.DEFAULTS
                .with(PV_KWP, kwp)
                .with(BATTERY_KWH, seed % 10 == 9 ? 0 : random.nextDouble(0.5, 15))
                .with(BATTERY_KW_MAX, random.nextDouble(0.3, 6))
                .with(CHARGE_EFFICIENCY, random.nextDouble(0.7, 1))
                .with(DISCHARGE_EFFICIENCY, random.nextDouble(0.7, 1))
                .with(INITIAL_SOC, random.nextDouble())
                .with(LATITUDE, random.nextDouble(-80, 80))
                .with(LONGITUDE, random.nextDouble(-180, 180))
                .with(AZIMUTH, random.nextDouble(360))
                .with(UTC_OFFSET_H, random.nextInt(-24, 25) / 2.0)
                .with(PEAK_TARIFF, random.nextBoolean() ? 0 : random.nextDouble())
                .with(DC_COUPLED, dcCoupled ? 1 : 0)
                .with(INVERTER_KW, kwp * random.nextDouble(0.6, 1.2))
                .with(INVERTER_EFFICIENCY_10, random.nextDouble(0.8, 1))
                .with(CONVERTER_EFFICIENCY_10, random.nextDouble(0.8, 1));
        List<Input> inputs = new ArrayList<>();
        double elapsedS = 0;
        double cap = random.nextDouble(0.8);
        for (int i = 0; i < steps; i++) {
            if (random.nextInt(300) == 0) {
                cap = new double[] {-1, 0, random.nextDouble()}[random.nextInt(3)];
            }
            double dayAngle = 2 * Math.PI * (elapsedS / 86_400 + settings.get(LONGITUDE) / 360);
            double pvKw = kwp * Math.max(0, -Math.cos(dayAngle)) * random.nextDouble(0.1, 1.1);
            double loadKw = random.nextInt(20) == 0 ? 0 : 0.8 * random.nextExponential();
            double lengthS = STEPS_S[random.nextInt(STEPS_S.length)];
            inputs.add(
                    new Input(lengthS, pvKw, loadKw, random.nextDouble(-0.1, 0.5), random.nextDouble(-0.1, 0.2), cap));
            elapsedS += lengthS;
        }
        return new RandomDays(settings, LocalDate.ofYearDay(2023, random.nextInt(1, 366)) + "T00:00Z", inputs);
    }

    TestHousehold household(String strategy) {
        return new TestHousehold(strategy, settings, StrategyContext.ALONE, start);
    }
}
