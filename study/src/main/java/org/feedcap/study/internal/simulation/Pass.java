package org.feedcap.study.internal.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.feedcap.study.internal.grid.Grid;
import org.feedcap.study.internal.homes.Home;
import org.feedcap.study.internal.intervals.Beats;
import org.feedcap.study.internal.parallel.Workers;

/**
 * One trip through time, shared by any number of simulations with the same period. Each block goes through four stages,
 * each spread over the threads: inputs, homes, feeder, observers.
 */
public final class Pass implements AutoCloseable {
    /** Home-steps in a block: what bounds the memory of a large feeder. */
    private static final int MOST_VALUES = 4_000_000;

    private static final int MOST_SLICES = 6;
    private static final int MOST_DAYS = 8;

    private final Beats beats;
    private final int beatsPerBlock;
    private final Workers workers;
    private final InputRows inputs;
    private final StepControllers controllers;
    private final List<Simulation> simulations = new ArrayList<>();

    public Pass(Beats beats, int homes, Workers workers) {
        this.beats = beats;
        this.workers = workers;
        beatsPerBlock = beatsPerBlock(beats, homes);
        inputs = new InputRows(beatsPerBlock * beats.stepsPerBeat());
        controllers = new StepControllers(inputs);
    }

    /** Always whole slices, so that the feeder is solved in the same slices whatever the block's length. */
    private static int beatsPerBlock(Beats beats, int homes) {
        int perSlice = Grid.wholeSlices(beats);
        int byMemory = MOST_VALUES / (homes * perSlice * beats.stepsPerBeat());
        int slices = Math.min(MOST_SLICES, Math.min(byMemory, MOST_DAYS * beats.perDay() / perSlice));
        return perSlice * Math.min(Math.max(2, slices), (beats.count() + perSlice - 1) / perSlice);
    }

    /** How many simulations with homes of their own fit into one pass. */
    public static int room(Beats beats, int homes) {
        long values = (long) homes * beatsPerBlock(beats, homes) * beats.stepsPerBeat();
        return (int) Math.max(1, Math.min(12, 2 * MOST_VALUES / values));
    }

    public Simulation add(Setup setup, List<Home> homes, Simulation.Scope scope) {
        Simulation simulation = new Simulation(setup, homes, scope, controllers, beatsPerBlock);
        simulation.shareWith(simulations);
        simulations.add(simulation);
        return simulation;
    }

    /** Homes start afresh at {@code fromBeat}. After each block, {@code progress} is given its share of the period. */
    public void run(int fromBeat, int toBeat, DoubleConsumer progress) {
        workers.leading(() -> runBlocks(fromBeat, toBeat, progress));
    }

    private void runBlocks(int fromBeat, int toBeat, DoubleConsumer progress) {
        for (int first = fromBeat; first < toBeat; first += beatsPerBlock) {
            int end = Math.min(first + beatsPerBlock, toBeat);
            Block block = new Block(first, end, beats.firstStep(first), beats.firstStep(end) - beats.firstStep(first));
            inputs.fill(block, workers);
            controllers.advance(block, workers);
            workers.forEach(simulations.size(), i -> simulations.get(i).solve(block, workers));
            workers.forEach(simulations.size(), i -> simulations.get(i).copyShared());
            controllers.settle(block, workers);
            workers.forEach(simulations.size(), i -> simulations.get(i).report(block, workers));
            progress.accept((end - first) / (double) beats.count());
        }
    }

    @Override
    public void close() {
        simulations.forEach(Simulation::close);
        controllers.close();
    }
}
