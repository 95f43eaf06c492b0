package org.feedcap.controllers.internal.strategies;

import java.util.List;
import org.feedcap.controllers.Situation;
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
    public double requestKw(Situation now) {
        double surplusKw = now.surplusKw();
        return surplusKw <= 0 ? surplusKw : Math.max(0, surplusKw - now.capKw());
    }
}
