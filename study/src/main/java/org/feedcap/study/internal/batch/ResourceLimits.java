package org.feedcap.study.internal.batch;

import java.io.Serializable;

/**
 * What one case may use.
 *
 * @param timeLimitS {@link #NO_LIMIT} for none
 * @param heapMb 0 for the threads' share of the memory of the machine that runs the case
 */
public record ResourceLimits(long timeLimitS, long heapMb, int threads) implements Serializable {
    public static final long NO_LIMIT = Long.MAX_VALUE;
}
