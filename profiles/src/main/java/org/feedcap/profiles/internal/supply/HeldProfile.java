package org.feedcap.profiles.internal.supply;

import org.feedcap.scenario.internal.model.Period;

/** Values kept in memory at their own resolution, the first of which begins at {@code startEpochS}. */
final class HeldProfile implements Profile {
    private final Period period;
    private final long startEpochS;
    private final RepeatingValues cells;

    HeldProfile(Period period, long startEpochS, RepeatingValues cells) {
        this.period = period;
        this.startEpochS = startEpochS;
        this.cells = cells;
    }

    @Override
    public void fill(int firstStep, int count, double[] into) {
        cells.means(period.epochS(firstStep) - startEpochS, period.stepS(), count, into, 0);
    }

    @Override
    public int resolutionS() {
        return cells.cellS();
    }

    @Override
    public boolean generated() {
        return false;
    }
}
