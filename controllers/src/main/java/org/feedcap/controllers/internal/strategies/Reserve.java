package org.feedcap.controllers.internal.strategies;

import org.feedcap.controllers.Situation;

/** The charging rule that the reserve strategies share. They differ in how much room they keep. */
final class Reserve {
    private Reserve() {}

    /** Stores what the cap would cut, and fills whatever room lies beyond the reserve. */
    static double requestKw(Situation now, double reserveKwh) {
        double spareKwh = now.roomKwh() - reserveKwh;
        return Math.max(now.surplusKw() - now.capKw(), spareKwh > 0 ? spareKwh / now.stepH() : 0);
    }
}
