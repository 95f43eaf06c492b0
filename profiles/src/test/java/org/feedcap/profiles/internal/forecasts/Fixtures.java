package org.feedcap.profiles.internal.forecasts;

import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.feedcap.profiles.internal.supply.Profile;
import org.feedcap.scenario.internal.model.ForecastSpec;
import org.feedcap.scenario.internal.model.Location;
import org.feedcap.scenario.internal.model.Period;
import org.feedcap.scenario.internal.model.StrategySpec;

/** Profiles and strategy specs, made in code. */
final class Fixtures {
    private Fixtures() {}

    /** From midnight UTC on 2023-06-01. */
    static Period period(int days, int stepS) {
        return Period.of(ZoneOffset.UTC, LocalDate.of(2023, 6, 1), days, stepS);
    }

    static Profile profile(IntToDoubleFunction valueAtStep) {
        return profile(valueAtStep, 60);
    }

    static Profile constant(double value) {
        return profile(step -> value, 0);
    }

    private static Profile profile(IntToDoubleFunction valueAtStep, int resolutionS) {
        return new Profile() {
            @Override
            public void fill(int firstStep, int count, double[] into) {
                for (int i = 0; i < count; i++) {
                    into[i] = valueAtStep.applyAsDouble(firstStep + i);
                }
            }

            @Override
            public int resolutionS() {
                return resolutionS;
            }

            @Override
            public boolean generated() {
                return false;
            }
        };
    }

    static Forecasts.Household household(String name, double pvKwp, Profile pvKw, Profile loadKw) {
        return new Forecasts.Household(name, pvKwp, pvKw, loadKw, constant(0.28), constant(0.12));
    }

    static StrategySpec.BuiltIn strategy(String name, ForecastSpec pv, ForecastSpec load, ForecastSpec price) {
        return new StrategySpec.BuiltIn(name, Map.of(), pv, load, price, List.of(), Location.NONE);
    }
}
