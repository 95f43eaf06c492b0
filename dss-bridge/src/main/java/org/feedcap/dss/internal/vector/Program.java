package org.feedcap.dss.internal.vector;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.feedcap.dss.internal.reduced.ReducedNetwork;
import org.feedcap.dss.internal.vector.Schedule.Task;

/**
 * A network's {@link Schedule} as operations on places in a tile. A row that is needed only for a moment passes its
 * place on, which more than halves the tile.
 */
final class Program {
    /** The place of a row that is never written. */
    static final int ZERO = 0;

    private static final int NONE = -1;

    final Operation[] start;
    final Operation[] iteration;
    final Operation[] finish;

    private final ReducedNetwork network;
    private final int rowLength;
    /** The place for results that nobody wants. */
    private final int unread;

    private final int[] places;
    /** By row, how many reads are still to come. */
    private final int[] reads;
    /** By row, whether it is needed beyond the pass that makes it. */
    private final boolean[] lasting;

    private final Deque<Integer> free = new ArrayDeque<>();
    private int tileLength;

    Program(ReducedNetwork network, int rowLength) {
        this.network = network;
        this.rowLength = rowLength;
        unread = rowLength;
        tileLength = 2 * rowLength;
        places = new int[network.rows()];
        Arrays.fill(places, NONE);
        reads = new int[network.rows()];
        lasting = new boolean[network.rows()];
        Arrays.fill(lasting, 0, ReducedNetwork.inputRows(network.ports()), true);
        Arrays.fill(lasting, network.sweepStart(), network.forwardStart(), true);
        for (int at = 0; at < network.supply().first().length; at++) {
            lasting[network.supply().first()[at]] = true;
            lasting[network.supply().second()[at]] = true;
        }
        Schedule schedule = new Schedule(network);
        // The iteration runs most often, so it lays the rows out in its own order.
        iteration = translate(schedule.iteration);
        start = translate(schedule.start);
        finish = translate(schedule.finish);
        for (int row = 0; row < ReducedNetwork.inputRows(network.ports()); row++) {
            placed(row);
        }
    }

    int tileLength() {
        return tileLength;
    }

    /** Of an input, or of a row of the supply. */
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
            case LOAD -> into.add(new Operation.Load(index, placed(ReducedNetwork.powerRow(network.ports(), index))));
            case SUM -> sum(index, from, into);
            case INJECT -> into.add(inject(placed(ReducedNetwork.currentRow(index)), index, from[0]));
            case COMPARE -> into.add(inject(unread, index, from[0]));
            case VOLTS -> into.add(new Operation.Peak(true, index, from, weights(network.volts(), index)));
            case LOADING -> into.add(new Operation.Peak(false, index, from, weights(network.loading(), index)));
            case UNBALANCE -> into.add(new Operation.Ratio(index, from[0], from[1]));
        }
    }

    private Operation inject(int to, int port, int volts) {
        int power = placed(ReducedNetwork.powerRow(network.ports(), port));
        return new Operation.Inject(to, volts, power, placed(ReducedNetwork.currentRow(port)));
    }

    /** A long sum becomes a chain, in which each link adds to the one before. */
    private void sum(int row, int[] from, List<Operation> into) {
        ReducedNetwork.Sums sums = network.sums();
        int to = placed(row);
        int first = sums.start()[row];
        int plain = sums.weighted()[row] - first;
        int soFar = plain > 0 ? from[0] : ZERO;
        int at = Math.min(plain, 1);
        if (at == from.length) {
            into.add(new Operation.Add(to, soFar, ZERO));
        }
        for (; at < plain; at++, soFar = to) {
            into.add(new Operation.Add(to, soFar, from[at]));
        }
        float[] re = sums.weightRe();
        float[] im = sums.weightIm();
        for (; at < from.length; soFar = to) {
            int left = from.length - at;
            int t = first + at;
            if (left == 1) {
                into.add(new Operation.TwoProducts(to, soFar, from[at++], re[t], im[t], ZERO, 0, 0));
            } else if (left == 2 || left == 4) {
                into.add(new Operation.TwoProducts(
                        to, soFar, from[at++], re[t], im[t], from[at++], re[t + 1], im[t + 1]));
            } else {
                into.add(new Operation.ThreeProducts(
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

    private static float[] weights(ReducedNetwork.Peaks peaks, int index) {
        return Arrays.copyOfRange(peaks.weight(), peaks.start()[index], peaks.start()[index + 1]);
    }

    /** The row's place, which it is given when it is first named. */
    private int placed(int row) {
        if (places[row] == NONE) {
            if (lasting[row] || free.isEmpty()) {
                places[row] = tileLength;
                tileLength = Math.addExact(tileLength, rowLength);
            } else {
                places[row] = free.pop();
            }
        }
        return places[row];
    }
}
