package org.feedcap.powerflow.internal.control;

import java.util.function.Supplier;
import java.util.stream.Stream;
import org.feedcap.powerflow.internal.model.Feeder;
import org.feedcap.powerflow.internal.model.Injections;
import org.feedcap.powerflow.internal.model.PowerFlow;
import org.feedcap.powerflow.internal.model.PowerFlowResult;

/** An outer loop that looks at one step at a time. */
public interface StepwiseLoop extends OuterLoop {
    /** Gives an iteration for each place. */
    Supplier<Iteration> prepare(Feeder feeder, PowerFlow powerFlow, double timeS);

    /** The loop's state in one step. Each method does for that step what {@link Iterations} does for all. */
    interface Iteration {
        void begin(int stepInBlock);

        void resume();

        void addTo(Injections injections, int column);

        Status check(PowerFlowResult solved, int column);

        void record();
    }

    @Override
    default Iterations prepare(Feeder feeder, PowerFlow powerFlow, double timeS, int places) {
        Iteration[] byPlace =
                Stream.generate(prepare(feeder, powerFlow, timeS)).limit(places).toArray(Iteration[]::new);
        return new Iterations() {
            private int count;

            @Override
            public void begin(int[] stepsInBlock) {
                count = stepsInBlock.length;
                for (int place = 0; place < count; place++) {
                    byPlace[place].begin(stepsInBlock[place]);
                }
            }

            @Override
            public void resume(int place) {
                byPlace[place].resume();
            }

            @Override
            public void addTo(Injections injections, int[] open) {
                for (int column = 0; column < open.length; column++) {
                    byPlace[open[column]].addTo(injections, column);
                }
            }

            @Override
            public void check(PowerFlowResult solved, int[] open, Status[] statuses) {
                for (int column = 0; column < open.length; column++) {
                    if (statuses[column] == Status.STABLE) {
                        statuses[column] = byPlace[open[column]].check(solved, column);
                    }
                }
            }

            @Override
            public void record() {
                for (int place = 0; place < count; place++) {
                    byPlace[place].record();
                }
            }
        };
    }
}
