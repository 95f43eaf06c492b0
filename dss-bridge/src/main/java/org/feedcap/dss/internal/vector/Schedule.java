package org.feedcap.dss.internal.vector;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.feedcap.dss.internal.reduced.ReducedNetwork;

/**
 * Orders a network's work so that each iteration walks through memory once. The forward sweep goes along the feeder, and
 * all else is done as soon as that walk allows, while its rows are still in the processor's cache. That includes the
 * backward sweep of the <em>next</em> iteration.
 */
final class Schedule {
    enum Kind {
        LOAD,
        SUM,
        INJECT,
        COMPARE,
        VOLTS,
        LOADING,
        UNBALANCE
    }

    /**
     * Work on one row, port, element or bus.
     *
     * @param reads the rows that it needs; for a port, only that of its voltage
     * @param turn the last row of the forward sweep that it waits for
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Task(Kind kind, int index, int[] reads, int turn) {}

    /** Powers, their currents at no load, and a backward sweep. */
    final List<Task> start = new ArrayList<>();
    /** A forward sweep, new currents, and a backward sweep. */
    final List<Task> iteration = new ArrayList<>();
    /** A forward sweep and the readings. */
    final List<Task> finish = new ArrayList<>();

    private final ReducedNetwork network;
    /** By row, the turn in which it is made; for a current or a sum of currents, in which it is last read. */
    private final int[] turns;

    Schedule(ReducedNetwork network) {
        this.network = network;
        turns = new int[network.rows()];
        planForwardSweep();
        planReadings();
        planCurrents();
        planBackwardSweep();
        // The sort is stable, and no task has an earlier turn than one that it needs.
        for (List<Task> tasks : List.of(start, iteration, finish)) {
            tasks.sort(Comparator.comparingInt(Task::turn));
        }
    }

    private void planForwardSweep() {
        boolean[] ofPort = new boolean[network.rows()];
        for (int row : network.volts().row()) {
            ofPort[row] = true;
        }
        int sourceRow = ReducedNetwork.sourceRow(network.ports());
        for (int row = network.forwardStart(); row < network.sweepEnd(); row++) {
            int[] reads = terms(row);
            // The ports' voltages stand at the end of the list, but need not wait for that.
            turns[row] = ofPort[row] ? latestMade(reads) : row;
            for (int read : reads) {
                if (read < sourceRow || (read >= network.sweepStart() && read < network.forwardStart())) {
                    turns[read] = Math.max(turns[read], turns[row]);
                }
            }
            add(new Task(Kind.SUM, row, reads, turns[row]), iteration, finish);
        }
    }

    private void planReadings() {
        for (int row = network.sweepEnd(); row < network.rows(); row++) {
            turns[row] = addReading(Kind.SUM, row, terms(row));
        }
        for (int port = 0; port < network.ports(); port++) {
            addReading(Kind.COMPARE, port, new int[] {network.volts().row()[port]});
        }
        addPeaks(Kind.VOLTS, network.volts());
        addPeaks(Kind.LOADING, network.loading());
        ReducedNetwork.Pairs sequences = network.unbalance();
        for (int bus = 0; bus < sequences.first().length; bus++) {
            addReading(Kind.UNBALANCE, bus, new int[] {
                sequences.first()[bus], sequences.second()[bus]
            });
        }
    }

    /** The forward sweep must be through with the old current before the new one replaces it. */
    private void planCurrents() {
        for (int port = 0; port < network.ports(); port++) {
            int volts = network.volts().row()[port];
            int noLoadVolts = network.lastVolts()[port];
            int current = ReducedNetwork.currentRow(port);
            int turn = Math.max(turns[volts], turns[current]);
            turns[current] = turn;
            iteration.add(new Task(Kind.INJECT, port, new int[] {volts}, turn));
            start.add(new Task(Kind.LOAD, port, new int[0], turn));
            start.add(new Task(Kind.SUM, noLoadVolts, terms(noLoadVolts), turn));
            start.add(new Task(Kind.INJECT, port, new int[] {noLoadVolts}, turn));
        }
    }

    private void planBackwardSweep() {
        for (int row = network.sweepStart(); row < network.forwardStart(); row++) {
            int[] reads = terms(row);
            turns[row] = Math.max(turns[row], latest(reads));
            add(new Task(Kind.SUM, row, reads, turns[row]), start, iteration);
        }
    }

    private void addPeaks(Kind kind, ReducedNetwork.Peaks peaks) {
        for (int index = 0; index + 1 < peaks.start().length; index++) {
            addReading(kind, index, Arrays.copyOfRange(peaks.row(), peaks.start()[index], peaks.start()[index + 1]));
        }
    }

    private int addReading(Kind kind, int index, int[] reads) {
        int turn = latest(reads);
        finish.add(new Task(kind, index, reads, turn));
        return turn;
    }

    private static void add(Task task, List<Task> one, List<Task> other) {
        one.add(task);
        other.add(task);
    }

    private int[] terms(int row) {
        ReducedNetwork.Sums sums = network.sums();
        return Arrays.copyOfRange(sums.row(), sums.start()[row], sums.start()[row + 1]);
    }

    private int latest(int[] rows) {
        int latest = 0;
        for (int row : rows) {
            latest = Math.max(latest, turns[row]);
        }
        return latest;
    }

    private int latestMade(int[] rows) {
        int latest = 0;
        for (int row : rows) {
            latest = Math.max(latest, row >= network.forwardStart() ? turns[row] : 0);
        }
        return latest;
    }
}
