package org.feedcap.controllers.internal.strategies;

import java.util.List;
import org.feedcap.controllers.internal.household.Memoryless;
import org.feedcap.controllers.internal.household.StrategyType;

/** What most household batteries do. On a sunny day the battery is full before noon, and the cap cuts the peak. */
final class SelfConsumption implements Memoryless {
    static final StrategyType TYPE = new StrategyType(
            "self-consumption", "Stores all surplus at once.", List.of(), (settings, context) -> new SelfConsumption());

    @Override
    public double chargeKw(
            double epochS, double stepH, double surplusKw, double capKw, double expectedCapKw, double roomKwh) {
        return surplusKw;
    }
}
