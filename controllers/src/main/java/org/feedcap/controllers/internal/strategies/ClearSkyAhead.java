package org.feedcap.controllers.internal.strategies;

/** Clear-sky PV by quarter hour for a time ahead. It holds a day more than that, so that it is looked up once a day. */
final class ClearSkyAhead {
    private static final int QUARTERS_PER_DAY = 96;

    final double[] kw;

    private final ClearSky clearSky;
    private long firstQuarter = Long.MIN_VALUE;

    ClearSkyAhead(ClearSky clearSky, int quarters) {
        this.clearSky = clearSky;
        kw = new double[quarters + QUARTERS_PER_DAY];
    }

    /** Makes {@link #kw} hold the time ahead from a quarter hour on, and returns that quarter's place in it. */
    int from(long quarter) {
        if (quarter < firstQuarter || quarter > firstQuarter + QUARTERS_PER_DAY) {
            firstQuarter = quarter;
            for (int i = 0; i < kw.length; i++) {
                kw[i] = clearSky.quarterKw(quarter + i);
            }
        }
        return (int) (quarter - firstQuarter);
    }
}
