package org.feedcap.simulation.internal.parallel;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Runs independent tasks on a fixed number of threads. Tasks may themselves call {@link #forEach}. */
public final class Workers implements AutoCloseable {
    private static final int RUNS_PER_THREAD = 4;

    private final int threads;
    private final @Nullable ForkJoinPool pool;

    public Workers(int threads) {
        this.threads = threads;
        pool = threads > 1 ? new ForkJoinPool(threads) : null;
    }

    public int threads() {
        return threads;
    }

    /**
     * Runs tasks 0 to {@code count - 1}. After a failure no more are started, but those under way end before it is
     * thrown, since they may be inside native code that the caller is about to free.
     */
    public void forEach(int count, IntConsumer task) {
        if (pool == null || count <= 1) {
            for (int i = 0; i < count; i++) {
                task.accept(i);
            }
            return;
        }
        Round round = new Round(count, task);
        onWorker(() -> share(round));
        round.rethrow();
    }

    /**
     * As {@link #forEach}, but each thread takes a run of neighbours. Small objects that were made one after the other
     * share cache lines, and two threads that write to them slow each other down.
     */
    public void forEachInRuns(int count, IntConsumer task) {
        int runs = Math.min(count, RUNS_PER_THREAD * threads);
        forEach(runs, run -> {
            for (int i = (int) ((long) run * count / runs); i < (long) (run + 1) * count / runs; i++) {
                task.accept(i);
            }
        });
    }

    /** Runs work that calls {@link #forEach} many times on one of the threads, so that no call has to wake it first. */
    public void leading(Runnable work) {
        Round round = new Round(1, unused -> work.run());
        onWorker(round);
        round.rethrow();
    }

    private void onWorker(Runnable work) {
        if (pool == null || pool.equals(ForkJoinTask.getPool())) {
            work.run();
        } else {
            pool.invoke(ForkJoinTask.adapt(work));
        }
    }

    /** The results in the order of the items. */
    public <T, R> List<R> map(List<T> items, Function<T, R> work) {
        AtomicReferenceArray<R> results = new AtomicReferenceArray<>(items.size());
        forEach(items.size(), i -> results.set(i, work.apply(items.get(i))));
        return IntStream.range(0, items.size()).mapToObj(results::get).toList();
    }

    private void share(Round round) {
        Deque<ForkJoinTask<?>> others = new ArrayDeque<>();
        for (int i = 1; i < Math.min(threads, round.count); i++) {
            others.push(ForkJoinTask.adapt(round).fork());
        }
        round.run();
        others.forEach(ForkJoinTask::quietlyJoin);
    }

    @Override
    public void close() {
        if (pool != null) {
            pool.shutdown();
        }
    }

    private static final class Round implements Runnable {
        private final int count;
        private final IntConsumer task;
        private final AtomicInteger next = new AtomicInteger();
        private @Nullable Throwable failure;
        private int failedTask = Integer.MAX_VALUE;

        Round(int count, IntConsumer task) {
            this.count = count;
            this.task = task;
        }

        @Override
        public void run() {
            for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
                try {
                    task.accept(i);
                } catch (RuntimeException | Error e) {
                    fail(i, e);
                }
            }
        }

        /** Keeps the failure that one thread would have met first. */
        private synchronized void fail(int index, Throwable cause) {
            next.set(count);
            if (index < failedTask) {
                failedTask = index;
                failure = cause;
            }
        }

        synchronized void rethrow() {
            if (failure instanceof RuntimeException e) {
                throw e;
            }
            if (failure instanceof Error e) {
                throw e;
            }
        }
    }
}
