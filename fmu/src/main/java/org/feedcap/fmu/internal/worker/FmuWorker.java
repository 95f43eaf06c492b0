package org.feedcap.fmu.internal.worker;

import com.sun.jna.Native;
import java.io.File;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.DoubleBuffer;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import no.ntnu.ihb.fmi4j.FMI4j;
import org.feedcap.input.internal.ChildJvm;
import org.feedcap.input.internal.NumberText;
import org.jspecify.annotations.Nullable;

/** One worker process, seen from the study. Whoever sends a request holds the lock until the reply is in. */
final class FmuWorker implements AutoCloseable {
    private static final AtomicInteger STARTED = new AtomicInteger();
    private static final double START_LIMIT_S = 300;
    private static final long WATCH_EVERY_MS = 250;

    /** Locks are taken in this order. */
    final int serial = STARTED.incrementAndGet();

    final Lock lock = new ReentrantLock();

    private final Process process;
    private final WorkerOutput output;
    private final SharedMemory memory;
    private final Thread watcher;
    private final boolean printsLog;
    private final Map<Integer, RemoteInstance> instances = new HashMap<>();
    private BinaryPlan.@Nullable Outcome outcome;
    private int lastNumber;

    /** Of the request under way. */
    private double timeoutS;

    /** Infinite unless the study is waiting: until then, the worker may be done, or held up by a full pipe. */
    private volatile double limitS = Double.POSITIVE_INFINITY;

    private volatile @Nullable String timedOut;
    private volatile @Nullable WorkerFailure failure;

    /** Returns while the process starts, so that several can do so at once. */
    FmuWorker(BinaryPlan plan, Path folder, double timeoutS, Consumer<String> log) {
        Path file = folder.resolve("worker-" + serial);
        // An FMU's own stack would be that of a main thread, which is eight times Java's.
        List<String> options = List.of("-Xss8m", "-Xms16m", "-XX:+ExitOnOutOfMemoryError", "-Djna.tmpdir=" + folder);
        ProcessBuilder builder = ChildJvm.builder(
                        FmuWorkerMain.class, classPath(), folder, options, List.of(file.toString()))
                .redirectErrorStream(true);
        ProcessSetup.adjust(builder.environment());
        try {
            process = builder.start();
        } catch (IOException e) {
            throw new UncheckedIOException("No process can be started for an FMU", e);
        }
        printsLog = plan.log().printed();
        output = new WorkerOutput(process.getInputStream(), printsLog ? log : line -> {});
        memory = new SharedMemory(file, false, process.getOutputStream(), output::read);
        watcher = new Thread(this::watch, "feedcap-fmu-" + process.pid());
        watcher.setDaemon(true);
        watcher.start();
        send(0, plan, timeoutS);
    }

    /** A program that embeds FeedCap may have loaded it from elsewhere than its class path. */
    private static String classPath() {
        Stream<Class<?>> needed = Stream.of(
                FmuWorker.class,
                ChildJvm.class,
                Native.class,
                FMI4j.class,
                no.ntnu.ihb.fmi4j.FmiStatus.class,
                runtimeOnly("kotlin.Unit"),
                runtimeOnly("org.slf4j.Logger"));
        return Stream.concat(
                        needed.map(type -> ChildJvm.location(type).toString()),
                        Stream.of(System.getProperty("java.class.path")))
                .distinct()
                .collect(Collectors.joining(File.pathSeparator));
    }

    /** FMI4j's own libraries are not on the compiler's class path. */
    private static Class<?> runtimeOnly(String name) {
        try {
            return Class.forName(name, false, FMI4j.class.getClassLoader());
        } catch (ClassNotFoundException e) {
            throw new IllegalStateException("FMI4j needs " + name + ", which is missing.", e);
        }
    }

