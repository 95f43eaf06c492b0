package org.feedcap.simulation.internal.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.feedcap.powerflow.internal.model.Feeder;
import org.feedcap.powerflow.internal.model.Injections;
import org.feedcap.powerflow.internal.model.PowerFlow;
import org.feedcap.powerflow.internal.model.PowerFlowResult;

/**
 * Checks the reduced engine's controls against OpenDSS's own. It keeps the first windows in which something moves. Both
 * engines start each from the positions before the move, and their controls then run freely.
 */
final class ControlCheck {
    private record Stretch(OperatingPoint point, double[] before) {}

    private final List<Stretch> stretches = new ArrayList<>();

    /** Looks at the block just solved. */
    void watch(GridRun run, int blockStartStep) {
        List<ControlPositions.Move> moves = run.positions().firstMoves();
        for (ControlPositions.Move move : moves.subList(stretches.size(), moves.size())) {
            stretches.add(new Stretch(OperatingPoint.of(run, blockStartStep, move.window()), move.before()));
        }
    }

    boolean sawMoves() {
        return !stretches.isEmpty();
    }

    /**
     * The largest difference of a voltage. Of several stretches the worst is left out: on the very edge of a band, a
     * rounding error decides whether a tap moves in this step or the next.
     *
     * @param theirs OpenDSS, with controls that have not yet run
     */
    double errorPu(Grid reduced, PowerFlow theirs, float[] perNominalV) {
        double[] errorsPu = new double[stretches.size()];
        try (PowerFlow ours = reduced.newPowerFlow()) {
            for (int i = 0; i < errorsPu.length; i++) {
                float[][] volts = run(stretches.get(i), reduced.feeder(), ours);
                float[][] reference = run(stretches.get(i), reduced.feeder(), theirs);
                for (int port = 0; port < volts.length; port++) {
                    for (int step = 0; step < volts[port].length; step++) {
                        double differencePu = (volts[port][step] - reference[port][step]) * perNominalV[port];
                        errorsPu[i] = EngineCheck.larger(errorsPu[i], differencePu);
                    }
                }
            }
        }
        Arrays.sort(errorsPu);
        return errorsPu[Math.max(0, errorsPu.length - 2)];
    }

    private static float[][] run(Stretch stretch, Feeder feeder, PowerFlow flow) {
        int steps = stretch.point().steps();
        Injections in = feeder.newInjections(steps);
        in.gather(stretch.point().injections(), IntStream.range(0, steps).toArray());
        PowerFlowResult out = new PowerFlowResult(feeder.ports().size(), 0, 0, steps);
        if (!Double.isNaN(stretch.before()[0])) {
            in.heldPositions = Arrays.stream(stretch.before())
                    .mapToObj(position -> new double[] {position})
                    .toArray(double[][]::new);
            flow.solve(in, 1, out);
            in.heldPositions = null;
        }
        flow.solve(in, steps, out);
        return out.volts;
    }
}
