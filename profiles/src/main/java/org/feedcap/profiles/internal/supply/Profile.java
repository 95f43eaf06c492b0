package org.feedcap.profiles.internal.supply;

/**
 * One quantity over a period, as the mean of each step.
 *
 * <p>A step's value depends on the step alone: the digits are the same however the period is cut into blocks, in any
 * order and from any thread.
 */
public interface Profile {
    /**
     * Writes {@code count} steps to the start of {@code into}. Steps past the period's end may be asked for, so that a
     * forecast can look ahead; they are true for three days, and merely plausible after that.
     */
    void fill(int firstStep, int count, double[] into);

    /** How long the source holds each of its values, whatever the period's step; 0 for a constant. */
    int resolutionS();

    /** Whether the values come from FeedCap's generators rather than from the user. */
    boolean generated();
}
