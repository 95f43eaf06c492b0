package org.feedcap.controllers.internal.strategies;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.feedcap.controllers.internal.household.StrategyType;

/** The register of strategies. A new one is one class and one line here. */
public final class Strategies {
    private static final List<StrategyType> BUILT_IN = List.of(
            NoBattery.TYPE,
            SelfConsumption.TYPE,
            MinCurtailment.TYPE,
            ClearSkyReserve.TYPE,
            AdaptiveReserve.TYPE,
            AdaptivePlan.TYPE,
            Scheduled.TYPE,
            FeedInDamping.TYPE,
            CostOptimal.TYPE,
            AdaptivePersistence.TYPE,
            DynamicLimit.TYPE,
            ForecastReserve.TYPE,
            PeakShaving.TYPE);

    /** No controller, but the yardstick of all. It runs only in a study, and has no FMU. */
    public static final StrategyType OPTIMUM = Optimum.TYPE;

    private static volatile List<StrategyType> available = withOptimum();

    private Strategies() {}

    /** FeedCap's own controllers. */
    public static List<StrategyType> all() {
        return BUILT_IN;
    }

    /** All that a case can name, unless a program has added more. */
    public static List<StrategyType> withOptimum() {
        List<StrategyType> types = new ArrayList<>(BUILT_IN);
        types.add(OPTIMUM);
        return List.copyOf(types);
    }

    /** With those that a program has added. */
    public static List<StrategyType> available() {
        return available;
    }

    /** Adds a program's own strategy, or replaces the one of that name. One thread at a time. */
    public static void add(StrategyType type) {
        List<StrategyType> changed = new ArrayList<>(available);
        changed.removeIf(other -> other.name().equals(type.name()));
        changed.add(type);
        available = List.copyOf(changed);
    }

    /** Only these are compiled into the FMU binary. */
    public static boolean isBuiltIn(String name) {
        return named(name).filter(BUILT_IN::contains).isPresent();
    }

    /** Whether it is not one that a program has added. */
    public static boolean isOwn(String name) {
        return isBuiltIn(name) || isOptimum(name);
    }

    public static boolean isOptimum(String name) {
        return named(name).filter(OPTIMUM::equals).isPresent();
    }

    /** Whether no program may take the name. Names that came after release 0.1.0 may be in use by programs already. */
    public static boolean isReserved(String name) {
        return isBuiltIn(name) && !name.equals(AdaptivePlan.TYPE.name());
    }

    public static Optional<StrategyType> named(String name) {
        for (StrategyType type : available) {
            if (type.name().equals(name)) {
                return Optional.of(type);
            }
        }
        return Optional.empty();
    }
}
