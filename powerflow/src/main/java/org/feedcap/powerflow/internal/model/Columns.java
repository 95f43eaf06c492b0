package org.feedcap.powerflow.internal.model;

/** Lists of columns. */
final class Columns {
    private Columns() {}

    /** Whether there are any and each follows the one before, so that they can be copied in one piece. */
    static boolean areConsecutive(int[] columns, int count) {
        for (int i = 1; i < count; i++) {
            if (columns[i] != columns[0] + i) {
                return false;
            }
        }
        return count > 0;
    }
}
