package org.feedcap.profiles.internal.generated;

import static org.feedcap.profiles.internal.generated.SiteConditions.CLOCK_MINUTES;

import java.util.Arrays;

/**
 * One day's loads by the clock. Only their switching on and off is noted, in whole watts, so that a load costs the same
 * however long it runs and sums are exact.
 */
final class DayLoadBuffer {
    private final int[] changeW = new int[CLOCK_MINUTES];
    private long wattMinutes;

    void clear() {
        Arrays.fill(changeW, 0);
        wattMinutes = 0;
    }

    /** A load that starts within two days' minutes and lasts a day at most. Past midnight it goes on at the start. */
    void add(int startMinute, int minutes, int watts) {
        int on = startMinute < CLOCK_MINUTES ? startMinute : startMinute - CLOCK_MINUTES;
        int off = on + minutes;
        if (off >= CLOCK_MINUTES) {
            off -= CLOCK_MINUTES;
            changeW[0] += watts;
        }
        changeW[on] += watts;
        changeW[off] -= watts;
        wattMinutes += (long) watts * minutes;
    }

    long wattMinutes() {
        return wattMinutes;
    }

    /** Writes some of the day's minutes, as {@code kwPerWatt} for every watt that is on. */
    void render(int firstMinute, int count, double kwPerWatt, double[] into, int at) {
        int watts = 0;
        for (int minute = 0; minute < firstMinute; minute++) {
            watts += changeW[minute];
        }
        for (int i = 0; i < count; i++) {
            watts += changeW[firstMinute + i];
            into[at + i] = kwPerWatt * watts;
        }
    }
}
