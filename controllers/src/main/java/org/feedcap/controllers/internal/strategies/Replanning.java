package org.feedcap.controllers.internal.strategies;

import static org.feedcap.controllers.internal.household.HouseholdParameters.UTC_OFFSET_H;

import org.feedcap.controllers.Situation;
import org.feedcap.controllers.internal.household.StateExchange;
import org.feedcap.controllers.internal.household.Stateful;
import org.feedcap.controllers.internal.settings.Settings;

/** Says when a plan is out of date: once in each interval of the local clock, and when the expected cap has changed. */
final class Replanning implements Stateful {
    private final double intervalS;
    private final double utcOffsetS;
    private double plannedAtS;
    private double expiresS = Double.NEGATIVE_INFINITY;
    private double capKw;

    /** An interval of 0 means every step. */
    Replanning(Settings settings, double intervalH) {
        intervalS = Math.rint(intervalH * 3600);
        utcOffsetS = Math.rint(settings.get(UTC_OFFSET_H) * 3600);
    }

    /** After a yes, the caller makes a new plan. */
    boolean isDue(Situation now) {
        if (now.epochS() < expiresS && now.expectedCapKw() == capKw) {
            return false;
        }
        plannedAtS = now.epochS();
        capKw = now.expectedCapKw();
        expiresS = intervalS == 0
                ? plannedAtS
                : (Math.floor((plannedAtS + utcOffsetS) / intervalS) + 1) * intervalS - utcOffsetS;
        return true;
    }

    /** The age of the plan at the end of the step. */
    double ageAfterStepH(Situation now) {
        return (now.epochS() - plannedAtS) * (1 / 3600.0) + now.stepH();
    }

    @Override
    public void exchange(StateExchange state) {
        plannedAtS = state.keep(plannedAtS);
        expiresS = state.keep(expiresS);
        capKw = state.keep(capKw);
    }
}
