package org.feedcap.controllers.internal.household;

import org.feedcap.controllers.Situation;
import org.feedcap.controllers.Strategy;

/**
 * A strategy that covers every deficit, and whose answer to a surplus follows from a few figures of the step alone. So it
 * need not be asked in other steps, nor while its battery is full.
 */
public interface Memoryless extends Strategy {
    /** Its request in a surplus. The figures are those of a {@link Situation}. */
    double chargeKw(double epochS, double stepH, double surplusKw, double capKw, double expectedCapKw, double roomKwh);

    /** Whether it never asks for power, not even in a deficit. */
    default boolean isIdle() {
        return false;
    }

    @Override
    default double requestKw(Situation now) {
        double surplusKw = now.surplusKw();
        if (surplusKw <= 0) {
            return isIdle() ? 0 : surplusKw;
        }
        return chargeKw(now.epochS(), now.stepH(), surplusKw, now.capKw(), now.expectedCapKw(), now.roomKwh());
    }
}
