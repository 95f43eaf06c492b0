package org.feedcap.controllers.internal.household;

import java.util.List;
import java.util.Optional;

/**
 * A household whose plant is not FeedCap's, and runs in another process. Its steps are queued, make a {@link RoundTrip}
 * together with those of other households, and are then handed out in order by {@link #advance}. Its outputs are checked
 * against the cap and the energy balance.
 */
public interface RemoteController extends HouseholdController {
    /** Carries the queued steps of some households there and back. */
    interface RoundTrip {
        /** The most steps that each household may queue. */
        int room();

        /** Each household has queued this many. */
        void run(int steps);
    }

    /**
     * Is asked once, of one of the households, before any step.
     *
     * @param processes how many should share the work
     * @param threads those of the whole study
     */
    RoundTrip roundTrip(List<RemoteController> households, int processes, int threads);

    /** Reads the step's inputs. */
    void queue(Step step);

    /** What it warned of in the step just handed out; empty if nothing. */
    Optional<String> takeWarning();
}
