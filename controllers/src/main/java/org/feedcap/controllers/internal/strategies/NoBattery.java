package org.feedcap.controllers.internal.strategies;

import java.util.List;
import org.feedcap.controllers.internal.household.Memoryless;
import org.feedcap.controllers.internal.household.StrategyType;

/** The baseline. */
final class NoBattery implements Memoryless {
    static final StrategyType TYPE = new StrategyType(
            "no-battery", "Leaves the battery idle: the baseline.", List.of(), (settings, context) -> new NoBattery());

    @Override
    public double chargeKw(
            double epochS, double stepH, double surplusKw, double capKw, double expectedCapKw, double roomKwh) {
        return 0;
    }

    @Override
    public boolean isIdle() {
        return true;
    }
}
