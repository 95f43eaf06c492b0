package org.feedcap.controllers.internal.strategies;

import java.util.List;
import java.util.Optional;
import org.feedcap.controllers.internal.household.StrategyType;

/** The register of strategies. A new one is one class and one line here. */
public final class Strategies {
    private static final List<StrategyType> ALL = List.of(
            NoBattery.TYPE,
            SelfConsumption.TYPE,
            MinCurtailment.TYPE,
            ClearSkyReserve.TYPE,
            AdaptiveReserve.TYPE,
            Scheduled.TYPE,
            FeedInDamping.TYPE,
            CostOptimal.TYPE,
            AdaptivePersistence.TYPE,
            DynamicLimit.TYPE,
            ForecastReserve.TYPE,
            PeakShaving.TYPE);

    private Strategies() {}

    public static List<StrategyType> all() {
        return ALL;
    }

    public static Optional<StrategyType> named(String name) {
        for (StrategyType type : ALL) {
            if (type.name().equals(name)) {
                return Optional.of(type);
            }
        }
        return Optional.empty();
    }
}
