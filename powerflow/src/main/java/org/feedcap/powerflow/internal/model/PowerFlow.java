package org.feedcap.powerflow.internal.model;

/** Solves operating points of one feeder. An instance serves one thread at a time. */
public interface PowerFlow extends AutoCloseable {
    /**
     * Solves columns 0 to {@code columns - 1}, each an operating point of its own. Unless the feeder keeps state, the
     * same call gives identical results on any instance of the same engine, whatever was solved before.
     */
    void solve(Injections in, int columns, PowerFlowResult out);

    /** Notes the state of the taps and capacitors and of their controls. Running the result returns to that state. */
    Runnable checkpoint();

    @Override
    void close();
}
