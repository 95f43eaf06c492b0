package org.feedcap.powerflow.internal.switching;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import org.feedcap.powerflow.internal.model.ReducedNetwork;
import org.feedcap.powerflow.internal.reduced.Kernel;
import org.feedcap.powerflow.internal.reduced.ReducedFlow;
import org.jspecify.annotations.Nullable;

/** The power flow at the present positions: on a reduction of their own, or on the compensated one. */
final class PositionSolvers {
    /** Rows of all the reductions for which kernels are kept. A row takes up to 640 bytes of a tile. */
    private static final int KEPT_ROWS = 100_000;

    /** Sums of steps differ in their last digits, and must still name one position. */
    private static final double POSITION_DIGITS = 1e9;

    private final SwitchedNetwork network;
    private final BiFunction<ReducedNetwork, Kernel.Width, Kernel> kernels;
    private final Map<List<Double>, Flows> kept = new LinkedHashMap<>(16, 0.75f, true);
    private @Nullable Flows present;
    private Compensation.@Nullable Correction correction;

    /** Each is made when it is first needed: many positions are only passed through within one step. */
    private record Flows(ReducedNetwork reduction, Map<Kernel.Width, ReducedFlow> byWidth) {
        Flows(ReducedNetwork reduction) {
            this(reduction, new EnumMap<>(Kernel.Width.class));
        }
    }

    PositionSolvers(SwitchedNetwork network, BiFunction<ReducedNetwork, Kernel.Width, Kernel> kernels) {
        this.network = network;
        this.kernels = kernels;
    }

    private ReducedFlow newFlow(ReducedNetwork reduction, Kernel.Width width) {
        Kernel kernel = kernels.apply(reduction, width);
        return new ReducedFlow(
                reduction,
                network.compensated() == null
                        ? kernel
                        : new CompensatedKernel(kernel, reduction, () -> Objects.requireNonNull(correction)));
    }

    void moveTo(double[] positions) {
        if (network.compensated() != null) {
            Compensation compensated = network.compensated().get();
            correction = compensated.at(positions);
            present = present == null ? new Flows(compensated.reduction()) : present;
            return;
        }
        List<Double> key = new ArrayList<>();
        for (double position : positions) {
            key.add(Math.rint(position * POSITION_DIGITS) / POSITION_DIGITS);
        }
        present = kept.computeIfAbsent(
                key, unused -> new Flows(network.reductions().apply(key)));
        if (kept.size() > Math.max(2, KEPT_ROWS / present.reduction().rows())) {
            kept.remove(kept.keySet().iterator().next());
        }
    }

    /** After a {@link #moveTo}. */
    ReducedFlow flow(Kernel.Width width) {
        Flows flows = Objects.requireNonNull(present);
        return flows.byWidth().computeIfAbsent(width, unused -> newFlow(flows.reduction(), width));
    }
}
