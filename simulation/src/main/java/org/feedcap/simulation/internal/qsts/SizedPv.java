package org.feedcap.simulation.internal.qsts;

/** A plant's available power: the row of its profile, sized and clipped. Rows are compared by identity. */
@SuppressWarnings("ArrayRecordComponent")
record SizedPv(double[] perUnit, double kwPerUnit, double limitKw) {
    double kw(int t) {
        double kw = perUnit[t] * kwPerUnit;
        return kw < limitKw ? kw : limitKw;
    }

    /** With Math.min, this loop becomes vector instructions. */
    void fill(double[] intoKw, int steps) {
        for (int t = 0; t < steps; t++) {
            intoKw[t] = Math.min(perUnit[t] * kwPerUnit, limitKw);
        }
    }
}
