package org.feedcap.study.internal.run;

import java.util.Optional;
import java.util.function.Supplier;

/** Is told how far a study has come, from one thread at a time. */
@FunctionalInterface
public interface Progress {
    Progress NONE = (stage, share) -> {};

    /**
     * Reports progress.
     *
     * @param stage what is under way, in a word or two
     * @param share of the whole study; it never falls
     */
    void update(String stage, double share);

    /** Is offered, before the first step, a sentence on how long OpenDSS will take. Asking for it times a few steps. */
    default void beforeStart(Supplier<Optional<String>> openDssTime) {}
}
