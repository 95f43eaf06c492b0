package org.feedcap.simulation.internal.results;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.feedcap.scenario.internal.model.Period;

/** Every step of one stretch of a run. Its values hold only while it is being handed over. */
public record SeriesBlock(Period period, int firstStep, int steps, List<Column> columns) {
    /**
     * One quantity, by step of the block; NaN where it is not known.
     *
     * @param singlePrecision whether the values are floats, as those of the power flow are
     */
    public record Column(String name, IntToDoubleFunction values, boolean singlePrecision) {}
}
