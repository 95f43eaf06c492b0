package org.feedcap.controllers.internal.strategies;

import static org.feedcap.controllers.internal.household.HouseholdParameters.BATTERY_KWH;
import static org.feedcap.controllers.internal.household.HouseholdParameters.BATTERY_KW_MAX;
import static org.feedcap.controllers.internal.household.HouseholdParameters.CHARGE_EFFICIENCY;
import static org.feedcap.controllers.internal.household.HouseholdParameters.DISCHARGE_EFFICIENCY;
import static org.feedcap.controllers.internal.household.HouseholdParameters.FEED_IN_CAP;
import static org.feedcap.controllers.internal.household.HouseholdParameters.LATITUDE;
import static org.feedcap.controllers.internal.household.HouseholdParameters.LONGITUDE;
import static org.feedcap.controllers.internal.household.HouseholdParameters.PV_KWP;
import static org.feedcap.controllers.internal.household.HouseholdParameters.TILT;
import static org.feedcap.controllers.internal.household.HouseholdParameters.UTC_OFFSET_H;

import java.time.OffsetDateTime;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.feedcap.controllers.internal.forecast.ArrayForecast;
import org.feedcap.controllers.internal.forecast.Forecast;
import org.feedcap.controllers.internal.forecast.ForecastQuantity;
import org.feedcap.controllers.internal.household.HouseholdParameters;
import org.feedcap.controllers.internal.household.PlantController;
import org.feedcap.controllers.internal.household.Step;
import org.feedcap.controllers.internal.household.StrategyContext;
import org.feedcap.controllers.internal.household.StrategyType;
import org.feedcap.controllers.internal.settings.Settings;

/** One household under test, with its clock. */
final class TestHousehold {
    /** A lossless 4 kWh battery on 10 kWp with a 5 kW cap, at Greenwich time: easy to follow by hand. */
    static final Settings PLAIN = Settings.DEFAULTS
            .with(PV_KWP, 10)
            .with(BATTERY_KWH, 4)
            .with(BATTERY_KW_MAX, 10)
            .with(CHARGE_EFFICIENCY, 1)
            .with(DISCHARGE_EFFICIENCY, 1)
            .with(LATITUDE, 0)
            .with(LONGITUDE, 0)
            .with(TILT, 0)
            .with(UTC_OFFSET_H, 0)
            .with(FEED_IN_CAP, 0.5);

    final PlantController household;
    final Step step = new Step();
    final double pvKwp;

    TestHousehold(String strategy, Settings settings, StrategyContext context, String start) {
        this(Strategies.named(strategy).orElseThrow(), settings, context, start);
    }

    TestHousehold(StrategyType strategy, Settings settings, StrategyContext context, String start) {
        household = new PlantController(strategy, settings, context);
        pvKwp = settings.get(PV_KWP);
        step.capKw = HouseholdParameters.capKw(settings);
        step.epochS = OffsetDateTime.parse(start).toEpochSecond();
    }

    static Settings with(Settings settings, String name, double value) {
        Map<String, Double> values = new HashMap<>(settings.values());
        values.put(name, value);
        return new Settings(values);
    }

    /** Perfect forecasts of series in equal steps. Their last values hold for ever. */
    static StrategyContext knowing(String start, double stepS, Map<ForecastQuantity, double[]> series) {
        long startS = OffsetDateTime.parse(start).toEpochSecond();
        return new StrategyContext() {
            @Override
            public Optional<Forecast> forecast(ForecastQuantity quantity) {
                return Optional.ofNullable(series.get(quantity))
                        .map(values -> (now, slotS, means) ->
                                ArrayForecast.resample(values, (now - startS) / stepS, slotS / stepS, means));
            }
        };
    }

    Step advance(double lengthS, double pvKw, double loadKw) {
        step.lengthS = lengthS;
        step.pvKw = pvKw;
        step.loadKw = loadKw;
        household.advance(step);
        step.epochS += lengthS;
        return step;
    }

    /** The battery's power in each of a row of hours, given their surplus. */
    double[] batteryKw(double... surplusKw) {
        return Arrays.stream(surplusKw)
                .map(kw -> advance(3600, Math.max(0, kw), Math.max(0, -kw)).batteryKw)
                .toArray();
    }
}
