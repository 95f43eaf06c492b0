package org.feedcap.simulation.internal.qsts;

import org.feedcap.controllers.internal.household.HouseholdController;
import org.feedcap.controllers.internal.household.PlantController;
import org.feedcap.controllers.internal.household.RemoteController;
import org.feedcap.controllers.internal.household.Step;
import org.feedcap.scenario.internal.model.Period;
import org.feedcap.simulation.internal.grid.GridFeedback;
import org.feedcap.simulation.internal.metering.FmuAudit;

/** A household that decides for itself. */
final class SingleHousehold implements StepController {
    final HouseholdRun run;
    final HouseholdController controller;

    private final Period period;
    private final int customer;
    private double voltagePu = 1;

    SingleHousehold(HouseholdRun run, int customer, SimulationSetup setup) {
        this.run = run;
        this.customer = customer;
        controller = setup.householdControl().create(run.household, setup);
        period = setup.scenario().period();
        if (controller instanceof RemoteController) {
            run.audit = new FmuAudit(run.household, period);
        }
    }

    @Override
    public boolean awaitsOperator() {
        return run.isControlled();
    }

    @Override
    public void observe(GridFeedback previousStep) {
        voltagePu = previousStep.voltagePu(customer);
    }

    @Override
    public void advance(Block block, int from, int to) {
        double epochS = (double) period.epochS(block.firstStep() + from);
        if (from == 0 && to == block.steps() && controller instanceof PlantController own && own.takesRows()) {
            run.advanceInRows(own, epochS, to);
        } else {
            advanceInSteps(epochS, from, to);
        }
    }

    /** Hands a remote controller the inputs of the steps that {@link #advance} is to take next. */
    void queue(Block block, int from, int to, RemoteController remote) {
        Step step = newStep();
        step.epochS = (double) period.epochS(block.firstStep() + from);
        for (int t = from; t < to; t++) {
            run.measure(t, step);
            remote.queue(step);
            step.epochS += step.lengthS;
        }
    }

    /** Made for each use, so that it lies in this thread's own cache lines. */
    private Step newStep() {
        Step step = new Step();
        step.lengthS = period.stepS();
        step.voltagePu = voltagePu;
        return step;
    }

    private void advanceInSteps(double startEpochS, int from, int to) {
        Step step = newStep();
        FmuAudit audit = run.audit;
        double epochS = startEpochS;
        for (int t = from; t < to; t++) {
            step.epochS = epochS;
            run.measure(t, step);
            controller.advance(step);
            if (audit != null) {
                audit.check(step, ((RemoteController) controller).takeWarning().orElse(null));
            }
            run.record(t, step);
            epochS += step.lengthS;
        }
    }

    @Override
    public void settle(Block block) {
        run.settle(block);
    }

    @Override
    public void close() {
        controller.close();
    }
}
