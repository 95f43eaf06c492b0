package org.feedcap.simulation.internal.metering;

import org.feedcap.controllers.internal.household.Step;
import org.feedcap.scenario.internal.model.Period;
import org.feedcap.simulation.internal.population.Household;
import org.feedcap.simulation.internal.results.FmuCheckResult;
import org.jspecify.annotations.Nullable;

/** Checks what an imported FMU returns against the rules that FeedCap's own plant cannot break. It changes nothing. */
public final class FmuAudit {
    /** A watt: far above the rounding of an FMU that works in single precision. */
    private static final double TOLERANCE_KW = 1e-3;

    private final Household household;
    private final Period period;
    private final Count cap = new Count();
    private final Count balance = new Count();
    private final Count warnings = new Count();

    public FmuAudit(Household household, Period period) {
        this.household = household;
        this.period = period;
    }

    public void check(Step step, @Nullable String warning) {
        // A negative load is somebody else's generation, which this household cannot curtail.
        double aboveCapKw = -step.gridKw - Math.max(step.capKw, -step.loadKw);
        if (aboveCapKw > TOLERANCE_KW) {
            cap.add(step, aboveCapKw, "");
        }
        // Curtailing less than nothing or more than there is, or a negative loss, would hide a gap.
        double curtailedKw = Math.max(0, Math.min(step.curtailedKw, step.pvKw));
        double lossKw = Math.max(0, step.lossKw);
        double gapKw = Math.max(
                Math.abs(step.gridKw + step.pvKw - step.loadKw - step.batteryKw - curtailedKw - lossKw),
                Math.abs(step.curtailedKw - curtailedKw));
        if (gapKw > TOLERANCE_KW) {
            balance.add(step, gapKw, "");
        }
        if (warning != null) {
            warnings.add(step, 0, warning);
        }
    }

    /** Of all steps so far. */
    public FmuCheckResult fmuCheck() {
        return new FmuCheckResult(cap.occurrences(), balance.occurrences(), warnings.occurrences());
    }

    private final class Count {
        private long steps;
        private double worstKw;
        private double worstEpochS;
        private String worstMessage = "";

        void add(Step step, double kw, String message) {
            if (steps == 0 || kw > worstKw) {
                worstKw = kw;
                worstEpochS = step.epochS;
                worstMessage = message;
            }
            steps++;
        }

        FmuCheckResult.@Nullable Occurrences occurrences() {
            return steps == 0
                    ? null
                    : new FmuCheckResult.Occurrences(
                            steps,
                            1,
                            worstKw,
                            household.name(),
                            period.time((int) period.stepAt((long) worstEpochS)),
                            worstMessage);
        }
    }
}
