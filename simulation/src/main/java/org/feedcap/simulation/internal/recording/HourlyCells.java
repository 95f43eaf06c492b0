package org.feedcap.simulation.internal.recording;

import java.util.Arrays;

/** A heat map's cells: the highest and the mean value of each hour of the day. Beyond a year, days share a column. */
final class HourlyCells {
    private static final int MOST_COLUMNS = 366;
    private static final int HOURS = 24;

    private final TimeSlots slots;
    private final int daysPerColumn;
    private final float[] highest;
    private final float[] sums;
    private final int[] counts;

    HourlyCells(TimeSlots slots, int days) {
        this.slots = slots;
        daysPerColumn = (days + MOST_COLUMNS - 1) / MOST_COLUMNS;
        int cells = HOURS * ((days + daysPerColumn - 1) / daysPerColumn);
        highest = new float[cells];
        sums = new float[cells];
        counts = new int[cells];
        Arrays.fill(highest, Float.NEGATIVE_INFINITY);
    }

    /** Takes the block under way. */
    void add(float[] values) {
        int perHour = slots.perDay() / HOURS;
        int cell = 0;
        int hourFrom = 0;
        for (int slot = 0, count = slots.count(); slot < count; slot++) {
            int at = slots.onClock(slot);
            if (at < hourFrom || at >= hourFrom + perHour) {
                int hour = at / perHour;
                hourFrom = hour * perHour;
                cell = Math.min(hour / HOURS / daysPerColumn * HOURS + hour % HOURS, counts.length - 1);
            }
            float value = values[slot];
            if (!Float.isNaN(value)) {
                highest[cell] = value > highest[cell] ? value : highest[cell];
                sums[cell] += value;
                counts[cell]++;
            }
        }
    }

    int daysPerColumn() {
        return daysPerColumn;
    }

    float[] highest() {
        float[] cells = new float[counts.length];
        for (int cell = 0; cell < cells.length; cell++) {
            cells[cell] = counts[cell] == 0 ? Float.NaN : highest[cell];
        }
        return cells;
    }

    float[] means() {
        float[] cells = new float[counts.length];
        for (int cell = 0; cell < cells.length; cell++) {
            cells[cell] = sums[cell] / counts[cell];
        }
        return cells;
    }
}
