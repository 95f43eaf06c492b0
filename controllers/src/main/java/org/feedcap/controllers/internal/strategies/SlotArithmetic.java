package org.feedcap.controllers.internal.strategies;

/** Arithmetic on powers and energies by slot. */
final class SlotArithmetic {
    private SlotArithmetic() {}

    /** The level above which the first {@code count} slots hold the energy; 0 if even all of them hold less. */
    static double levelKw(double[] kw, int count, double slotH, double energyKwh) {
        double wantedKw = energyKwh / slotH;
        double levelKw = 0;
        int aboveBefore = -1;
        // Newton's method on a convex polyline: each pass drops slots, and it is exact once none is dropped.
        while (true) {
            double sumKw = 0;
            int above = 0;
            for (int slot = 0; slot < count; slot++) {
                if (kw[slot] > levelKw) {
                    sumKw += kw[slot];
                    above++;
                }
            }
            if (above == 0 || above == aboveBefore || sumKw <= wantedKw) {
                return levelKw;
            }
            levelKw = Math.max(levelKw, (sumKw - wantedKw) / above);
            aboveBefore = above;
        }
    }

    /** For each slot's start, the energy above the limit from there to the end. */
    static void sumAbove(double[] kw, double limitKw, double slotH, double[] aheadKwh) {
        double sumKwh = 0;
        for (int slot = kw.length - 1; slot >= 0; slot--) {
            if (kw[slot] > limitKw) {
                sumKwh += (kw[slot] - limitKw) * slotH;
            }
            aheadKwh[slot] = sumKwh;
        }
    }

    static double highest(double[] values) {
        double highest = Double.NEGATIVE_INFINITY;
        for (double value : values) {
            highest = value > highest ? value : highest;
        }
        return highest;
    }

    /** Interpolates between the values at the slots' edges. Beyond the last edge, its value holds. */
    static double between(double[] atEdges, double slot) {
        int whole = (int) slot;
        return whole >= atEdges.length - 1
                ? atEdges[atEdges.length - 1]
                : atEdges[whole] + (slot - whole) * (atEdges[whole + 1] - atEdges[whole]);
    }
}
