package org.feedcap.powerflow.internal.vector;

import static org.feedcap.powerflow.internal.vector.Tile.ROW;
import static org.feedcap.powerflow.internal.vector.Tile.ZERO;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.feedcap.powerflow.internal.model.ReducedNetwork;
import org.feedcap.powerflow.internal.vector.Schedule.Task;

/**
 * A network's {@link Schedule} as operations on places in a tile. The place of a row that is needed only briefly is
 * used again, which more than halves the tile.
 */
final class TileProgram {
    /** The place for results that nobody wants, and for a port's voltage on its way to the current. */
    private static final int TEMPORARY = ROW;

    private static final int NONE = -1;

    /** Some ports are enough to tell when to try the last iteration, which checks all. Seven meets every phase. */
    private static final int CHECKED_EVERY = 7;

    final Operation[] start;
    final Operation[] iteration;
    final Operation[] finish;

    private final ReducedNetwork network;
    private final RowPatterns shapes;

    private final int[] places;
    /** By row, how many reads are still to come. */
    private final int[] reads;
    /** By row, whether it is needed beyond the phase that makes it. */
    private final boolean[] lasting;

    private final Deque<Integer> free = new ArrayDeque<>();
    private int tileLength;

    TileProgram(ReducedNetwork network) {
        this.network = network;
        shapes = new RowPatterns(network);
        tileLength = TEMPORARY + ROW;
        places = new int[network.rows()];
        Arrays.fill(places, NONE);
        reads = new int[network.rows()];
        lasting = new boolean[network.rows()];
        Arrays.fill(lasting, 0, ReducedNetwork.inputRows(network.ports()), true);
        Arrays.fill(lasting, network.sweepStart(), network.forwardStart(), true);
        for (ReducedNetwork.Pairs pairs : List.of(network.supply(), network.compensation())) {
            for (int at = 0; at < pairs.first().length; at++) {
                lasting[pairs.first()[at]] = true;
                lasting[pairs.second()[at]] = true;
            }
        }
        Schedule schedule = new Schedule(network, shapes);
        // The iteration runs most often, so it lays the rows out in its own order.
        iteration = translate(schedule.iteration);
        start = translate(schedule.start);
        finish = translate(schedule.finish);
        for (int row = 0; row < ReducedNetwork.inputRows(network.ports()); row++) {
            placed(row);
        }
        for (int row : network.compensation().first()) {
            placed(row);
        }
    }

    int tileLength() {
        return tileLength;
    }

    /** Of an input, or of a row of the supply or the compensation. */
    int place(int row) {
        return places[row];
    }

    private Operation[] translate(List<Task> tasks) {
        for (Task task : tasks) {
            for (int row : task.reads()) {
                reads[row]++;
            }
        }
        List<Operation> operations = new ArrayList<>();
        for (Task task : tasks) {
            translate(task, operations);
            for (int row : task.reads()) {
                if (--reads[row] == 0 && !lasting[row]) {
                    free.push(places[row]);
                    places[row] = NONE;
                }
            }
        }
        return operations.toArray(new Operation[0]);
    }

    private void translate(Task task, List<Operation> into) {
        int index = task.index();
        int[] from = new int[task.reads().length];
        for (int at = 0; at < from.length; at++) {
            from[at] = placed(task.reads()[at]);
        }
        switch (task.kind()) {
            case LOAD -> into.add(new PortOperations.Load(index, power(index)));
            case SUM -> sum(index, placed(index), from, into);
            case LINE -> into.add(line(index, from));
            case FIRST_CURRENT -> inject(current(index), index, false, network.lastVolts()[index], from, into);
            case CURRENT ->
                inject(
                        current(index),
                        index,
                        index % CHECKED_EVERY == 0,
                        network.volts().row()[index],
                        from,
                        into);
            case CURRENT_FROM_ROW ->
                into.add(new PortOperations.Inject(current(index), power(index), current(index), true, copy(from[0])));
            case VOLTS -> {
                inject(TEMPORARY, index, true, network.volts().row()[index], from, into);
                into.add(new PortOperations.Volts(index));
            }
            case LOADING -> into.add(loading(index, from));
            case RATIO -> into.add(new LoadingOperations.Ratio(index, from[0], from[1]));
            case UNBALANCE -> into.add(unbalance(index, from));
        }
    }

