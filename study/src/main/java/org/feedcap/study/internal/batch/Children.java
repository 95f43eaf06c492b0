package org.feedcap.study.internal.batch;

import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;

/** The child processes of one machine. They are started on demand and reused, as Java takes seconds to warm up. */
public final class Children implements AutoCloseable {
    /** Bounds what a leak in native code can cost. */
    private static final int CASES_PER_CHILD = 200;

    private final Program program;
    private final Allowance allowance;
    private final Deque<Child> idle = new ConcurrentLinkedDeque<>();

    public Children(Program program, Allowance allowance) {
        this.program = program;
        this.allowance = allowance;
    }

    /** A crash gets a second try in a new process, since an earlier case or a lost machine may be to blame. */
    Reply ask(Request request) throws InterruptedException {
        Reply reply = ask(idleOrNew(), request);
        return reply.status() == Status.CRASHED ? ask(new Child(program, allowance), request) : reply;
    }

    private Child idleOrNew() {
        for (Child child = idle.poll(); child != null; child = idle.poll()) {
            if (child.isAlive()) {
                return child;
            }
            child.close();
        }
        return new Child(program, allowance);
    }

    private Reply ask(Child child, Request request) throws InterruptedException {
        boolean sound = false;
        try {
            Reply reply = child.ask(request);
            sound = reply.status().hasResults() || reply.status() == Status.BAD_INPUT;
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
        for (Child child = idle.poll(); child != null; child = idle.poll()) {
            child.close();
        }
    }
}
