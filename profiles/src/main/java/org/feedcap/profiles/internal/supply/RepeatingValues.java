package org.feedcap.profiles.internal.supply;

import java.util.Arrays;

/** Values that each hold for {@code cellS} seconds, and start over after the last. */
record RepeatingValues(double[] values, int cellS) {
    /** Writes the means of consecutive steps, the first of which begins {@code fromS} after the first cell does. */
    void means(long fromS, int stepS, int count, double[] into, int at) {
        int cell = Math.floorMod(Math.floorDiv(fromS, cellS), values.length);
        int usedS = Math.floorMod(fromS, cellS);
        if (stepS == cellS && usedS == 0) {
            copy(cell, count, into, at);
        } else if (cellS % stepS == 0 && usedS % stepS == 0) {
            hold(cell, usedS / stepS, cellS / stepS, count, into, at);
        } else {
            average(cell, usedS, stepS, count, into, at);
        }
    }

    private void copy(int firstCell, int count, double[] into, int at) {
        for (int done = 0, cell = firstCell; done < count; cell = 0) {
            int run = Math.min(count - done, values.length - cell);
            System.arraycopy(values, cell, into, at + done, run);
            done += run;
        }
    }

    private void hold(int firstCell, int usedSteps, int stepsPerCell, int count, double[] into, int at) {
        int left = stepsPerCell - usedSteps;
        for (int done = 0, cell = firstCell; done < count; cell = next(cell)) {
            int run = Math.min(count - done, left);
            Arrays.fill(into, at + done, at + done + run, values[cell]);
            done += run;
            left = stepsPerCell;
        }
    }

    private void average(int firstCell, int usedS, int stepS, int count, double[] into, int at) {
        int cell = firstCell;
        int leftS = cellS - usedS;
        for (int step = 0; step < count; step++) {
            double sum = 0;
            int neededS = stepS;
            while (neededS >= leftS) {
                sum += values[cell] * leftS;
                neededS -= leftS;
                cell = next(cell);
                leftS = cellS;
            }
            if (neededS > 0) {
                sum += values[cell] * neededS;
                leftS -= neededS;
            }
            into[at + step] = sum / stepS;
        }
    }

    private int next(int cell) {
        return cell + 1 == values.length ? 0 : cell + 1;
    }
}
