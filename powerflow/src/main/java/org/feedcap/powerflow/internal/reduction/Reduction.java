package org.feedcap.powerflow.internal.reduction;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.feedcap.powerflow.internal.model.ReducedNetwork;
import org.feedcap.powerflow.internal.network.Network;
import org.feedcap.powerflow.internal.network.NoLoadSolution;
import org.feedcap.powerflow.internal.reduction.Compaction.Stage;
import org.jspecify.annotations.Nullable;

/** Reduces a linear network when it is first asked to, and keeps the result. */
public final class Reduction {
    private final Network network;
    private final NoLoadSolution asOpened;
    private final NoLoadSolution atOnePu;
    private final double sourcePu;
    private final List<CompensationInputs.Input> compensation;
    private @Nullable ReducedNetwork result;

    private record Peak(int row, double scale) {}

    /**
     * Takes two of OpenDSS's no-load solutions: with the sources as they were opened, and with all of them at 1 pu.
     *
     * @param sourcePu the first source's, as opened
     */
    public Reduction(Network network, NoLoadSolution asOpened, NoLoadSolution atOnePu, double sourcePu) {
        this(network, asOpened, atOnePu, sourcePu, List.of());
    }

    Reduction(
            Network network,
            NoLoadSolution asOpened,
            NoLoadSolution atOnePu,
            double sourcePu,
            List<CompensationInputs.Input> compensation) {
        this.compensation = compensation;
        this.network = network;
        this.asOpened = asOpened;
        this.atOnePu = atOnePu;
        this.sourcePu = sourcePu;
    }

    public synchronized ReducedNetwork result() {
        if (result == null) {
            result = assemble(new OutputRows(network, asOpened, atOnePu, sourcePu, compensation));
        }
        return result;
    }

    private ReducedNetwork assemble(OutputRows outputs) {
        List<Integer> lastVolts = rowsOf(network.ports(), outputs::noLoadVolts);
        List<Integer> volts = rowsOf(network.ports(), outputs::volts);
        List<Integer> followed = rowsOf(compensation, outputs::followed);
        List<int[]> amps =
                network.monitoredBranches().stream().map(outputs::amps).toList();
        List<Integer> negative = rowsOf(network.buses(), bus -> outputs.sequenceVolts(bus, false));
        List<Integer> positive = rowsOf(network.buses(), bus -> outputs.sequenceVolts(bus, true));
        List<int[]> supply = outputs.supply();
        List<Integer> supplyVolts = rowsOf(supply, pair -> pair[0]);
        List<Integer> supplyAmps = rowsOf(supply, pair -> pair[1]);

        int ports = network.ports().size();
        int firstInput = ReducedNetwork.inputRows(ports);
        Compaction compaction = new Compaction(outputs.rows, firstInput + followed.size());
        followed.forEach(row -> compaction.keep(row, Stage.SWEEP));
        lastVolts.forEach(row -> compaction.keep(row, Stage.START));
        volts.forEach(row -> compaction.keep(row, Stage.SWEEP));
        Stream.of(negative, positive, supplyVolts, supplyAmps)
                .flatMap(List::stream)
                .forEach(row -> compaction.keep(row, Stage.OUTPUT));
        List<List<Peak>> loading = new ArrayList<>();
        for (int branch = 0; branch < amps.size(); branch++) {
            loading.add(conductors(
                    amps.get(branch), network.monitoredBranches().get(branch).ratedA(), compaction));
        }
        ReducedNetwork.Sums sums = compaction.finish();
        return new ReducedNetwork(
                ports,
                sums,
                compaction.first(Stage.SWEEP),
                compaction.firstFrom(Stage.SWEEP, outputs.firstVoltageRow()),
                compaction.first(Stage.OUTPUT),
                compaction.numbers(lastVolts),
                tabulated(volts.stream().map(row -> List.of(new Peak(row, 1))).toList(), compaction),
                tabulated(loading, compaction),
                new ReducedNetwork.Pairs(compaction.numbers(negative), compaction.numbers(positive)),
                new ReducedNetwork.Pairs(compaction.numbers(supplyVolts), compaction.numbers(supplyAmps)),
                new ReducedNetwork.Pairs(
                        IntStream.range(firstInput, firstInput + followed.size())
                                .toArray(),
                        compaction.numbers(followed)),
                (float) sourcePu);
    }

    /** Most conductors carry a current that the sweep has summed anyway, and need no row of their own. */
    private static List<Peak> conductors(int[] ampsRows, double[] ratedA, Compaction compaction) {
        List<Peak> peaks = new ArrayList<>();
        for (int conductor = 0; conductor < ampsRows.length; conductor++) {
            WeightedSum amps = ampsRows[conductor] < 0 ? new WeightedSum() : compaction.shortest(ampsRows[conductor]);
            if (amps.size() > 0) {
                compaction.keep(amps.row(0), Stage.OUTPUT);
                peaks.add(new Peak(amps.row(0), amps.magnitude(0) / ratedA[conductor]));
            }
        }
        return peaks;
    }

    private static ReducedNetwork.Peaks tabulated(List<List<Peak>> results, Compaction compaction) {
        int terms = results.stream().mapToInt(List::size).sum();
        ReducedNetwork.Peaks table =
                new ReducedNetwork.Peaks(new int[results.size() + 1], new int[terms], new float[terms]);
        int term = 0;
        for (int index = 0; index < results.size(); index++) {
            for (Peak peak : results.get(index)) {
                table.row()[term] = compaction.number(peak.row());
                table.weight()[term++] = (float) (peak.scale() * peak.scale());
            }
            table.start()[index + 1] = term;
        }
        return table;
    }

    private static <T> List<Integer> rowsOf(List<T> items, Function<T, Integer> row) {
        return items.stream().map(row).toList();
    }
}
