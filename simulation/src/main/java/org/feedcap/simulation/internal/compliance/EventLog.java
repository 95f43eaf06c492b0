package org.feedcap.simulation.internal.compliance;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.feedcap.simulation.internal.intervals.Windows;
import org.feedcap.simulation.internal.results.Limit;
import org.feedcap.simulation.internal.results.LimitLocation;
import org.feedcap.simulation.internal.results.LimitValue;
import org.feedcap.simulation.internal.results.Violation;

/**
 * Joins bad intervals into events, in bounded memory. When there are too many, events of one place that lie close
 * together are merged, and what counts as close is widened until they fit. No bad interval is ever dropped.
 */
final class EventLog {
    /** A file of this many rows still opens at once in a spreadsheet. */
    private static final int MOST_EVENTS = 10_000;

    private static final int MINUTES = Windows.INTERVAL_S / 60;
    private static final int FIRST_GAP_INTERVALS = 6;

    private record EventKey(Limit limit, int placeIndex, int sign) {}

    private static final class Event {
        final LimitLocation place;
        final double bound;
        final int first;
        int end;
        int beyond;
        double worstValue;
        int worstInterval;
        int merged = 1;

        Event(LimitLocation place, double bound, int first, double worstValue, int worstInterval) {
            this.place = place;
            this.bound = bound;
            this.first = first;
            this.end = first + 1;
            this.beyond = 1;
            this.worstValue = worstValue;
            this.worstInterval = worstInterval;
        }

        void absorb(Event later, int sign) {
            merged += later.first == end && later.end - later.first == 1 ? 0 : later.merged;
            end = later.end;
            beyond += later.beyond;
            if (sign * later.worstValue > sign * worstValue) {
                worstValue = later.worstValue;
                worstInterval = later.worstInterval;
            }
        }
    }

    private final Map<EventKey, List<Event>> eventsByKey = new HashMap<>();
    private int events;
    private int gapIntervals = -1;

    void add(LimitRule rule, int placeIndex, LimitRule.Side side, int interval, double value) {
        Event event = new Event(rule.places().get(placeIndex), side.bound(), interval, value, interval);
        append(new EventKey(rule.limit(), placeIndex, side.sign()), event, Math.max(0, gapIntervals));
    }

    void addWeek(LimitRule rule, int placeIndex, LimitValue worst, int first, int length, int beyond) {
        Event event = new Event(rule.places().get(placeIndex), worst.bound(), first, worst.value(), worst.interval());
        event.end = first + length;
        event.beyond = beyond;
        int sign = worst.value() > worst.bound() ? 1 : -1;
        append(
                new EventKey(rule.limit(), placeIndex, sign),
                event,
                gapIntervals < 0 ? Integer.MIN_VALUE : gapIntervals);
    }

    private void append(EventKey key, Event event, int mergesWithin) {
        events += join(eventsByKey.computeIfAbsent(key, unused -> new ArrayList<>()), event, key.sign(), mergesWithin);
        // Merging cannot go below one event for each limit, place and side.
        while (events > Math.max(MOST_EVENTS, 2 * eventsByKey.size())) {
            widen();
        }
    }

    /** Returns how many events the list has gained. */
    private static int join(List<Event> list, Event event, int sign, int mergesWithin) {
        if (!list.isEmpty() && event.first - list.get(list.size() - 1).end <= mergesWithin) {
            list.get(list.size() - 1).absorb(event, sign);
            return 0;
        }
        list.add(event);
        return 1;
    }

    private void widen() {
        gapIntervals = Math.max(FIRST_GAP_INTERVALS, 2 * gapIntervals);
        events = 0;
        for (Map.Entry<EventKey, List<Event>> key : eventsByKey.entrySet()) {
            List<Event> merged = new ArrayList<>();
            for (Event event : key.getValue()) {
                events += join(merged, event, key.getKey().sign(), gapIntervals);
            }
            key.setValue(merged);
        }
    }

    /** Events of one place that were at most this far apart have been merged; 0 if none were. */
    long mergedWithinMin() {
        return (long) Math.max(0, gapIntervals) * MINUTES;
    }

    /** In time order. */
    List<Violation> violations(Windows windows) {
        List<Violation> all = new ArrayList<>();
        eventsByKey.forEach((key, list) -> list.forEach(event -> all.add(new Violation(
                key.limit(),
                event.place,
                windows.time(event.first),
                (long) (event.end - event.first) * MINUTES,
                (long) event.beyond * MINUTES,
                event.worstValue,
                windows.time(event.worstInterval),
                event.bound,
                event.merged))));
        all.sort(Comparator.comparing(Violation::start)
                .thenComparing(Violation::limit)
                .thenComparingInt(violation -> violation.place().row())
                .thenComparingDouble(Violation::bound));
        return all;
    }
}
