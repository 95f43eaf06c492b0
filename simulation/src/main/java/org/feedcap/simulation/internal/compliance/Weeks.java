package org.feedcap.simulation.internal.compliance;

/**
 * Seven-day blocks of 10-minute intervals from the period's start, whatever the clocks do. The last one ends with the
 * period and may overlap the one before. A period under seven days is one short week.
 */
record Weeks(int intervals) {
    private static final int FULL = 7 * 24 * 6;

    int count() {
        return (intervals + FULL - 1) / FULL;
    }

    int length() {
        return Math.min(FULL, intervals);
    }

    int firstInterval(int week) {
        return Math.min(week * FULL, intervals - length());
    }

    int firstHolding(int interval) {
        return interval / FULL;
    }

    /** Differs from {@link #firstHolding} only where the last week overlaps. */
    int lastHolding(int interval) {
        return interval >= intervals - length() ? count() - 1 : interval / FULL;
    }

    /** How many of a week's values may lie outside a band that this share of them must keep. */
    int allowedIntervals(double share) {
        return (int) Math.floor(length() * (1 - share) + 1e-9);
    }
}
