package org.feedcap.fmu.internal.worker;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.feedcap.fmu.internal.master.FmuFailure;

/** The worker processes of one FMU file. They start when they are first needed, and any thread may ask for one. */
public final class WorkerPool implements AutoCloseable {
    /** A worker takes about half of this, before its FMU has taken anything. */
    private static final long BYTES_PER_WORKER = 100_000_000;

    private final String name;
    private final BinaryPlan plan;
    private final Path folder;
    private final Consumer<String> log;
    private final List<FmuWorker> shared = new ArrayList<>();
    private final List<FmuWorker> single = new ArrayList<>();
    private int turn;

    /**
     * Starts nothing yet.
     *
     * @param name the FMU's, for messages
     * @param folder for the workers' files. They remove it if the study's process is killed.
     * @param log hears what the workers print, if the plan asks for that
     */
    public WorkerPool(String name, BinaryPlan plan, Path folder, Consumer<String> log) {
        this.name = name;
        this.plan = plan;
        this.folder = folder;
        this.log = log;
    }

    /** Loads the binary in a first worker. */
    public synchronized BinaryPlan.Outcome load(double timeoutS) {
        try {
            return shared(1, 1, timeoutS).get(0).outcome();
        } catch (WorkerFailure failure) {
            throw FmuFailure.because(name + " failed while it was loaded", failure);
        }
    }

    /** The next {@code count} of as many workers as the study has threads. */
    synchronized List<FmuWorker> shared(int count, int threads, double timeoutS) {
        shared.removeIf(FmuWorker::hasFailed);
        List<FmuWorker> taken = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            turn = Math.min(turn % threads, shared.size());
            if (turn == shared.size()) {
                shared.add(new FmuWorker(plan, folder, timeoutS, log));
            }
            taken.add(shared.get(turn++));
        }
        return taken;
    }

    /** A new worker, for one instance. */
    synchronized FmuWorker single(double timeoutS) {
        long memory = ((OperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean()).getTotalMemorySize();
        if (single.size() >= memory / BYTES_PER_WORKER) {
            throw new FmuFailure(name + " needs a process for each household of each scenario and trial, and this"
                    + " machine has memory for only " + single.size() + " of them. Run fewer scenarios at once, or"
                    + " export the FMU with all its state in the instance.");
        }
        FmuWorker worker = new FmuWorker(plan, folder, timeoutS, log);
        single.add(worker);
        return worker;
    }

    synchronized void end(FmuWorker worker) {
        single.remove(worker);
        worker.close();
    }

    String name() {
        return name;
    }

    /** Ends all workers. Any that are needed later start afresh. */
    @Override
    public synchronized void close() {
        for (List<FmuWorker> workers : List.of(shared, single)) {
            workers.forEach(FmuWorker::close);
            workers.clear();
        }
    }
}
