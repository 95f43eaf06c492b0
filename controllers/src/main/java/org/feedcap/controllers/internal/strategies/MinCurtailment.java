package org.feedcap.controllers.internal.strategies;

import java.util.List;
import org.feedcap.controllers.internal.household.Memoryless;
import org.feedcap.controllers.internal.household.StrategyType;

/** Riesen, Ballif and Wyrsch, section 2.2.4. */
final class MinCurtailment implements Memoryless {
    static final StrategyType TYPE = new StrategyType(
            "min-curtailment",
            "Stores only what the cap would cut.",
            List.of(),
            (settings, context) -> new MinCurtailment());

    @Override
    public double chargeKw(
            double epochS, double stepH, double surplusKw, double capKw, double expectedCapKw, double roomKwh) {
        return Math.max(0, surplusKw - capKw);
    }
}
