package org.feedcap.fmu.internal.worker;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.feedcap.controllers.internal.household.RemoteController;
import org.feedcap.fmu.internal.master.FmuFailure;

/** Takes a set of instances through their next steps, in one round trip to each of their workers, all at once. */
public final class StepExchange implements RemoteController.RoundTrip {
    /** Bounds the memory, which long forecasts would otherwise fill. */
    private static final int MOST_VALUES = 1 << 18;

    private static final int MOST_STEPS = 1440;

    private final List<RemoteInstance> instances;
    private final int room;
    private final FmuWorker[] workers;
    private final List<List<RemoteInstance>> batches;

    /**
     * Deals the instances to workers, where they stay.
     *
     * @param processes how many of each FMU's workers to spread them over
     * @param threads how many workers each FMU has in all
     */
    public StepExchange(List<RemoteInstance> instances, int processes, int threads) {
        this.instances = instances;
        long valuesPerStep = instances.stream()
                .mapToLong(instance -> instance.inputCount + instance.outputCount)
                .sum();
        room = (int) Math.max(1, Math.min(MOST_STEPS, MOST_VALUES / valuesPerStep));
        Map<FmuWorker, List<RemoteInstance>> byWorker = new TreeMap<>(Comparator.comparingInt(worker -> worker.serial));
        instances.stream()
                .collect(Collectors.groupingBy(instance -> instance.pool, LinkedHashMap::new, Collectors.toList()))
                .forEach((pool, ofPool) -> {
                    List<FmuWorker> shared = List.of();
                    for (int i = 0; i < ofPool.size(); i++) {
                        RemoteInstance instance = ofPool.get(i);
                        double timeoutS = instance.plan.timeoutS();
                        boolean alone = instance.plan.isolation() == Isolation.OWN_PROCESS;
                        if (!alone && shared.isEmpty()) {
                            shared = pool.shared(Math.min(processes, ofPool.size()), threads, timeoutS);
                        }
                        FmuWorker worker = alone ? pool.single(timeoutS) : shared.get(i % shared.size());
                        instance.worker = worker;
                        instance.makeRoom(room);
                        byWorker.computeIfAbsent(worker, unused -> new ArrayList<>())
                                .add(instance);
                    }
                });
        workers = byWorker.keySet().toArray(FmuWorker[]::new);
        batches = List.copyOf(byWorker.values());
    }

    @Override
    public int room() {
        return room;
    }

    /** Of several failures it throws that of the first instance, so that the message does not depend on the threads. */
    @Override
    public void run(int steps) {
        WorkerFailure first = null;
        for (FmuWorker worker : workers) {
            worker.lock.lock();
        }
        try {
            for (int i = 0; i < workers.length; i++) {
                try {
                    workers[i].sendSteps(batches.get(i), steps);
                } catch (WorkerFailure ignored) {
                    // The worker keeps it, and throws it again below.
                }
            }
            for (int i = 0; i < workers.length; i++) {
                try {
                    workers[i].receiveSteps(batches.get(i), steps);
                } catch (WorkerFailure failure) {
                    WorkerFailure named = failure.instance != null
                            ? failure
                            : new WorkerFailure(batches.get(i).get(0), -1, "" + failure.getMessage());
                    first = first == null || rank(named) < rank(first) ? named : first;
                }
            }
        } finally {
            for (FmuWorker worker : workers) {
                worker.lock.unlock();
            }
        }
        if (first != null && first.instance != null) {
            RemoteInstance culprit = first.instance;
            throw FmuFailure.because(
                    first.step < 0 ? culprit.pool.name() + " failed" : culprit.circumstances.apply(first.step), first);
        }
    }

    private int rank(WorkerFailure failure) {
        return instances.indexOf(failure.instance);
    }
}
