package org.feedcap.study.internal.batch;

import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;

/** The child processes of one machine. They are started on demand and reused, as Java takes seconds to warm up. */
public final class WorkerProcesses implements AutoCloseable {
    /** Bounds what a leak in native code can cost. */
    private static final int CASES_PER_CHILD = 200;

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
        for (WorkerProcess child = idle.poll(); child != null; child = idle.poll()) {
            if (child.isAlive()) {
                return child;
            }
            child.close();
        }
        return new WorkerProcess(program, resourceLimits);
    }

    private WorkerReply ask(WorkerProcess child, WorkerRequest request) throws InterruptedException {
        boolean sound = false;
        try {
            WorkerReply reply = child.ask(request);
            sound = reply.status().hasResults() || reply.status() == CaseStatus.BAD_INPUT;
            return reply;
        } finally {
            if (sound && child.served() < CASES_PER_CHILD) {
                idle.push(child);
            } else {
                child.close();
            }
        }
    }

    @Override
    public void close() {
        for (WorkerProcess child = idle.poll(); child != null; child = idle.poll()) {
            child.close();
        }
    }
}
