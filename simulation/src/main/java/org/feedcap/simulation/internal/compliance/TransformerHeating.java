package org.feedcap.simulation.internal.compliance;

import java.util.List;
import org.feedcap.simulation.internal.intervals.IntervalValues;
import org.feedcap.simulation.internal.results.LimitLocation;

/** The temperatures of all of a feeder's transformers. It must see every interval, in order. */
final class TransformerHeating {
    private final List<LimitLocation> transformers;
    private final List<HotSpot> models;
    private final ComplianceChecker.Ambient ambient;
    private float[][] hotSpotC = new float[0][];
    private double[] ambientC = new double[0];

    TransformerHeating(LimitRules rules, ComplianceChecker.Ambient ambient) {
        this.ambient = ambient;
        transformers = rules.transformers();
        models = transformers.stream()
                .map(place -> new HotSpot(rules.limits().transformerHeat()))
                .toList();
    }

    /** Rows as in {@link IntervalValues#loading}, where the transformers come first. */
    float[][] advance(IntervalValues intervals) {
        if (models.isEmpty() || intervals.count == 0) {
            return hotSpotC;
        }
        if (ambientC.length < intervals.count) {
            hotSpotC = new float[models.size()][intervals.count];
            ambientC = new double[intervals.count];
        }
        ambient.fill(intervals.number[0], intervals.count, ambientC);
        for (int t = 0; t < models.size(); t++) {
            int row = transformers.get(t).row();
            for (int i = 0; i < intervals.count; i++) {
                hotSpotC[row][i] = (float) models.get(t).advanceC(intervals.loading[row][i], ambientC[i]);
            }
        }
        return hotSpotC;
    }

    /** Of the transformer that aged most; NaN without one. */
    double agedH() {
        return models.stream().mapToDouble(HotSpot::agedH).max().orElse(Double.NaN);
    }
}
