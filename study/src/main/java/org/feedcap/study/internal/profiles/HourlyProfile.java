package org.feedcap.study.internal.profiles;

import org.feedcap.study.internal.casefile.Period;

/** A straight line through generated values that lie an hour apart, the first at {@code startEpochS}. */
record HourlyProfile(Period period, long startEpochS, double[] values) implements Profile {
    private static final int HOUR_S = 3600;

    @Override
    public void fill(int firstStep, int count, double[] into) {
        long middleS = period.epochS(firstStep) + period.stepS() / 2 - startEpochS;
        for (int step = 0; step < count; step++, middleS += period.stepS()) {
            int hour = Math.floorMod(middleS / HOUR_S, values.length - 1);
            into[step] = values[hour] + (values[hour + 1] - values[hour]) * (double) (middleS % HOUR_S) / HOUR_S;
        }
    }

    @Override
    public int resolutionS() {
        return HOUR_S;
    }

    @Override
    public boolean generated() {
        return true;
    }
}
