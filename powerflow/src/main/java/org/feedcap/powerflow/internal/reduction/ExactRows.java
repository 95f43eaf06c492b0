package org.feedcap.powerflow.internal.reduction;

import java.util.ArrayList;
import java.util.List;

/**
 * The exact rows of the reduced network, each a sum of earlier ones. Every row is also evaluated for a few probes
 * (sample loadings), which tells how large it is in practice and so which terms matter.
 */
final class ExactRows {
    static final int PROBES = 4;

    /** About the rounding error of single precision. */
    static final double PRECISION = 2e-7;

    private final List<Row> rows = new ArrayList<>();

    private static final class Row {
        final WeightedSum sum;
        final double[] probes;
        double size;
        double negligible;

        Row(WeightedSum sum, double[] probes) {
            this.sum = sum;
            this.probes = probes;
            size = largest(probes);
        }
    }

    int count() {
        return rows.size();
    }

    /** Adds an input with its complex value in each probe. */
    void addInput(double[] probes) {
        rows.add(new Row(new WeightedSum(), probes));
    }

    /** Adds an input that takes no part in the probes, and whose terms are never dropped. */
    void addEssentialInput() {
        addInput(new double[2 * PROBES]);
        rows.get(rows.size() - 1).size = Double.POSITIVE_INFINITY;
    }

    /** Adds a row in which no term smaller than {@code negligible} need be kept. */
    int add(WeightedSum sum, double negligible) {
        Row row = new Row(sum, probes(sum));
        row.negligible = negligible;
        rows.add(row);
        return rows.size() - 1;
    }

    /** Adds a row whose terms may cancel. It counts as no smaller than its rounding error, so all users keep it. */
    int addCancelling(WeightedSum sum) {
        int added = add(sum, 0);
        Row row = rows.get(added);
        row.size = Math.max(row.size, roundingError(sum));
        return added;
    }

    double roundingError(WeightedSum sum) {
        double total = 0;
        for (int term = 0; term < sum.size(); term++) {
            total += size(sum, term);
        }
        return PRECISION * total;
    }

    /** Adds the rows of one bus, whose terms matter only next to the largest of them. An empty sum gives -1. */
    int[] addGroup(WeightedSum[] sums) {
        int first = rows.size();
        int[] added = new int[sums.length];
        double largest = 0;
        for (int at = 0; at < sums.length; at++) {
            added[at] = sums[at].size() == 0 ? -1 : add(sums[at], 0);
            largest = Math.max(largest, added[at] < 0 ? 0 : size(added[at]));
        }
        for (Row row : rows.subList(first, rows.size())) {
            row.negligible = PRECISION * largest;
        }
        return added;
    }

    WeightedSum sum(int row) {
        return rows.get(row).sum;
    }

    double negligible(int row) {
        return rows.get(row).negligible;
    }

    /** The row's largest magnitude over the probes. */
    double size(int row) {
        return rows.get(row).size;
    }

    double size(WeightedSum sum) {
        return largest(probes(sum));
    }

    double size(WeightedSum sum, int term) {
        return sum.magnitude(term) * size(sum.row(term));
    }

    private double[] probes(WeightedSum sum) {
        double[] values = new double[2 * PROBES];
        for (int term = 0; term < sum.size(); term++) {
            double[] source = rows.get(sum.row(term)).probes;
            for (int at = 0; at < values.length; at += 2) {
                values[at] += sum.re(term) * source[at] - sum.im(term) * source[at + 1];
                values[at + 1] += sum.re(term) * source[at + 1] + sum.im(term) * source[at];
            }
        }
        return values;
    }

    private static double largest(double[] values) {
        double square = 0;
        for (int at = 0; at < values.length; at += 2) {
            square = Math.max(square, values[at] * values[at] + values[at + 1] * values[at + 1]);
        }
        return Math.sqrt(square);
    }
}
