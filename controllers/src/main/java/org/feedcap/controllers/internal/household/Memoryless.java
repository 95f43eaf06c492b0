package org.feedcap.controllers.internal.household;

import org.feedcap.controllers.Strategy;

/**
 * A strategy whose answer follows from the situation alone, so it need not be asked while its battery cannot act, nor
 * where it has declared its answer.
 */
public interface Memoryless extends Strategy {
    /** What a strategy always answers. */
    enum FixedAnswer {
        /** It never asks for power. */
        IDLE,
        /** It asks for the whole of every deficit. */
        COVERS_DEFICIT,
        /** It asks for the whole of every deficit and of every surplus. */
        FOLLOWS_SURPLUS
    }

    /** Most strategies differ only in how they store a surplus. */
    default FixedAnswer fixedAnswer() {
        return FixedAnswer.COVERS_DEFICIT;
    }
}
