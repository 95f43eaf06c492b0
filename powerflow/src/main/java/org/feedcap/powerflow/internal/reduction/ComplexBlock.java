package org.feedcap.powerflow.internal.reduction;

/** A small complex matrix: the admittances or impedances between the nodes of two buses. */
final class ComplexBlock {
    /** Stands in for a pivot of zero, which only a conductor that leads nowhere has. */
    private static final double LEAK_SIEMENS = 1e-12;

    final int rows;
    final int columns;
    private final double[] re;
    private final double[] im;

    ComplexBlock(int rows, int columns) {
        this.rows = rows;
        this.columns = columns;
        re = new double[rows * columns];
        im = new double[rows * columns];
    }

    double re(int row, int column) {
        return re[row * columns + column];
    }

    double im(int row, int column) {
        return im[row * columns + column];
    }

    void add(int row, int column, double addRe, double addIm) {
        re[row * columns + column] += addRe;
        im[row * columns + column] += addIm;
    }

    double largest() {
        double square = 0;
        for (int at = 0; at < re.length; at++) {
            square = Math.max(square, re[at] * re[at] + im[at] * im[at]);
        }
        return Math.sqrt(square);
    }

    /** Adds {@code sign * left * right} and returns this block. */
    ComplexBlock addProduct(double sign, ComplexBlock left, ComplexBlock right) {
        for (int row = 0; row < rows; row++) {
            for (int inner = 0; inner < left.columns; inner++) {
                addRow(row, sign * left.re(row, inner), sign * left.im(row, inner), right, inner, 0);
            }
        }
        return this;
    }

    /**
     * The LU factors in one block: L below the diagonal, U above it, and the reciprocals of the pivots on it. A nodal
     * admittance matrix needs no exchange of rows.
     */
    ComplexBlock factorised() {
        ComplexBlock lu = new ComplexBlock(rows, rows);
        System.arraycopy(re, 0, lu.re, 0, re.length);
        System.arraycopy(im, 0, lu.im, 0, im.length);
        for (int pivot = 0; pivot < rows; pivot++) {
            lu.invertEntry(pivot * rows + pivot);
            for (int row = pivot + 1; row < rows; row++) {
                lu.scaleEntry(row * rows + pivot, lu.re(pivot, pivot), lu.im(pivot, pivot));
                lu.addRow(row, -lu.re(row, pivot), -lu.im(row, pivot), lu, pivot, pivot + 1);
            }
        }
        return lu;
    }

    /** The inverse of the block whose {@link #factorised} this is. */
    ComplexBlock inverseFromFactors() {
        ComplexBlock inverse = new ComplexBlock(rows, rows);
        for (int row = 0; row < rows; row++) {
            inverse.add(row, row, 1, 0);
            for (int above = 0; above < row; above++) {
                inverse.addRow(row, -re(row, above), -im(row, above), inverse, above, 0);
            }
        }
        for (int row = rows - 1; row >= 0; row--) {
            for (int below = row + 1; below < rows; below++) {
                inverse.addRow(row, -re(row, below), -im(row, below), inverse, below, 0);
            }
            for (int column = 0; column < rows; column++) {
                inverse.scaleEntry(row * rows + column, re(row, row), im(row, row));
            }
        }
        return inverse;
    }

    private void addRow(int row, double a, double b, ComplexBlock other, int otherRow, int fromColumn) {
        int offset = otherRow * other.columns - row * columns;
        for (int at = row * columns + fromColumn; at < (row + 1) * columns; at++) {
            double x = other.re[at + offset];
            double y = other.im[at + offset];
            re[at] += a * x - b * y;
            im[at] += a * y + b * x;
        }
    }

    private void scaleEntry(int at, double a, double b) {
        double x = re[at];
        re[at] = a * x - b * im[at];
        im[at] = a * im[at] + b * x;
    }

    private void invertEntry(int at) {
        double square = re[at] * re[at] + im[at] * im[at];
        re[at] = square == 0 ? 1 / LEAK_SIEMENS : re[at] / square;
        im[at] = square == 0 ? 0 : -im[at] / square;
    }
}
