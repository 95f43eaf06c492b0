package org.feedcap.powerflow.internal.model;

/**
 * A linear network as a list of sums. Every quantity is a complex <em>row</em> with one value for each operating point.
 * The first rows are inputs; each later row is a weighted sum of earlier ones:
 *
 * <pre>
 * inputs    current fed in at each port | power drawn at each port | source pu | 1 if the sources keep their own pu
 *           | those of the compensation
 * start     each port's voltage without load; a kernel may overwrite it with the last iteration's
 * sweep     currents summed towards the sources, then voltages back to the ports; repeated in every iteration
 * outputs   line currents, sequence voltages and so on; once, at the end
 * </pre>
 *
 * @param sweepStart the first row of the sweep
 * @param forwardStart the first row of its way back to the ports
 * @param sweepEnd the first row of the outputs
 * @param lastVolts by port, its row among the start rows
 * @param volts by port, the row of its voltage, with a weight of 1
 * @param loading by monitored element, its conductors' currents
 * @param unbalance by three-phase bus, the negative- and the positive-sequence voltage
 * @param supply for each conductor of the sources, its voltage and the current that it feeds in
 * @param compensation the inputs that stand for moved taps and capacitors, each with the row of the sweep that it follows
 * @param sourcePu the first source's pu as the feeder was opened
 */
public record ReducedNetwork(
        int ports,
        Sums sums,
        int sweepStart,
        int forwardStart,
        int sweepEnd,
        int[] lastVolts,
        Peaks volts,
        Peaks loading,
        Pairs unbalance,
        Pairs supply,
        Pairs compensation,
        float sourcePu) {

    /**
     * The terms of all rows. Those of row r run from {@code start[r]} to {@code start[r + 1]}; the ones before {@code
     * weighted[r]} have a weight of exactly 1.
     */
    public record Sums(int[] start, int[] weighted, int[] row, float[] weightRe, float[] weightIm) {}

    /** Results that are each the largest of a few magnitudes: the root of {@code weight * |row|^2}. */
    public record Peaks(int[] start, int[] row, float[] weight) {}

    /** Rows that are read two at a time. */
    public record Pairs(int[] first, int[] second) {}

    public static int currentRow(int port) {
        return port;
    }

    public static int powerRow(int ports, int port) {
        return ports + port;
    }

    public static int sourceRow(int ports) {
        return 2 * ports;
    }

    public static int ownPuRow(int ports) {
        return 2 * ports + 1;
    }

    /** Without those of the compensation. */
    public static int inputRows(int ports) {
        return 2 * ports + 2;
    }

    public int rows() {
        return sums.weighted().length;
    }
}
