package org.feedcap.simulation.internal.metering;

import java.time.LocalDate;
import org.feedcap.scenario.internal.model.Period;

/** Adds up the peak export of each day or calendar month on the site's clock. A month that is begun counts whole. */
final class BilledPeaks {
    private final Period period;
    private final boolean monthly;
    private long endStep;
    private double earlierKw;
    private double peakKw;

    BilledPeaks(Period period, boolean monthly) {
        this.period = period;
        this.monthly = monthly;
    }

    /** Steps come in time order. */
    void add(int step, double gridKw) {
        if (step >= endStep) {
            LocalDate day = period.time(step).toLocalDate();
            LocalDate next = monthly ? day.withDayOfMonth(1).plusMonths(1) : day.plusDays(1);
            endStep = period.stepAt(next.atStartOfDay(period.zone()).toEpochSecond());
            earlierKw += peakKw;
            peakKw = 0;
        }
        peakKw = Math.max(peakKw, -gridKw);
    }

    double sumKw() {
        return earlierKw + peakKw;
    }
}