    /** Counts its own rounds, not the clock, so that a suspended machine is not taken for a hang. */
    private void watch() {
        try {
            int calls = 0;
            double stillS = 0;
            while (!process.waitFor(WATCH_EVERY_MS, TimeUnit.MILLISECONDS)) {
                int now = memory.markedCalls();
                double allowedS = now == 0 ? START_LIMIT_S : limitS;
                stillS = now == calls && Double.isFinite(allowedS) ? stillS + WATCH_EVERY_MS / 1000.0 : 0;
                calls = now;
                if (stillS >= allowedS) {
                    timedOut = "did not answer within "
                            + NumberText.plain(allowedS)
                            + " s. If it needs longer, raise 'strategy.timeout'.";
                    kill();
                }
            }
            if (memory.markedCalls() > 0) {
                ProcessSetup.endGroup(process.pid());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Waits until the binary is loaded. */
    BinaryPlan.Outcome outcome() {
        if (outcome == null) {
            outcome = (BinaryPlan.Outcome) Objects.requireNonNull(receive());
            String error = outcome.systemError() != null ? outcome.systemError() : outcome.pythonError();
            if (error != null) {
                failure = new WorkerFailure(null, 0, "The FMU cannot be loaded: " + error);
            }
        }
        return outcome;
    }

    /** Sends the inputs of so many steps. Each instance comes to life with its first. */
    void sendSteps(List<RemoteInstance> batch, int steps) {
        outcome();
        Map<Integer, InstancePlan.Launch> added = null;
        double allowedS = 0;
        int count = 2;
        for (RemoteInstance instance : batch) {
            count += 1 + steps * instance.inputCount;
        }
        DoubleBuffer values = memory.values(count).put(0, steps).put(1, batch.size());
        int at = 2;
        for (RemoteInstance instance : batch) {
            if (instance.number == 0) {
                instance.number = ++lastNumber;
                instances.put(instance.number, instance);
                added = added == null ? new HashMap<>() : added;
                added.put(instance.number, Objects.requireNonNull(instance.launch));
            }
            allowedS = Math.max(allowedS, instance.plan.timeoutS());
            values.put(at++, instance.number);
            double[] inputs = instance.inputs();
            for (int i = 0, end = steps * instance.inputCount; i < end; i++) {
                values.put(at++, inputs[i]);
            }
        }
        send(count, added == null ? null : new Messages.NewInstances(added), allowedS);
    }

    void receiveSteps(List<RemoteInstance> batch, int steps) {
        if (receive() instanceof Messages.Warnings warnings) {
            warnings.all().forEach(warning -> Objects.requireNonNull(instances.get(warning.instance()))
                    .warn(warning.step(), warning.text()));
        }
        DoubleBuffer values = memory.values(0);
        int at = 0;
        for (RemoteInstance instance : batch) {
            double[] outputs = instance.outputs();
            for (int i = 0, end = steps * instance.outputCount; i < end; i++) {
                outputs[i] = values.get(at++);
            }
        }
    }

    /** A failure here is kept for the instances that are still to run. This one's results are complete. */
    void free(RemoteInstance instance) {
        lock.lock();
        try {
            if (instances.remove(instance.number) != null && failure == null) {
                send(0, new Messages.Free(instance.number), instance.plan.timeoutS());
                receive();
            }
        } catch (WorkerFailure e) {
            failure = new WorkerFailure(null, 0, "When " + instance.plan.name() + " was freed: " + e.getMessage());
        } finally {
            lock.unlock();
        }
    }

    private void send(int count, @Nullable Serializable message, double allowedS) {
        throwIfFailed();
        timeoutS = allowedS;
        try {
            memory.send(count, message);
        } catch (IOException ended) {
            // Waiting for the reply finds out why.
        }
    }

    private @Nullable Object receive() {
        throwIfFailed();
        limitS = timeoutS;
        Object reply;
        try {
            reply = memory.receive();
        } catch (IOException ended) {
            RemoteInstance instance = instances.get(memory.markedInstance());
            String subject = memory.markedCalls() == 0
                    ? "The Java process for the FMU "
                    : instance == null ? "The FMU " : "The FMU of " + instance.plan.name() + " ";
            int status = process.onExit().join().exitValue();
            throw fail(subject + (timedOut != null ? timedOut : output.ending(status)));
        }
        limitS = Double.POSITIVE_INFINITY;
        if (reply instanceof Messages.Failed failed) {
            throw fail(failed.message());
        }
        if (printsLog) {
            output.drain();
        }
        return reply;
    }

    private void throwIfFailed() {
        WorkerFailure known = failure;
        if (known != null) {
            throw known;
        }
    }

    private WorkerFailure fail(String message) {
        WorkerFailure found = new WorkerFailure(
                instances.get(memory.markedInstance()), memory.markedStep(), message + output.quote());
        failure = found;
        close();
        return found;
    }

    boolean hasFailed() {
        return failure != null;
    }

    /** Through the handle, which leaves the pipe to be read to its end. */
    private void kill() {
        process.toHandle().destroyForcibly();
    }

    /** Returns once the process is gone, and the programs that its FMU has started. */
    @Override
    public void close() {
        kill();
        try {
            watcher.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        process.destroy();
    }
}
