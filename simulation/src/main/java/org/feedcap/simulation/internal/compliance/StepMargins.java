package org.feedcap.simulation.internal.compliance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.feedcap.simulation.internal.intervals.IntervalValues;
import org.feedcap.simulation.internal.results.Limit;
import org.feedcap.simulation.internal.results.LimitLocation;

/**
 * How far single steps lie beyond each bound that an operator can keep step by step. That leaves out the hot spot,
 * which has a history, and the weekly band's lower edge, below which demand may dip at any time.
 */
public final class StepMargins {
    /** Of the nominal voltage or the rating, so that another solver finds the bound kept too. */
    private static final double MARGIN = 2e-5;

    private static final Set<Limit> HEAT = Set.of(Limit.TRANSFORMER, Limit.LINES, Limit.CONVERGENCE);
    private static final Set<Limit> HIGH_VOLTAGE = Set.of(Limit.OVERVOLTAGE, Limit.WEEKLY_VOLTAGE, Limit.VOLTAGE_RISE);

    private record Bound(LimitRule rule, LimitRule.Side side, List<LimitLocation> places, float[][] allowed) {}

    private final List<Bound> bounds = new ArrayList<>();
    private final float[][] excess;

    public StepMargins(LimitRules rules, boolean heatAlone, int columns) {
        for (LimitRule rule : rules.all()) {
            List<LimitLocation> places =
                    rule.places().stream().filter(LimitLocation::assessed).toList();
            boolean kept =
                    rule.decides() && rule.limit() != Limit.HOT_SPOT && (!heatAlone || HEAT.contains(rule.limit()));
            for (LimitRule.Side side : rule.sides()) {
                if (kept && Double.isFinite(side.bound()) && !(rule.weekly() && side.sign() < 0)) {
                    bounds.add(new Bound(rule, side, places, new float[places.size()][columns]));
                }
            }
        }
        excess = new float[bounds.size()][columns];
    }

    /**
     * By bound and column, the worst place's excess as a share of its nominal value. It is negative within the bound,
     * and NaN without a solution.
     *
     * @param relaxed whether to go by what {@link #allowFor} has allowed these columns
     */
    public float[][] excess(IntervalValues steps, boolean relaxed) {
        LimitRule.Sample sample = new LimitRule.Sample(steps, new float[0][]);
        for (int b = 0; b < bounds.size(); b++) {
            Bound bound = bounds.get(b);
            float[][] rows = bound.side.rows().apply(sample);
            float sign = bound.side.sign();
            Arrays.fill(excess[b], -Float.MAX_VALUE);
            for (int p = 0; p < bound.places.size(); p++) {
                LimitLocation place = bound.places.get(p);
                float scale = (float) (1 / place.base());
                if (relaxed) {
                    float[] row = rows[place.row()];
                    for (int column = 0; column < steps.count; column++) {
                        excess[b][column] =
                                Math.max(excess[b][column], scale * (sign * row[column] - bound.allowed[p][column]));
                    }
                } else {
                    raise(excess[b], rows[place.row()], sign * scale, scale * signedBound(bound, place), steps.count);
                }
            }
        }
        return excess;
    }

    private static void raise(float[] excess, float[] row, float factor, float bound, int count) {
        for (int column = 0; column < count; column++) {
            excess[column] = Math.max(excess[column], factor * row[column] - bound);
        }
    }

    /**
     * Where these steps break a bound already, lets the place stay as it is. Export may add nothing to a high voltage,
     * and to the rest what the case tolerates.
     */
    public void allowFor(IntervalValues steps) {
        LimitRule.Sample sample = new LimitRule.Sample(steps, new float[0][]);
        for (Bound bound : bounds) {
            float[][] rows = bound.side.rows().apply(sample);
            double slack = HIGH_VOLTAGE.contains(bound.rule.limit())
                    ? MARGIN / 4
                    : Math.max(MARGIN / 4, bound.rule.tolerance() - MARGIN);
            for (int p = 0; p < bound.places.size(); p++) {
                LimitLocation place = bound.places.get(p);
                float signedBound = signedBound(bound, place);
                for (int column = 0; column < steps.count; column++) {
                    float value = bound.side.sign() * rows[place.row()][column];
                    bound.allowed[p][column] =
                            value > signedBound ? value + (float) (slack * place.base()) : signedBound;
                }
            }
        }
    }

    private static float signedBound(Bound bound, LimitLocation place) {
        double margin = bound.rule.limit() == Limit.CONVERGENCE ? 0 : MARGIN;
        return bound.side.signedBound(place) - (float) (margin * place.base());
    }

    public int bounds() {
        return bounds.size();
    }
}
