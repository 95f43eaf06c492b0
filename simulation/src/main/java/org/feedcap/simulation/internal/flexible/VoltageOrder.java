package org.feedcap.simulation.internal.flexible;

import java.util.Arrays;
import org.feedcap.simulation.internal.grid.TrialFlow;

/**
 * The order in which {@code most-energy} takes export away. It starts with all households at their highest level. Each
 * cut takes one level from the household that raises the highest voltage most, on a linear model of the unloaded
 * feeder. A rank is the number of cuts that have not been made.
 */
final class VoltageOrder {
    private static final double PROBE_KW = 1;

    /** By household and level, the least rank at which it is above that level. */
    private final int[][] ranks;

    /** The customers, and the kW of each one's level, are by household. */
    VoltageOrder(TrialFlow flow, int[] customers, double[] levelKw, int highestLevel) {
        double[] noLoadPu = flow.voltagesPu(customers[0], 0);
        double[] voltagePu = noLoadPu.clone();
        double[][] puPerKw = new double[customers.length][];
        for (int h = 0; h < customers.length; h++) {
            puPerKw[h] = flow.voltagesPu(customers[h], PROBE_KW);
            for (int port = 0; port < noLoadPu.length; port++) {
                puPerKw[h][port] = (puPerKw[h][port] - noLoadPu[port]) / PROBE_KW;
            }
            add(voltagePu, puPerKw[h], highestLevel * levelKw[h]);
        }
        ranks = new int[customers.length][highestLevel];
        int[] levels = new int[customers.length];
        Arrays.fill(levels, highestLevel);
        for (int rank = highestRank(); rank > 0; rank--) {
            int port = highest(voltagePu);
            int cut = -1;
            for (int h = 0; h < levels.length; h++) {
                cut = levels[h] > 0 && (cut < 0 || puPerKw[h][port] > puPerKw[cut][port]) ? h : cut;
            }
            ranks[cut][--levels[cut]] = rank;
            add(voltagePu, puPerKw[cut], -levelKw[cut]);
        }
    }

    private static void add(double[] voltagePu, double[] puPerKw, double kw) {
        for (int port = 0; port < voltagePu.length; port++) {
            voltagePu[port] += kw * puPerKw[port];
        }
    }

    private static int highest(double[] values) {
        int highest = 0;
        for (int i = 1; i < values.length; i++) {
            highest = values[i] > values[highest] ? i : highest;
        }
        return highest;
    }

    int highestRank() {
        return ranks.length * ranks[0].length;
    }

    int level(int household, int rank) {
        int found = Arrays.binarySearch(ranks[household], rank);
        return found >= 0 ? found + 1 : -found - 1;
    }
}
