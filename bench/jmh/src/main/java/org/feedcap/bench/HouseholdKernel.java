package org.feedcap.bench;

import java.time.ZoneOffset;
import java.util.SplittableRandom;
import org.feedcap.controllers.internal.household.HouseholdController;
import org.feedcap.controllers.internal.household.HouseholdParameters;
import org.feedcap.controllers.internal.household.PlantController;
import org.feedcap.controllers.internal.household.Step;
import org.feedcap.controllers.internal.household.StrategyContext;
import org.feedcap.controllers.internal.settings.Settings;
import org.feedcap.controllers.internal.strategies.Strategies;
import org.feedcap.scenario.internal.model.Period;
import org.feedcap.scenario.internal.model.Tariff;
import org.feedcap.simulation.internal.metering.Meter;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** One metered minute of one household, day after day under broken clouds. */
@SuppressWarnings("NullAway.Init")
public class HouseholdKernel extends Kernel {
    private static final int MINUTES_PER_DAY = 1440;

    @Param({"self-consumption", "clear-sky-reserve", "adaptive-reserve", "cost-optimal"})
    public String strategy;

    private final double[] pvKw = new double[MINUTES_PER_DAY];
    private final double[] loadKw = new double[MINUTES_PER_DAY];
    private final Step step = new Step();
    private final Meter meter = new Meter(
            null,
            false,
            new Tariff(new Tariff.Price.Fixed(0.28), new Tariff.Price.Fixed(0.12), null, 0, Tariff.PeakPeriod.PERIOD),
            new Period(ZoneOffset.UTC, 0, 60, MINUTES_PER_DAY));
    private HouseholdController household;
    private int minute;

    @Setup
    public void open() {
        Settings capped = Settings.DEFAULTS.with(HouseholdParameters.FEED_IN_CAP, 0.5);
        household = new PlantController(Strategies.named(strategy).orElseThrow(), capped, StrategyContext.ALONE);
        step.lengthS = 60;
        step.capKw = HouseholdParameters.capKw(capped);
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0; i < MINUTES_PER_DAY; i++) {
            pvKw[i] = Math.max(0, -5 * Math.cos(2 * Math.PI * i / MINUTES_PER_DAY)) * random.nextDouble(0.4, 1);
            loadKw[i] = random.nextInt(12) == 0 ? 2.5 : 0.3;
        }
    }

    @Benchmark
    public Meter advance() {
        for (int i = 0; i < STEPS; i++) {
            step.pvKw = pvKw[minute];
            step.loadKw = loadKw[minute];
            household.advance(step);
            meter.add(step);
            step.epochS += step.lengthS;
            minute = (minute + 1) % MINUTES_PER_DAY;
        }
        return meter;
    }
}
