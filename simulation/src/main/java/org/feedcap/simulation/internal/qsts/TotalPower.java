package org.feedcap.simulation.internal.qsts;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.feedcap.simulation.internal.results.Energy;

/** Follows the sum of all households' grid power, which is not the sum of their peaks. */
public final class TotalPower implements Consumer<Block> {
    private final Simulation simulation;
    private final List<HouseholdRun> households;
    private final double[][] rows;
    private final double[] gridKw;
    private double peakImportKw;
    private double peakExportKw;

    public TotalPower(Simulation simulation) {
        this.simulation = simulation;
        households = simulation.withoutLamps(simulation.households());
        rows = households.stream().map(run -> run.gridKw).toArray(double[][]::new);
        gridKw = new double[simulation.households().get(0).gridKw.length];
    }

    @Override
    public void accept(Block block) {
        Arrays.fill(gridKw, 0);
        int at = 0;
        for (; at + 4 <= rows.length; at += 4) {
            add(rows[at], rows[at + 1], rows[at + 2], rows[at + 3], gridKw, block.steps());
        }
        for (; at < rows.length; at++) {
            add(rows[at], gridKw, block.steps());
        }
        for (int t = 0; t < block.steps(); t++) {
            peakImportKw = gridKw[t] > peakImportKw ? gridKw[t] : peakImportKw;
            peakExportKw = -gridKw[t] > peakExportKw ? -gridKw[t] : peakExportKw;
        }
    }

    /** Several rows at once wait for the memory together. */
    private static void add(double[] a, double[] b, double[] c, double[] d, double[] sum, int steps) {
        for (int t = 0; t < steps; t++) {
            sum[t] = sum[t] + a[t] + b[t] + c[t] + d[t];
        }
    }

    private static void add(double[] row, double[] sum, int steps) {
        for (int t = 0; t < steps; t++) {
            sum[t] += row[t];
        }
    }

    /** By step of the block under way. */
    public double[] gridKw() {
        return gridKw;
    }

    /** Of all households together, or of their pool. */
    public Energy energy() {
        return simulation
                .poolEnergy()
                .orElseGet(() ->
                        Energy.sum(households.stream().map(HouseholdRun::energy).toList(), peakImportKw, peakExportKw));
    }
}
