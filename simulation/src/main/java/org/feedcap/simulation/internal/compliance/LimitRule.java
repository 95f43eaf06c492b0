package org.feedcap.simulation.internal.compliance;

import java.util.List;
import java.util.function.Function;
import org.feedcap.simulation.internal.intervals.IntervalValues;
import org.feedcap.simulation.internal.results.Limit;
import org.feedcap.simulation.internal.results.LimitLocation;

/**
 * One limit as it applies to one feeder.
 *
 * @param sides one bound, or the two of a band
 * @param weeklyShare the share of each week's values that must keep the bounds; 1 if all must
 * @param tolerance by how much PV may worsen a violation that demand causes
 */
record LimitRule(Limit limit, List<LimitLocation> places, List<Side> sides, double weeklyShare, double tolerance) {
    /** Of the nominal voltage or the rating: less than this is within the accuracy of the power flow. */
    private static final double LEAST_CHANGE = 1e-5;

    /**
     * A bound on some rows of the 10-minute values.
     *
     * @param sign 1 for an upper bound, -1 for a lower one: the higher {@code sign x value}, the worse
     * @param bound infinite if the values are only reported
     */
    record Side(Function<Sample, float[][]> rows, int sign, double bound) {
        static Side upper(Function<Sample, float[][]> rows, double bound) {
            return new Side(rows, 1, bound);
        }

        static Side lower(Function<Sample, float[][]> rows, double bound) {
            return new Side(rows, -1, bound);
        }

        /** The signed value above which a place's row is beyond the bound, rounded as the rows are. */
        float signedBound(LimitLocation place) {
            return place.assessed() ? (float) (sign * bound * place.base()) : Float.POSITIVE_INFINITY;
        }

        /** How far a value lies beyond the bound, on a scale that lets limits be compared; negative inside it. */
        double excess(double value) {
            return Double.isInfinite(bound) ? Double.NEGATIVE_INFINITY : sign * (value - bound) / Math.max(1, bound);
        }
    }

    /** One block's values, with the temperatures that follow from them and from all before. */
    record Sample(IntervalValues intervals, float[][] hotSpotC) {}

    /**
     * The signed value up to which a candidate may go at a place that breaks this rule without it. The tolerance is for
     * what demand causes: where the existing generation raises a value, it has used the tolerance first.
     */
    float allowed(Side side, LimitLocation place, Baseline.Samples baseline, int column) {
        float bound = side.signedBound(place);
        float existing = side.sign() * side.rows().apply(baseline.existing())[place.row()][column];
        float slack = (float) (tolerance * place.base());
        int demandColumn = existing + slack <= bound ? -1 : baseline.demandColumn(column);
        if (demandColumn < 0) {
            return bound;
        }
        float demand = side.sign() * side.rows().apply(baseline.demandAlone())[place.row()][demandColumn];
        float noise = (float) Math.min(slack, LEAST_CHANGE * place.base() * Math.max(1, side.bound()));
        if (side.sign() > 0 && existing > demand + noise) {
            return Math.max(existing + noise, demand > bound ? demand + slack : bound);
        }
        return Math.max(bound, existing + slack);
    }

    boolean assessed() {
        return sides.stream().anyMatch(side -> Double.isFinite(side.bound()))
                && places.stream().anyMatch(LimitLocation::assessed);
    }

    boolean decides() {
        return limit != Limit.VOLTAGE_RANGE_B;
    }

    boolean weekly() {
        return weeklyShare < 1;
    }
}
