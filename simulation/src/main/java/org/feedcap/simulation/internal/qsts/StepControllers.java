package org.feedcap.simulation.internal.qsts;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.feedcap.controllers.internal.household.RemoteController;
import org.feedcap.powerflow.internal.model.GridCoupling;
import org.feedcap.simulation.internal.parallel.Workers;
import org.feedcap.simulation.internal.population.Household;

/** Owns the step controllers of a time loop, and runs those that can go through a block ahead of the feeder. */
final class StepControllers implements AutoCloseable {
    private final InputRows rows;
    private final Map<Household, SingleHousehold> shared = new IdentityHashMap<>();
    private final List<StepController> operatorsAhead = new ArrayList<>();
    private final List<StepController> householdsAhead = new ArrayList<>();
    private final List<StepController> all = new ArrayList<>();
    private final Workers workers;
    private final RemoteHouseholds remoteIndependent;
    private final RemoteHouseholds remoteAhead;
    private int remoteInLockstep;

    StepControllers(InputRows rows, Workers workers) {
        this.rows = rows;
        this.workers = workers;
        remoteIndependent = new RemoteHouseholds(workers, workers::threads);
        remoteAhead = new RemoteHouseholds(workers, workers::threads);
    }

    /** Simulations that are given the very same independent household share its controller. */
    HouseholdRun single(
            Household household, int customer, SimulationSetup setup, boolean traced, List<StepController> lockstep) {
        GridCoupling coupling = setup.coupling(household);
        SingleHousehold single = coupling.isIndependent() ? shared.get(household) : null;
        if (single == null || (traced && single.run.trace() == null)) {
            single = new SingleHousehold(new HouseholdRun(household, setup, rows, traced), customer, setup);
            if (coupling.isIndependent()) {
                shared.put(household, single);
            }
            if (single.controller instanceof RemoteController remote) {
                all.add(single);
                RemoteHouseholds ahead = coupling.isIndependent() ? remoteIndependent : remoteAhead;
                (needsLockstep(setup, coupling) ? remoteAmong(lockstep) : ahead).add(single, remote);
            } else {
                add(single, setup, coupling, lockstep, householdsAhead);
            }
        }
        return single.run;
    }

    /** A simulation's remote households stand first in its list. Simulations that run side by side share the cores. */
    private RemoteHouseholds remoteAmong(List<StepController> lockstep) {
        if (lockstep.isEmpty() || !(lockstep.get(0) instanceof RemoteHouseholds)) {
            remoteInLockstep++;
            lockstep.add(0, new RemoteHouseholds(workers, () -> Math.max(1, workers.threads() / remoteInLockstep)));
        }
        return (RemoteHouseholds) lockstep.get(0);
    }

    private static boolean needsLockstep(SimulationSetup setup, GridCoupling coupling) {
        return setup.grid() != null && coupling.needsLockstep();
    }

    Pool pool(List<HouseholdRun> members, Household sum, SimulationSetup setup, List<StepController> lockstep) {
        Pool pool = new Pool(members, sum, setup);
        add(
                pool,
                setup,
                setup.coupling(members.stream().map(run -> run.household).toList()),
                lockstep,
                householdsAhead);
        return pool;
    }

    /** Adds what a control does between steps, which comes before the households in each. */
    Optional<StepController> operator(
            Control control, List<HouseholdRun> households, SimulationSetup setup, List<StepController> lockstep) {
        GridCoupling coupling = households.stream()
                .map(run -> control.coupling(run.household))
                .reduce(GridCoupling.INDEPENDENT, GridCoupling::and);
        Optional<StepController> operator = control.stepController(households);
        operator.ifPresent(controller -> add(controller, setup, coupling, lockstep, operatorsAhead));
        return operator;
    }

    private void add(
            StepController controller,
            SimulationSetup setup,
            GridCoupling coupling,
            List<StepController> lockstep,
            List<StepController> ahead) {
        all.add(controller);
        (needsLockstep(setup, coupling) ? lockstep : ahead).add(controller);
    }

    InputRows rows() {
        return rows;
    }

    void advance(Block block) {
        advance(householdsAhead(false), block);
        remoteIndependent.advance(block, 0, block.steps());
        advance(operatorsAhead, block);
        advance(householdsAhead(true), block);
        remoteAhead.advance(block, 0, block.steps());
        workers.forEach(operatorsAhead.size(), i -> operatorsAhead.get(i).revise(block));
    }

    private void advance(List<StepController> ahead, Block block) {
        workers.forEachInRuns(ahead.size(), i -> ahead.get(i).advance(block, 0, block.steps()));
    }

    private List<StepController> householdsAhead(boolean awaitingOperator) {
        return householdsAhead.stream()
                .filter(each -> each.awaitsOperator() == awaitingOperator)
                .toList();
    }

    boolean needWholeHours() {
        return operatorsAhead.stream().anyMatch(StepController::needsWholeHours);
    }

    void settle(Block block) {
        workers.forEachInRuns(all.size(), i -> all.get(i).settle(block));
    }

    @Override
    public void close() {
        all.forEach(StepController::close);
    }
}
