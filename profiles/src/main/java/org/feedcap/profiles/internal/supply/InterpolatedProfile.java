package org.feedcap.profiles.internal.supply;

import org.feedcap.scenario.internal.model.Period;

/** A straight line through generated values that lie {@code resolutionS} apart, the first at {@code startEpochS}. */
final class InterpolatedProfile implements Profile {
    private final Period period;
    private final long startEpochS;
    private final int resolutionS;
    private final double[] values;

    InterpolatedProfile(Period period, long startEpochS, int resolutionS, double[] values) {
        this.period = period;
        this.startEpochS = startEpochS;
        this.resolutionS = resolutionS;
        this.values = values;
    }

    @Override
    public void fill(int firstStep, int count, double[] into) {
        int stepS = period.stepS();
        long middleS = period.epochS(firstStep) + stepS / 2 - startEpochS;
        for (int step = 0; step < count; step++, middleS += stepS) {
            int node = (int) (middleS / resolutionS % (values.length - 1));
            into[step] =
                    values[node] + (values[node + 1] - values[node]) * (double) (middleS % resolutionS) / resolutionS;
        }
    }

    @Override
    public int resolutionS() {
        return resolutionS;
    }

    @Override
    public boolean generated() {
        return true;
    }
}
