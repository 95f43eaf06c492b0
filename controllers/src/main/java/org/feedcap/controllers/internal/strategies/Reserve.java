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

    /** A plan keeps the cap that it expected, but the one in force may be lower. */
    static double atLeastWhatTheCapCuts(Situation now, double plannedKw) {
        return now.capKw() < now.expectedCapKw() ? Math.max(plannedKw, now.surplusKw() - now.capKw()) : plannedKw;
    }
}
