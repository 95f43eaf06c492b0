package org.feedcap.powerflow.internal.vector;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.feedcap.powerflow.internal.model.ReducedNetwork;

/**
 * Orders a network's work so that each iteration walks through memory once. The forward sweep goes along the feeder,
 * and all else is done as soon as that walk allows, while its rows are still in the processor's cache. That includes
 * the backward sweep of the <em>next</em> iteration.
 */
final class Schedule {
    enum Kind {
        LOAD,
        SUM,
        LINE,
        /** A port's first current, from the terms of its voltage without load. */
        FIRST_CURRENT,
        /** A port's next current, from the terms of its voltage. */
        CURRENT,
        /** The same, from the finished row of its voltage. */
        CURRENT_FROM_ROW,
        /** A port's voltage as an output, and how far its current would still move. */
        VOLTS,
        LOADING,
        RATIO,
        UNBALANCE
    }

    /**
     * Work on one row, port, element or bus.
     *
     * @param reads the rows that it needs, without a port's own power and last current
     * @param turn the last row of the forward sweep that it waits for
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Task(Kind kind, int index, int[] reads, int turn) {}

    /** Powers, their currents at no load, and a backward sweep. */
    final List<Task> start = new ArrayList<>();
    /** A forward sweep, new currents, and a backward sweep. */
    final List<Task> iteration = new ArrayList<>();
    /** A forward sweep and the outputs. */
    final List<Task> finish = new ArrayList<>();

    private final ReducedNetwork network;
    private final RowPatterns shapes;
    /** By row, the turn in which it is made; for a current or a sum of currents, in which it is last read. */
    private final int[] turns;
    /** By row, whether the task of a port or a bus works it out. No other row is made from such a one. */
    private final boolean[] absorbed;

    Schedule(ReducedNetwork network, RowPatterns shapes) {
        this.network = network;
        this.shapes = shapes;
        turns = new int[network.rows()];
        absorbed = new boolean[network.rows()];
        planForwardSweep();
        planOutputs();
        planCurrents();
        planBackwardSweep();
        // The sort is stable, and no task has an earlier turn than one that it needs.
        for (List<Task> tasks : List.of(start, iteration, finish)) {
            tasks.sort(Comparator.comparingInt(Task::turn));
        }
    }

    private void planForwardSweep() {
        int end = network.sweepEnd();
        for (int row : network.volts().row()) {
            absorbed[row] = true;
            end = Math.min(end, row);
        }
        int row = network.forwardStart();
        while (row < network.sweepEnd()) {
            RowPatterns.Line line = shapes.line(row, end);
            int next = line == null ? row + 1 : row + RowPatterns.PHASES;
            int[] reads = line == null ? shapes.reads(row) : line.reads();
            // The ports' voltages stand at the end of the list, but need not wait for that.
            Arrays.fill(turns, row, next, absorbed[row] ? latestMade(reads) : row);
            for (int read : reads) {
                if (isCurrent(read)) {
                    turns[read] = Math.max(turns[read], turns[row]);
                }
            }
            if (!absorbed[row]) {
                add(new Task(line == null ? Kind.SUM : Kind.LINE, row, reads, turns[row]), iteration, finish);
            }
            row = next;
        }
    }

    private void planOutputs() {
        ReducedNetwork.Pairs sequences = network.unbalance();
        RowPatterns.Service[] services = new RowPatterns.Service[sequences.first().length];
        for (int bus = 0; bus < services.length; bus++) {
            services[bus] = shapes.service(sequences.first()[bus], sequences.second()[bus]);
            absorbed[sequences.first()[bus]] = services[bus] != null;
            absorbed[sequences.second()[bus]] = services[bus] != null;
        }
        for (int row = network.sweepEnd(); row < network.rows(); row++) {
            if (!absorbed[row]) {
                turns[row] = addReading(Kind.SUM, row, shapes.reads(row));
            }
        }
        for (int port = 0; port < network.ports(); port++) {
            addReading(Kind.VOLTS, port, shapes.reads(network.volts().row()[port]));
        }
        ReducedNetwork.Peaks loading = network.loading();
        for (int element = 0; element + 1 < loading.start().length; element++) {
            int[] reads = Arrays.copyOfRange(loading.row(), loading.start()[element], loading.start()[element + 1]);
            addReading(Kind.LOADING, element, reads);
        }
        for (int bus = 0; bus < services.length; bus++) {
            if (services[bus] == null) {
                addReading(Kind.RATIO, bus, new int[] {
                    sequences.first()[bus], sequences.second()[bus]
                });
            } else {
                addReading(Kind.UNBALANCE, bus, services[bus].reads());
            }
        }
    }

    /**
     * The forward sweep must be through with the old current before the new one replaces it. A voltage that is made of
     * other currents cannot wait for that, since they may be replaced first.
     */
    private void planCurrents() {
        List<Task> currents = new ArrayList<>();
        for (int port = 0; port < network.ports(); port++) {
            int volts = network.volts().row()[port];
            int[] reads = shapes.reads(volts);
            int current = ReducedNetwork.currentRow(port);
            int turn = Math.max(turns[volts], turns[current]);
            turns[current] = turn;
            if (readsCurrentBut(current, reads)) {
                iteration.add(new Task(Kind.SUM, volts, reads, turns[volts]));
                currents.add(new Task(Kind.CURRENT_FROM_ROW, port, new int[] {volts}, turn));
            } else {
                currents.add(new Task(Kind.CURRENT, port, reads, turn));
            }
            start.add(new Task(Kind.LOAD, port, new int[0], turn));
            start.add(new Task(Kind.FIRST_CURRENT, port, shapes.reads(network.lastVolts()[port]), turn));
        }
        iteration.addAll(currents);
    }

    private void planBackwardSweep() {
        for (int row = network.sweepStart(); row < network.forwardStart(); row++) {
            int[] reads = shapes.reads(row);
            turns[row] = Math.max(turns[row], latest(reads));
            add(new Task(Kind.SUM, row, reads, turns[row]), start, iteration);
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

    /** Of a port, or summed by the backward sweep. */
    private boolean isCurrent(int row) {
        return row < network.ports() || (row >= network.sweepStart() && row < network.forwardStart());
    }

    private boolean readsCurrentBut(int own, int[] reads) {
        for (int read : reads) {
            if (read != own && isCurrent(read)) {
                return true;
            }
        }
        return false;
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