    private int current(int port) {
        return placed(ReducedNetwork.currentRow(port));
    }

    private int power(int port) {
        return placed(ReducedNetwork.powerRow(network.ports(), port));
    }

    /** The last link of the voltage's sum becomes part of the port's own operation. */
    private void inject(int to, int port, boolean checked, int voltsRow, int[] from, List<Operation> into) {
        sum(voltsRow, TEMPORARY, from, into);
        SumOperations.TwoProducts volts = copy(TEMPORARY);
        if (into.get(into.size() - 1) instanceof SumOperations.TwoProducts last) {
            volts = last;
            into.remove(into.size() - 1);
        }
        into.add(new PortOperations.Inject(to, power(port), current(port), checked, volts));
    }

    private static SumOperations.TwoProducts copy(int place) {
        return new SumOperations.TwoProducts(TEMPORARY, place, ZERO, 0, 0, ZERO, 0, 0);
    }

    private Operation line(int row, int[] from) {
        RowPatterns.Line line = Objects.requireNonNull(shapes.line(row, network.rows()));
        return new SumOperations.Line(
                placed(row),
                placed(row + 1),
                placed(row + 2),
                from[0],
                from[1],
                from[2],
                from[3],
                from[4],
                from[5],
                line.ownRe(),
                line.ownIm(),
                line.mutualRe(),
                line.mutualIm());
    }

    private Operation loading(int element, int[] from) {
        int first = network.loading().start()[element];
        float[] weights = Arrays.copyOfRange(network.loading().weight(), first, first + from.length);
        return from.length == 1
                ? new LoadingOperations.SingleLoading(element, from[0], weights[0])
                : new LoadingOperations.Loading(element, from, weights);
    }

    private Operation unbalance(int bus, int[] from) {
        ReducedNetwork.Pairs rows = network.unbalance();
        RowPatterns.Service service = Objects.requireNonNull(shapes.service(rows.first()[bus], rows.second()[bus]));
        return new LoadingOperations.Unbalance(
                bus, from[0], from[1], from[2], from[3], from[4], service.negative(), service.positive());
    }

    /** A long sum becomes a chain, in which each link adds to the one before. */
    private void sum(int row, int to, int[] from, List<Operation> into) {
        ReducedNetwork.Sums sums = network.sums();
        int first = sums.start()[row];
        int plain = sums.weighted()[row] - first;
        int soFar = plain > 0 ? from[0] : ZERO;
        int at = Math.min(plain, 1);
        if (at == from.length) {
            into.add(new SumOperations.Add(to, soFar, ZERO));
        }
        for (; at < plain; at++, soFar = to) {
            into.add(new SumOperations.Add(to, soFar, from[at]));
        }
        float[] re = sums.weightRe();
        float[] im = sums.weightIm();
        for (; at < from.length; soFar = to) {
            int left = from.length - at;
            int t = first + at;
            if (left == 1) {
                into.add(new SumOperations.TwoProducts(to, soFar, from[at++], re[t], im[t], ZERO, 0, 0));
            } else if (left == 2 || left == 4) {
                into.add(new SumOperations.TwoProducts(
                        to, soFar, from[at++], re[t], im[t], from[at++], re[t + 1], im[t + 1]));
            } else {
                into.add(new SumOperations.ThreeProducts(
                        to,
                        soFar,
                        from[at++],
                        re[t],
                        im[t],
                        from[at++],
                        re[t + 1],
                        im[t + 1],
                        from[at++],
                        re[t + 2],
                        im[t + 2]));
            }
        }
    }

    /** The row's place, which it is given when it is first named. */
    private int placed(int row) {
        if (places[row] == NONE) {
            if (lasting[row] || free.isEmpty()) {
                places[row] = tileLength;
                tileLength = Math.addExact(tileLength, ROW);
            } else {
                places[row] = free.pop();
            }
        }
        return places[row];
    }
}
