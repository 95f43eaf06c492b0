package org.feedcap.simulation.internal.results;

import java.time.OffsetDateTime;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How a feeder did against one limit.
 *
 * @param assessed false if the values are only reported
 * @param decides false if breaking it leaves the feeder compliant
 * @param worst null if no interval had a solution
 * @param places every place, in the feeder's order
 */
public record Verdict(
        Limit limit,
        boolean assessed,
        boolean decides,
        @Nullable LimitValue worst,
        List<AtPlace> places,
        List<Week> weeks) {

    /**
     * The verdict for one customer's phase, bus or element.
     *
     * @param breach its worst value that counts against it; null if it keeps the limit
     */
    public record AtPlace(
            LimitLocation place, @Nullable LimitValue worst, int intervalsBeyond, @Nullable LimitValue breach) {}

    /**
     * The verdict for one week.
     *
     * @param mostIntervalsBeyond at any one place
     */
    public record Week(
            OffsetDateTime start, boolean passed, double worstValue, int mostIntervalsBeyond, int allowedIntervals) {}

    public boolean passed() {
        return places.stream().allMatch(place -> place.breach() == null);
    }

    /** As {@link #worst}, without the lines that have no rating. */
    public @Nullable LimitValue worstAssessed() {
        if (worst == null || worst.place().assessed()) {
            return worst;
        }
        return places.stream()
                .filter(each -> each.place().assessed())
                .flatMap(each -> Stream.ofNullable(each.worst()))
                .max(Comparator.comparingDouble(LimitValue::value))
                .orElse(null);
    }

    /** The worst breach at each place that breaks the limit. */
    public Stream<LimitValue> breaches() {
        return places.stream().flatMap(place -> Stream.ofNullable(place.breach()));
    }
}
