package org.feedcap.simulation.internal.qsts;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.feedcap.simulation.internal.grid.Grid;
import org.feedcap.simulation.internal.intervals.Windows;
import org.feedcap.simulation.internal.parallel.Workers;
import org.feedcap.simulation.internal.population.Household;

/**
 * The quasi-static time-series (QSTS) loop, shared by any number of simulations with the same period. Each block goes
 * through four stages, each spread over the threads: inputs, households, feeder, observers.
 */
public final class QstsLoop implements AutoCloseable {
    /** Household-steps in a block: what bounds the memory of a large feeder. */
    private static final int MOST_VALUES = 4_000_000;

    private static final int MOST_SLICES = 6;
    private static final int MOST_DAYS = 8;

    private final Windows windows;
    private final int windowsPerBlock;
    private final Workers workers;
    private final InputRows inputs;
    private final StepControllers controllers;
    private final List<Simulation> simulations = new ArrayList<>();

    public QstsLoop(Windows windows, int households, Workers workers) {
        this.windows = windows;
        this.workers = workers;
        windowsPerBlock = windowsPerBlock(windows, households);
        inputs = new InputRows(windowsPerBlock * windows.stepsPerWindow());
        controllers = new StepControllers(inputs, workers);
    }

    /** Always whole slices, so that the feeder is solved in the same slices whatever the block's length. */
    private static int windowsPerBlock(Windows windows, int households) {
        int perSlice = Grid.wholeSlices(windows);
        int byMemory = MOST_VALUES / (households * perSlice * windows.stepsPerWindow());
        int slices = Math.min(MOST_SLICES, Math.min(byMemory, MOST_DAYS * windows.perDay() / perSlice));
        return perSlice * Math.min(Math.max(2, slices), (windows.count() + perSlice - 1) / perSlice);
    }

    /** How many simulations with households of their own fit into one time loop. */
    public static int maxSimulations(Windows windows, int households) {
        long values = (long) households * windowsPerBlock(windows, households) * windows.stepsPerWindow();
        return (int) Math.max(1, Math.min(12, 2 * MOST_VALUES / values));
    }

    public Simulation add(SimulationSetup setup, List<Household> households, Simulation.Scope scope) {
        Simulation simulation = new Simulation(setup, households, scope, controllers, windowsPerBlock);
        simulation.shareWith(simulations);
        simulations.add(simulation);
        return simulation;
    }

    /**
     * Households start afresh at {@code fromWindow}. After each block, {@code progress} is given its share of the
     * period.
     */
    public void run(int fromWindow, int toWindow, DoubleConsumer progress) {
        workers.leading(() -> runBlocks(fromWindow, toWindow, progress));
    }

    private void runBlocks(int fromWindow, int toWindow, DoubleConsumer progress) {
        int length = windowsPerBlock - (controllers.needWholeHours() ? windowsPerBlock % (windows.perDay() / 24) : 0);
        for (int first = fromWindow; first < toWindow; first += length) {
            int end = Math.min(first + length, toWindow);
            Block block =
                    new Block(first, end, windows.firstStep(first), windows.firstStep(end) - windows.firstStep(first));
            inputs.fill(block, workers);
            controllers.advance(block);
            workers.forEach(simulations.size(), i -> simulations.get(i).solve(block, workers));
            workers.forEach(simulations.size(), i -> simulations.get(i).copyShared());
            controllers.settle(block);
            workers.forEach(simulations.size(), i -> simulations.get(i).report(block, workers));
            progress.accept((end - first) / (double) windows.count());
        }
    }

    @Override
    public void close() {
        simulations.forEach(Simulation::close);
        controllers.close();
    }
}
