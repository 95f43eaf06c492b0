package org.feedcap.simulation.internal.parallel;

import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Lends out things that are costly to make and serve one task at a time, such as buffers and engine contexts. */
public final class ObjectPool<T> {
    private final Supplier<T> maker;
    private final Deque<T> idle = new ConcurrentLinkedDeque<>();

    public ObjectPool(Supplier<T> maker) {
        this.maker = maker;
    }

    public void lend(Consumer<T> borrower) {
        T thing = idle.pollFirst();
        if (thing == null) {
            thing = maker.get();
        }
        try {
            borrower.accept(thing);
        } finally {
            idle.addFirst(thing);
        }
    }

    /** Hands over all that is not lent out, for closing. */
    public void clear(Consumer<T> disposer) {
        for (T thing = idle.pollFirst(); thing != null; thing = idle.pollFirst()) {
            disposer.accept(thing);
        }
    }
}
