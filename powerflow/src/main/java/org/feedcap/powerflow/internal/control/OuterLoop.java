package org.feedcap.powerflow.internal.control;

import java.util.function.Supplier;
import org.feedcap.powerflow.internal.model.Feeder;
import org.feedcap.powerflow.internal.model.Injections;
import org.feedcap.powerflow.internal.model.PowerFlow;
import org.feedcap.powerflow.internal.model.PowerFlowResult;

/** A control that acts within a step: the step is solved again until the control no longer changes anything. */
public interface OuterLoop {
    /** How many values it iterates in one step. This bounds how many steps are solved side by side. */
    int unknowns();

    /**
     * Gives the iterations for one power flow, which it may probe first. Where the control keeps the grid's state, one
     * iteration is given every step in time order.
     */
    Supplier<Iteration> prepare(Feeder feeder, PowerFlow powerFlow, double timeS);

    /** Whether a control accepts a solution. */
    enum Status {
        STABLE,
        UNSTABLE,
        FAILED
    }

    /** The loop's state in one step. */
    interface Iteration {
        void begin(int stepInBlock);

        /** Goes on from its present values, because another control has changed the operating point. */
        void resume();

        /** Adds what the control changes to a column that holds the households' own powers. */
        void addTo(Injections injections, int column);

        /** Looks at a solution, which may not have converged, and prepares the next iteration if one is needed. */
        Status check(PowerFlowResult solved, int column);

        /** Hands its final values to the households, whose meters then count them. */
        void record();
    }
}
