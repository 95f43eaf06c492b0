package org.feedcap.profiles.internal.supply;

import org.feedcap.scenario.internal.model.Period;

/** A generator's minutes, made anew whenever they are asked for. */
final class GeneratedProfile implements Profile {
    private static final int MINUTE_S = 60;
    private static final int DAY_S = 86_400;

    /** A day, and one more minute for steps that do not begin on a whole one. */
    private static final ThreadLocal<RepeatingValues> SCRATCH =
            ThreadLocal.withInitial(() -> new RepeatingValues(new double[DAY_S / MINUTE_S + 1], MINUTE_S));

    /** One value for each minute since 1970-01-01 UTC. */
    interface Minutes {
        void fill(long firstEpochMinute, int count, double[] into);
    }

    private final Period period;
    private final Minutes minutes;
    private final int resolutionS;
    private final boolean generated;

    GeneratedProfile(Period period, Minutes minutes) {
        this(period, minutes, MINUTE_S, true);
    }

    /** For minutes that are made from a coarser measurement. */
    GeneratedProfile(Period period, Minutes minutes, int resolutionS, boolean generated) {
        this.period = period;
        this.minutes = minutes;
        this.resolutionS = resolutionS;
        this.generated = generated;
    }

    @Override
    public void fill(int firstStep, int count, double[] into) {
        int stepS = period.stepS();
        if (stepS == MINUTE_S && period.startEpochS() % MINUTE_S == 0) {
            minutes.fill(period.epochS(firstStep) / MINUTE_S, count, into);
            return;
        }
        RepeatingValues scratch = SCRATCH.get();
        int stepsPerDay = DAY_S / stepS;
        for (int done = 0; done < count; done += stepsPerDay) {
            int steps = Math.min(stepsPerDay, count - done);
            long fromS = period.epochS(firstStep + done);
            int leadS = Math.floorMod(fromS, MINUTE_S);
            int minuteCount = (leadS + steps * stepS + MINUTE_S - 1) / MINUTE_S;
            minutes.fill(Math.floorDiv(fromS, MINUTE_S), minuteCount, scratch.values());
            scratch.means(leadS, stepS, steps, into, done);
        }
    }

    @Override
    public int resolutionS() {
        return resolutionS;
    }

    @Override
    public boolean generated() {
        return generated;
    }
}
