package org.feedcap.powerflow.internal.control;

import org.feedcap.powerflow.internal.model.Feeder;
import org.feedcap.powerflow.internal.model.Injections;
import org.feedcap.powerflow.internal.model.PowerFlow;
import org.feedcap.powerflow.internal.model.PowerFlowResult;

/**
 * A control that acts within a step: the step is solved again until the control no longer changes anything. Many steps
 * are under way at once.
 */
public interface OuterLoop {
    /** How many values it iterates in one step. This bounds how many steps are solved side by side. */
    int unknowns();

    /**
     * Gives the iterations for one power flow, which it may probe first. Where the control keeps the grid's state,
     * there is one place, which is given every step in time order.
     */
    Iterations prepare(Feeder feeder, PowerFlow powerFlow, double timeS, int places);

    /** Whether a control accepts a solution. */
    enum Status {
        STABLE,
        UNSTABLE,
        FAILED
    }

    /**
     * The loop's state in the steps under way. Each step keeps one place. Only those that are still open are solved, so
     * {@code open} gives the place for each column of the power flow, in rising order.
     */
    interface Iterations {
        /** Takes a step for each of the first places. */
        void begin(int[] stepsInBlock);

        /** Goes on from its present values, because another control has changed the operating point. */
        void resume(int place);

        /** Adds what the control changes to columns that hold the households' own powers. */
        void addTo(Injections injections, int[] open);

        /**
         * Looks at each column whose status is stable so far, and which may not have converged. Writes its own status
         * there, and prepares the next iteration if one is needed.
         */
        void check(PowerFlowResult solved, int[] open, Status[] statuses);

        /** Hands the final values of all steps to the households, whose meters then count them. */
        void record();
    }
}
