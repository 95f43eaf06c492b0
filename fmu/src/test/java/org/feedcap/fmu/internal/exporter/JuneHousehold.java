package org.feedcap.fmu.internal.exporter;

import static org.feedcap.controllers.internal.household.HouseholdParameters.BATTERY_KWH;
import static org.feedcap.controllers.internal.household.HouseholdParameters.FEED_IN_CAP;
import static org.feedcap.controllers.internal.household.HouseholdParameters.INITIAL_SOC;
import static org.feedcap.controllers.internal.household.HouseholdParameters.LATITUDE;
import static org.feedcap.controllers.internal.household.HouseholdParameters.PV_KWP;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.feedcap.controllers.internal.forecast.ForecastQuantity;
import org.feedcap.controllers.internal.household.HouseholdController;
import org.feedcap.controllers.internal.household.HouseholdParameters;
import org.feedcap.controllers.internal.household.Step;
import org.feedcap.controllers.internal.household.StrategyType;
import org.feedcap.controllers.internal.settings.Parameter;
import org.feedcap.controllers.internal.settings.Settings;
import org.feedcap.fmu.internal.runtime.HouseholdVariables;

/**
 * A seeded household in June with broken cloud. Its battery fills and empties and its cap cuts, so every rule is
 * reached.
 */
final class JuneHousehold {
    static final double START_EPOCH_S = Instant.parse("2023-06-19T00:00:00Z").getEpochSecond();
    static final Settings SETTINGS = Settings.DEFAULTS
            .with(PV_KWP, 8)
            .with(BATTERY_KWH, 6)
            .with(INITIAL_SOC, 0.25)
            .with(LATITUDE, 51.3)
            .with(FEED_IN_CAP, 0.4)
            .with(HouseholdVariables.START_EPOCH_S, START_EPOCH_S);

    private JuneHousehold() {}

    /** Steps with their inputs, each of a length drawn from those given. */
    static List<Step> steps(long seed, double days, double... lengthsS) {
        Random random = new Random(seed);
        List<Step> steps = new ArrayList<>();
        double timeS = 0;
        while (timeS < days * 86_400) {
            Step step = new Step();
            step.epochS = START_EPOCH_S + timeS;
            step.lengthS = lengthsS[random.nextInt(lengthsS.length)];
            step.pvKw = clearPvKw(step.epochS) * Math.min(1, 0.2 + 1.5 * random.nextDouble());
            step.loadKw = 0.2 + 2 * Math.pow(random.nextDouble(), 4);
            step.loadKvar = 0.3 * step.loadKw;
            step.voltagePu = 0.97 + 0.02 * step.pvKw;
            step.buyPrice = buyPrice(step.epochS);
            step.sellPrice = 0.08;
            step.capKw = HouseholdParameters.capKw(SETTINGS);
            steps.add(step);
            timeS += step.lengthS;
        }
        return steps;
    }

    /** Every declared parameter moved: flags at random, numbers to between half and twice their usual value. */
    static Settings anySettings(StrategyType strategy, long seed) {
        Random random = new Random(seed * 7919 + 1);
        Settings settings = SETTINGS;
        List<Parameter> parameters = new ArrayList<>(HouseholdParameters.ALL);
        parameters.addAll(strategy.parameters());
        for (Parameter parameter : parameters) {
            double value = parameter.kind() == Parameter.Kind.FLAG
                    ? random.nextInt(2)
                    : SETTINGS.get(parameter) * (0.5 + 1.5 * random.nextDouble());
            settings = parameter.allows(value) ? settings.with(parameter, value) : settings;
        }
        return seed % 2 == 0 ? settings : withOptions(settings, random);
    }

    /** Their defaults switch them off, so scaling those would not reach them. */
    private static Settings withOptions(Settings settings, Random random) {
        return settings.with(HouseholdParameters.GRID_CHARGE, 1)
                .with(HouseholdParameters.GRID_CHARGE_KW, random.nextDouble(0.5, 3))
                .with(HouseholdParameters.GRID_EXPORT, random.nextInt(2))
                .with(HouseholdParameters.CURTAIL_BELOW_PRICE, random.nextDouble(0.1))
                .with(HouseholdParameters.WEAR_PER_KWH, random.nextDouble(0.02))
                .with(HouseholdParameters.STANDBY_W, random.nextDouble(20))
                .with(HouseholdParameters.EFFICIENCY_10, random.nextDouble(0.7, 0.9));
    }

    static double forecast(ForecastQuantity quantity, double epochS) {
        return switch (quantity) {
            case PV -> 0.8 * clearPvKw(epochS);
            case LOAD -> 0.6 + 0.3 * Math.sin(epochS / 5000);
            case BUY_PRICE -> buyPrice(epochS);
            case SELL_PRICE -> 0.08;
        };
    }

    private static double clearPvKw(double epochS) {
        return Math.max(0, 1.5 + 5.5 * Math.cos((epochS % 86_400 / 3600 - 11.3) * Math.PI / 12));
    }

    private static double buyPrice(double epochS) {
        return epochS % 86_400 > 18 * 3600 ? 0.4 : 0.25;
    }

    /** The outputs of every step, one after the other. */
    static double[] run(HouseholdController controller, List<Step> steps) {
        int width = HouseholdVariables.OUTPUTS.size();
        double[] all = new double[steps.size() * width];
        try (controller) {
            for (int i = 0; i < steps.size(); i++) {
                controller.advance(steps.get(i));
                System.arraycopy(outputsOf(steps.get(i)), 0, all, i * width, width);
            }
        }
        return all;
    }

    static double[] outputsOf(Step step) {
        return new double[] {step.gridKw, step.gridKvar, step.batteryKw, step.curtailedKw, step.storedKwh, step.lossKw};
    }
}
