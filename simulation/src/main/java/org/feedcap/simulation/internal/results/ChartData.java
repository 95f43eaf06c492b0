package org.feedcap.simulation.internal.results;

import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Map;
import org.feedcap.powerflow.internal.model.BusVoltage;
import org.feedcap.powerflow.internal.model.Customer;
import org.feedcap.powerflow.internal.model.MonitoredElement;
import org.feedcap.powerflow.internal.model.Topology;
import org.jspecify.annotations.Nullable;

/**
 * What the report's charts show of one run. Its size does not grow with the period. Rows go by names that end in their
 * unit, and hold NaN where nothing is known.
 *
 * @param durations for equal steps from 0 to 100 % of the time, the value that is exceeded that long
 * @param worstInterval null in an energy-only study, and if no interval had a solution
 */
public record ChartData(
        Day worstDay,
        HouseholdDay household,
        HeatMap heat,
        Map<String, float[]> durations,
        @Nullable Snapshot worstInterval) {

    /** Rows of equal slots from midnight to midnight on the site's clock. */
    public record Day(LocalDate date, Map<String, float[]> rows) {}

    /**
     * The day on which a household has most PV to spare.
     *
     * @param name null if the rows are the sums of a pool
     * @param capKw infinite if there is none, or if it changes
     * @param gridChargeDay the day on which its battery takes most from the grid; null if it never does
     */
    public record HouseholdDay(
            @Nullable String name,
            double pvKwp,
            double batteryKwh,
            double capKw,
            Day day,
            @Nullable Day gridChargeDay) {}

    /** Each layer holds the 24 hours of one column after another. */
    public record HeatMap(LocalDate start, int daysPerColumn, Map<String, float[]> layers) {}

    /**
     * The whole feeder in one 10-minute interval.
     *
     * @param buses solved for the interval's mean powers; empty if that has no solution
     * @param loading by element, as a fraction
     */
    public record Snapshot(Plan plan, OffsetDateTime when, List<BusVoltage> buses, float[] loading) {}

    /** What a map needs of a feeder that has since been closed. */
    public record Plan(Topology topology, List<Customer> customers, List<MonitoredElement> elements) {}
}
