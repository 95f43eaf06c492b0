package org.feedcap.powerflow.internal.reduction;

import java.util.Arrays;
import java.util.function.IntPredicate;

/** A sum of rows with complex weights, under construction. */
final class WeightedSum {
    private int[] rows = new int[4];
    private double[] re = new double[4];
    private double[] im = new double[4];
    private int size;

    int size() {
        return size;
    }

    int row(int term) {
        return rows[term];
    }

    double re(int term) {
        return re[term];
    }

    double im(int term) {
        return im[term];
    }

    double magnitude(int term) {
        return Math.sqrt(re[term] * re[term] + im[term] * im[term]);
    }

    /** The latest row among the terms; -1 if there is none. */
    int lastRow() {
        int last = -1;
        for (int term = 0; term < size; term++) {
            last = Math.max(last, rows[term]);
        }
        return last;
    }

    /** Adds a term. A row below 0 stands for the value zero. */
    WeightedSum add(int row, double weightRe, double weightIm) {
        if (row < 0 || (weightRe == 0 && weightIm == 0)) {
            return this;
        }
        int term = 0;
        while (term < size && rows[term] != row) {
            term++;
        }
        if (term == rows.length) {
            rows = Arrays.copyOf(rows, 2 * size);
            re = Arrays.copyOf(re, 2 * size);
            im = Arrays.copyOf(im, 2 * size);
        }
        size = Math.max(size, term + 1);
        rows[term] = row;
        re[term] += weightRe;
        im[term] += weightIm;
        return this;
    }

    /** Drops the terms that fail the test, and keeps the order of the others. */
    void retain(IntPredicate byTerm) {
        int kept = 0;
        for (int term = 0; term < size; term++) {
            if (byTerm.test(term)) {
                rows[kept] = rows[term];
                re[kept] = re[term];
                im[kept++] = im[term];
            }
        }
        Arrays.fill(re, kept, size, 0);
        Arrays.fill(im, kept, size, 0);
        size = kept;
    }

    /** Adds a multiple of another sum. */
    WeightedSum add(WeightedSum other, double weightRe, double weightIm) {
        for (int term = 0; term < other.size; term++) {
            add(
                    other.rows[term],
                    weightRe * other.re[term] - weightIm * other.im[term],
                    weightRe * other.im[term] + weightIm * other.re[term]);
        }
        return this;
    }
}
