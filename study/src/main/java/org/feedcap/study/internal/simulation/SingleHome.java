package org.feedcap.study.internal.simulation;

import org.feedcap.controllers.internal.household.AuditedHousehold;
import org.feedcap.controllers.internal.household.ControlledHousehold;
import org.feedcap.controllers.internal.household.Household;
import org.feedcap.controllers.internal.household.Step;
import org.feedcap.controllers.internal.household.Steps;
import org.feedcap.study.internal.casefile.Period;
import org.feedcap.study.internal.grid.VoltageFeedback;
import org.feedcap.study.internal.metrics.Audit;

/** A home that decides for itself. */
final class SingleHome implements StepController {
    final HomeRun run;

    private final Household household;
    private final Period period;
    private final int customer;
    private double voltagePu = 1;

    SingleHome(HomeRun run, int customer, Setup setup) {
        this.run = run;
        this.customer = customer;
        household = setup.householdControl().create(run.home, setup);
        period = setup.scenario().period();
        if (household instanceof AuditedHousehold) {
            run.audit = new Audit(run.home, period);
        }
    }

    @Override
    public void observe(VoltageFeedback previousStep) {
        voltagePu = previousStep.voltagePu(customer);
    }

    @Override
    public void advance(Block block, int from, int to) {
        double epochS = (double) period.epochS(block.firstStep() + from);
        if (from == 0 && run.trace() == null && household instanceof ControlledHousehold own && own.takesRows()) {
            Steps steps = run.measure(epochS, to);
            own.advance(steps);
            run.meter.add(steps);
        } else {
            advanceInSteps(epochS, from, to);
        }
    }

    private void advanceInSteps(double startEpochS, int from, int to) {
        // Made here so that it lies in this thread's own cache lines.
        Step step = new Step();
        step.lengthS = period.stepS();
        step.voltagePu = voltagePu;
        Audit audit = run.audit;
        double epochS = startEpochS;
        for (int t = from; t < to; t++) {
            step.epochS = epochS;
            run.measure(t, step);
            household.advance(step);
            if (audit != null) {
                audit.check(step, ((AuditedHousehold) household).takeWarning().orElse(null));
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
        household.close();
    }
}
