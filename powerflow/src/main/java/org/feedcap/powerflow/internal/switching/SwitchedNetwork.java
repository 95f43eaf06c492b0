package org.feedcap.powerflow.internal.switching;

import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.feedcap.powerflow.internal.model.ReducedNetwork;
import org.jspecify.annotations.Nullable;

/**
 * A network that is linear while its controls rest. It is safe to share between threads.
 *
 * @param startPositions of the controlled elements, as the script leaves them
 * @param timed whether delays are counted across steps, as in OpenDSS's time mode
 * @param mostIterations a step whose controls have not settled after this many solutions has no solution
 * @param reductions by positions. The first rows of loading are the controls' sensors, in their order.
 * @param compensated if there is one, it is used in their place
 */
public record SwitchedNetwork(
        List<NetworkControl> controls,
        double[] startPositions,
        boolean timed,
        int mostIterations,
        Function<List<Double>, ReducedNetwork> reductions,
        @Nullable Supplier<Compensation> compensated) {}
