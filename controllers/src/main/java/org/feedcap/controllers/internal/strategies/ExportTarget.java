package org.feedcap.controllers.internal.strategies;

import static org.feedcap.controllers.internal.household.HouseholdParameters.PEAK_PERIOD_H;
import static org.feedcap.controllers.internal.household.HouseholdParameters.PEAK_TARIFF;
import static org.feedcap.controllers.internal.household.HouseholdParameters.UTC_OFFSET_H;

import org.feedcap.controllers.Situation;
import org.feedcap.controllers.internal.household.Freedoms;
import org.feedcap.controllers.internal.household.PlantRatings;
import org.feedcap.controllers.internal.household.StateExchange;
import org.feedcap.controllers.internal.household.Stateful;
import org.feedcap.controllers.internal.persistence.SeasonalMean;
import org.feedcap.controllers.internal.settings.Settings;

/**
 * The export that {@code adaptive-plan} keeps below. That is the cap or, under a peak charge, the lowest peak that the
 * battery can hold, but never less than the peak that has to be paid for already.
 */
final class ExportTarget implements Stateful {
    private static final double DAY_S = 86_400;
    private static final int HOURS = 24;

    /** A kW less at the peak takes about this many kWh of room. */
    private static final double PEAK_HOURS = 4;

    private final double tariff;
    private final double periodH;
    private final boolean daily;
    private final double utcOffsetS;
    private final PlantRatings battery;
    private final CostProgramme dayAhead;
    private double plannedKw;
    private double capKw;
    private double reachedKw;
    private double period = Double.NaN;

    // Of the step before, whose export shows only in what it has left in the store.
    private double lastSurplusKw;
    private double lastLimitKw;
    private double lastStoredKwh;
    private double lastStepH;

    ExportTarget(Settings settings) {
        tariff = settings.get(PEAK_TARIFF);
        periodH = settings.get(PEAK_PERIOD_H);
        daily = periodH > 0 && periodH <= HOURS;
        utcOffsetS = Math.rint(settings.get(UTC_OFFSET_H) * 3600);
        battery = PlantRatings.of(settings);
        dayAhead = new CostProgramme(battery, Freedoms.of(settings), 0, 2 * HOURS, 0.5);
    }

    /** To be called in every step, with what the plant may export in it. */
    void observe(Situation now, double limitKw) {
        if (tariff == 0) {
            return;
        }
        if (lastStepH > 0) {
            double exportKw = lastSurplusKw - battery.kwToStore(now.storedKwh() - lastStoredKwh, lastStepH);
            reachedKw = Math.max(reachedKw, Math.min(lastLimitKw, exportKw));
        }
        lastSurplusKw = now.surplusKw();
        lastLimitKw = limitKw;
        lastStoredKwh = now.storedKwh();
        lastStepH = now.stepH();
    }

    /** For a new plan, which may look so many quarter hours ahead. */
    void choose(Situation now, Outlooks outlooks, int quarters) {
        capKw = now.expectedCapKw();
        plannedKw = capKw;
        if (tariff == 0) {
            return;
        }
        double localDays = (now.epochS() + utcOffsetS) / DAY_S;
        int month = SeasonalMean.date((long) Math.floor(localDays)) / 100;
        double periodNow = daily ? Math.floor(localDays) : periodH > 0 ? month : 0;
        if (periodNow != period) {
            period = periodNow;
            reachedKw = 0;
        }
        int slots = outlooks.lookAhead(now, Outlooks.quarter(now), 0, quarters);
        double hoursLeft = daily ? HOURS * (periodNow + 1 - localDays) : HOURS;
        for (int half = 0; half < 2 * HOURS; half++) {
            // The outlooks are in hours, of which the first may be short.
            int slot = (int) (0.5 * half + 1 - outlooks.slotH[0]);
            boolean counts = slot < slots && 0.5 * half < hoursLeft;
            dayAhead.surplusKw[half] = counts ? surplusKw(outlooks, slot) : 0;
            dayAhead.sellPrice[half] = counts ? outlooks.sellPrice[slot] : 0;
        }
        plannedKw = Math.min(capKw, Math.max(reachedKw, dayAhead.lowestPeakByStoringKw(now.storedKwh(), capKw)));
    }

    /** A day may well stay cloudy, but a month brings one of full sun. */
    private double surplusKw(Outlooks outlooks, int slot) {
        return daily ? outlooks.surplusKw(Outlooks.FAIR, slot) : outlooks.surplusInSunKw(slot);
    }

    /** Whether the target is one for full sun, so that the plan must keep the room for that. */
    boolean isForFullSun() {
        return plannedKw < capKw && !daily;
    }

    /** What the plan keeps below. */
    double plannedKw() {
        return plannedKw;
    }

    /** What the step keeps below, beside its own cap; infinite if no peak is being held. */
    double peakKw() {
        return plannedKw < capKw ? Math.max(plannedKw, reachedKw) : Double.POSITIVE_INFINITY;
    }

    /** What is lost by storing a kWh above the target: nothing at the cap, and else its sale less its peak charge. */
    double excessPrice(double sellPrice) {
        return plannedKw < capKw ? sellPrice - tariff / PEAK_HOURS : 0;
    }

    @Override
    public void exchange(StateExchange state) {
        plannedKw = state.keep(plannedKw);
        capKw = state.keep(capKw);
        reachedKw = state.keep(reachedKw);
        period = state.keep(period);
        lastSurplusKw = state.keep(lastSurplusKw);
        lastLimitKw = state.keep(lastLimitKw);
        lastStoredKwh = state.keep(lastStoredKwh);
        lastStepH = state.keep(lastStepH);
    }
}
