package org.feedcap.study.internal.batch;

import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;

/** The worker processes of one machine. They are started on demand and reused, as Java takes seconds to warm up. */
public final class WorkerProcesses implements AutoCloseable {
    /** Bounds what a leak in native code can cost. */
    private static final int CASES_PER_WORKER = 200;

    private final ProgramJars program;
    private final ResourceLimits resourceLimits;
    private final Deque<WorkerProcess> idle = new ConcurrentLinkedDeque<>();

    public WorkerProcesses(ProgramJars program, ResourceLimits resourceLimits) {
        this.program = program;
        this.resourceLimits = resourceLimits;
    }

    /** A crash gets a second try in a new process, since an earlier case or a lost machine may be to blame. */
    WorkerReply ask(WorkerRequest request) throws InterruptedException {
        WorkerReply reply = ask(idleOrNew(), request);
        return reply.status() == CaseStatus.CRASHED ? ask(new WorkerProcess(program, resourceLimits), request) : reply;
    }

    private WorkerProcess idleOrNew() {
        for (WorkerProcess worker = idle.poll(); worker != null; worker = idle.poll()) {
            if (worker.isAlive()) {
                return worker;
            }
            worker.close();
        }
        return new WorkerProcess(program, resourceLimits);
    }

    private WorkerReply ask(WorkerProcess worker, WorkerRequest request) throws InterruptedException {
        boolean sound = false;
        try {
            WorkerReply reply = worker.ask(request);
            sound = reply.status().hasResults() || reply.status() == CaseStatus.BAD_INPUT;
            return reply;
        } finally {
            if (sound && worker.served() < CASES_PER_WORKER) {
                idle.push(worker);
            } else {
                worker.close();
            }
        }
    }

    @Override
    public void close() {
        for (WorkerProcess worker = idle.poll(); worker != null; worker = idle.poll()) {
            worker.close();
        }
    }
}
