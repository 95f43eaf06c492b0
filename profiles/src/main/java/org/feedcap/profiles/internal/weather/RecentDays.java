package org.feedcap.profiles.internal.weather;

import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.LongFunction;

/** Keeps a few days that were costly to make. A day never changes, so a race between threads only makes it twice. */
public final class RecentDays<T> {
    private record Entry<T>(long day, T value) {}

    private final AtomicReferenceArray<Entry<T>> kept;
    private final LongFunction<T> maker;

    public RecentDays(int days, LongFunction<T> maker) {
        this.kept = new AtomicReferenceArray<>(days);
        this.maker = maker;
    }

    public T get(long day) {
        int place = Math.floorMod(day, kept.length());
        Entry<T> entry = kept.get(place);
        if (entry == null || entry.day() != day) {
            entry = new Entry<>(day, maker.apply(day));
            kept.set(place, entry);
        }
        return entry.value();
    }
}
