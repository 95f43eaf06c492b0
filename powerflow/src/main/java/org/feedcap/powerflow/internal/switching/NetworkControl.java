package org.feedcap.powerflow.internal.switching;

import java.util.List;

/** The settings of a control that moves one of the feeder's controlled elements. */
public interface NetworkControl {
    /** As "class.name". */
    String name();

    List<VoltageSensor> sensors();

    /** Starts it on one power flow, whose queue and positions it changes from then on. */
    Running start(ControlQueue queue, double[] positions);

    /** The control with its state. */
    interface Running {
        /** Looks at a solution, and queues or cancels its action. The rows are those of its own sensors. */
        void sample(float[][] sensedPu, int column);

        /** Is called when a queued action is due. */
        void act();

        /** Running the result returns it to the state that it has at present. */
        Runnable checkpoint();
    }

    /** How the readings of several phases become one. */
    enum Phases {
        HIGHEST,
        LOWEST,
        MEAN;

        /** The row, among the first {@code count}, with the highest or the lowest reading. */
        int choose(float[][] rows, int count, int column) {
            int chosen = 0;
            for (int row = 1; row < count; row++) {
                float difference = rows[row][column] - rows[chosen][column];
                chosen = (this == HIGHEST ? difference > 0 : difference < 0) ? row : chosen;
            }
            return chosen;
        }
    }
}
