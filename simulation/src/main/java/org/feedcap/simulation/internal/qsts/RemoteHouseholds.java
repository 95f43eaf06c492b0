package org.feedcap.simulation.internal.qsts;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntSupplier;
import org.feedcap.controllers.internal.household.RemoteController;
import org.feedcap.simulation.internal.grid.GridFeedback;
import org.feedcap.simulation.internal.parallel.Workers;
import org.jspecify.annotations.Nullable;

/** Households whose controllers run in other processes. Their steps travel together, as many at a time as may be. */
final class RemoteHouseholds implements StepController {
    private final List<SingleHousehold> households = new ArrayList<>();
    private final List<RemoteController> controllers = new ArrayList<>();
    private final Workers workers;
    private final IntSupplier processes;
    private RemoteController.@Nullable RoundTrip roundTrip;

    /** The number of processes is asked for at the first step, when all simulations are known. */
    RemoteHouseholds(Workers workers, IntSupplier processes) {
        this.workers = workers;
        this.processes = processes;
    }

    void add(SingleHousehold household, RemoteController controller) {
        households.add(household);
        controllers.add(controller);
    }

    @Override
    public void observe(GridFeedback previousStep) {
        households.forEach(household -> household.observe(previousStep));
    }

    @Override
    public void advance(Block block, int from, int to) {
        if (households.isEmpty()) {
            return;
        }
        RemoteController.RoundTrip trip = roundTrip;
        if (trip == null) {
            trip = controllers.get(0).roundTrip(controllers, processes.getAsInt(), workers.threads());
            roundTrip = trip;
        }
        for (int t = from; t < to; t += trip.room()) {
            int first = t;
            int end = Math.min(to, t + trip.room());
            forEach(end - first, i -> households.get(i).queue(block, first, end, controllers.get(i)));
            trip.run(end - first);
            forEach(end - first, i -> households.get(i).advance(block, first, end));
        }
    }

    /** A single step is not worth waking other threads for. */
    private void forEach(int steps, IntConsumer task) {
        if (steps > 1) {
            workers.forEachInRuns(households.size(), task);
        } else {
            for (int i = 0; i < households.size(); i++) {
                task.accept(i);
            }
        }
    }
}
