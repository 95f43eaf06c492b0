package org.feedcap.controllers.internal.strategies;

import org.feedcap.controllers.Situation;

/** The charging rule that the reserve strategies share. They differ in how much room they keep. */
final class Reserve {
    private Reserve() {}

    /** Stores what the cap would cut, and fills whatever room lies beyond the reserve. */
    static double requestKw(Situation now, double reserveKwh) {
        return requestKw(now.surplusKw() - now.capKw(), now.roomKwh(), now.stepH(), reserveKwh);
    }

    static double requestKw(double cutKw, double roomKwh, double stepH, double reserveKwh) {
        double spareKwh = roomKwh - reserveKwh;
        double spareKw = spareKwh > 0 ? spareKwh / stepH : 0;
        return cutKw > spareKw ? cutKw : spareKw;
    }

    /** A plan keeps the cap that it expected, but the one in force may be lower. */
    static double atLeastWhatTheCapCuts(Situation now, double plannedKw) {
        return now.capKw() < now.expectedCapKw() ? Math.max(plannedKw, now.surplusKw() - now.capKw()) : plannedKw;
    }
}
