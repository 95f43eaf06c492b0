package org.feedcap.controllers.internal.persistence;

import java.util.Arrays;
import org.feedcap.controllers.internal.forecast.ArrayForecast;
import org.feedcap.controllers.internal.forecast.Forecast;
import org.feedcap.controllers.internal.household.StateExchange;
import org.feedcap.controllers.internal.household.Stateful;

/**
 * Expects each quarter hour to be as it was a day ago. Subclasses refine that, and fall back on it while they lack
 * history. For a time of day that has not yet been seen, a first guess stands in.
 */
public class Persistence implements Forecast, Stateful {
    public static final int QUARTER_S = 900;

    static final int QUARTERS_PER_DAY = 96;

    /** Stands in for the history of the first day. Quarter hours are counted from 1970-01-01 UTC. */
    @FunctionalInterface
    public interface FirstGuess {
        /** Without better knowledge, the mean of what has been measured so far. */
        FirstGuess MEAN_SO_FAR = (quarter, meanSoFar) -> meanSoFar;

        double mean(long quarter, double meanSoFar);
    }

    private final FirstGuess firstGuess;
    private final double[] lastDay = unseen(QUARTERS_PER_DAY);
    private double[] ahead = {};

    private double quarterEndS = Double.NEGATIVE_INFINITY;
    private double quarterFromS;
    private double quarterIntegral;
    private double latest;
    private double latestFromS;
    private double quartersSeen;
    private double sumOfQuarters;

    public Persistence(FirstGuess firstGuess) {
        this.firstGuess = firstGuess;
    }

    /** Notes the value of the step that starts now. It holds until the next call. */
    public final void observe(double epochS, double value) {
        if (epochS >= quarterEndS) {
            finishQuartersUntil(epochS);
        }
        quarterIntegral += latest * (epochS - latestFromS);
        latestFromS = epochS;
        latest = value;
    }

    private void finishQuartersUntil(double epochS) {
        if (quarterEndS == Double.NEGATIVE_INFINITY) {
            quarterEndS = (Math.floor(epochS / QUARTER_S) + 1) * QUARTER_S;
            quarterFromS = epochS;
            latestFromS = epochS;
        }
        while (epochS >= quarterEndS) {
            double mean = (quarterIntegral + latest * (quarterEndS - latestFromS)) / (quarterEndS - quarterFromS);
            long quarter = (long) quarterEndS / QUARTER_S - 1;
            learn(quarter, mean);
            lastDay[Math.floorMod(quarter, QUARTERS_PER_DAY)] = mean;
            sumOfQuarters += mean;
            quartersSeen++;
            quarterIntegral = 0;
            quarterFromS = quarterEndS;
            latestFromS = quarterEndS;
            quarterEndS += QUARTER_S;
        }
    }

    /** Is told the mean of each quarter hour that has ended. */
    void learn(long quarter, double mean) {}

    /** The mean to expect in a quarter hour that lies {@code lead} quarters after the one under way. */
    double expected(long quarter, int lead) {
        double dayAgo = lastDay[Math.floorMod(quarter, QUARTERS_PER_DAY)];
        return Double.isNaN(dayAgo) ? firstGuess.mean(quarter, meanSoFar()) : dayAgo;
    }

    final double meanSoFar() {
        return quartersSeen > 0 ? sumOfQuarters / quartersSeen : latest;
    }

    @Override
    public final void fill(double nowEpochS, double slotS, double[] means) {
        double now = nowEpochS / QUARTER_S;
        long first = (long) Math.floor(now);
        double width = slotS / QUARTER_S;
        int needed = (int) Math.ceil(width * means.length) + 1;
        if (ahead.length < needed) {
            ahead = new double[needed];
        }
        for (int lead = 0; lead < needed; lead++) {
            ahead[lead] = expected(first + lead, lead);
        }
        ArrayForecast.resample(ahead, now - first, width, means);
    }

    static double[] unseen(int length) {
        double[] values = new double[length];
        Arrays.fill(values, Double.NaN);
        return values;
    }

    @Override
    public void exchange(StateExchange state) {
        state.keep(lastDay);
        quarterEndS = state.keep(quarterEndS);
        quarterFromS = state.keep(quarterFromS);
        quarterIntegral = state.keep(quarterIntegral);
        latest = state.keep(latest);
        latestFromS = state.keep(latestFromS);
        quartersSeen = state.keep(quartersSeen);
        sumOfQuarters = state.keep(sumOfQuarters);
    }
}
