package org.feedcap.simulation.internal.flexible;

import java.util.Arrays;
import java.util.BitSet;
import org.feedcap.controllers.internal.household.Step;
import org.feedcap.scenario.internal.model.FeedInCap;
import org.feedcap.scenario.internal.model.StrategySpec;
import org.feedcap.simulation.internal.grid.InverterSetpoints;
import org.feedcap.simulation.internal.grid.TrialFlow;
import org.feedcap.simulation.internal.population.Household;
import org.feedcap.simulation.internal.qsts.HouseholdRun;
import org.feedcap.simulation.internal.qsts.HouseholdTrace;

/**
 * A household as the operator pictures it: one with a flexible limit, or one whose powers are not known yet when the
 * limits are set, as in a pool.
 */
final class TrialPlant {
    private static final double LEVEL_SHARE = 0.01;
    private static final double EQUAL_LEVEL_KW = 0.1;
    private static final double TOLERANCE_KW = 1e-9;

    final int customer;
    final HouseholdRun run;
    final boolean flexible;

    /** What each level adds to its limit. */
    final double levelKw;

    private final double kva;

    /** What its battery may export under a flexible limit, and the most that PV and battery can together. */
    private final double batteryExportKw;

    private final double mostKw;
    private final double floorKw;
    private final boolean lockstep;
    private final boolean envelope;
    private final double[] capKw;

    /** By step, its net export if the limit on trial does not hold it back. */
    private final double[] offeredKw;

    /** By step, what its limit may not rise above. */
    private final double[] ceilingKw;

    private final double[] plantKw = new double[TrialFlow.COLUMNS];
    private final Step scratch = new Step();
    private boolean limited;
    private boolean stepped;

    TrialPlant(int customer, HouseholdRun run) {
        this.customer = customer;
        this.run = run;
        Household.Pv pv = run.household.pv();
        FeedInCap.Flexible rule = run.household.flexibleCap();
        flexible = rule != null;
        kva = pv == null ? 0 : pv.kva();
        batteryExportKw = flexible ? run.household.batteryExportKw() : 0;
        mostKw = run.household.dcCoupled() ? kva : kva + batteryExportKw;
        levelKw = rule != null && rule.allocation() == FeedInCap.Flexible.Allocation.EQUAL
                ? EQUAL_LEVEL_KW
                : LEVEL_SHARE * run.household.pvKwp();
        floorKw = rule == null ? 0 : rule.floor().kw(run.household.pvKwp());
        envelope = rule != null && rule.mode() == FeedInCap.Flexible.Mode.ENVELOPE;
        lockstep = run.setup().coupling(run.household).needsLockstep();
        capKw = flexible ? run.controlledCapKw() : run.capKw();
        offeredKw = new double[capKw.length];
        ceilingKw = new double[capKw.length];
    }

    /** The level at which it can export all. */
    int highestLevel() {
        return (int) Math.ceil(mostKw / levelKw - TOLERANCE_KW);
    }

    boolean hasFloor() {
        return floorKw > 0;
    }

    /**
     * Before its step, it has no flexible limit yet. Its battery is idle, or exports all it can if it may: what a battery
     * has exported cannot be curtailed afterwards.
     */
    void expect(int steps) {
        limited = flexible;
        stepped = false;
        Arrays.fill(ceilingKw, Double.POSITIVE_INFINITY);
        if (flexible) {
            Arrays.fill(capKw, Double.POSITIVE_INFINITY);
        }
        for (int t = 0; t < steps; t++) {
            double surplusKw = Math.min(run.pvKw(t) + batteryExportKw, mostKw) - run.loadKw[t];
            offeredKw[t] = flexible ? surplusKw : Math.min(surplusKw, capKw[t]);
        }
    }

    /**
     * After its step; marks the steps in which it did not do as expected. Only our own AC plant is known to curtail for
     * the limit alone. So a DC-coupled plant's limit can only fall, and an imported FMU keeps the one that it was given.
     */
    void observe(int steps, BitSet unexpected) {
        HouseholdTrace trace = run.trace();
        stepped = !lockstep;
        limited = flexible && stepped && run.household.strategy() instanceof StrategySpec.BuiltIn;
        boolean mayRise = limited && !run.household.dcCoupled();
        if (!mayRise) {
            System.arraycopy(capKw, 0, ceilingKw, 0, steps);
        }
        for (int t = 0; t < steps; t++) {
            double expectedKw = Math.min(offeredKw[t], ceilingKw[t]);
            double heldBackKw = mayRise && trace != null && !run.curtailsByPrice(t) ? trace.curtailedKw[t] : 0;
            offeredKw[t] = !stepped ? expectedKw : heldBackKw - run.gridKw[t];
            if (Math.abs(offeredKw[t] - expectedKw) > TOLERANCE_KW) {
                unexpected.set(t);
            }
        }
    }

    /** Writes what it is expected to do into the run's own rows, unless those hold what it did. */
    void showExpected(int steps) {
        for (int t = 0; !stepped && t < steps; t++) {
            run.assumeExport(t, Math.min(offeredKw[t], capKw[t]), scratch);
        }
    }

    /** Marks the steps in which a limit could hold it back. */
    void markExport(int steps, boolean usesAll, BitSet exporting) {
        for (int t = 0; limited && t < steps; t++) {
            if (usesAll || offeredKw[t] > 0) {
                exporting.set(t);
            }
        }
    }

    private double limitKw(int level) {
        return Math.max(floorKw, Math.min(mostKw, level * levelKw));
    }

    /** What its battery alone has exported in a step, within the limit that it was given. No later limit is lower. */
    private double committedKw(int t) {
        HouseholdTrace trace = run.trace();
        return stepped && batteryExportKw > 0 && trace != null
                ? Math.max(0, Math.min(capKw[t], -trace.batteryKw[t] - trace.lossKw[t] - run.loadKw[t]))
                : 0;
    }

    /** Adds its plant to the selected steps, each at its level. With {@code usesAll} it exports all that a flexible limit allows. */
    void feed(TrialFlow flow, int[] steps, int[] levels, boolean usesAll) {
        for (int column = 0; column < steps.length; column++) {
            double limitKw = levels[column] == LevelSearch.NO_EXPORT ? 0 : limitKw(levels[column]);
            limitKw = Math.max(limitKw, committedKw(steps[column]));
            double exportKw =
                    usesAll && flexible ? Math.min(mostKw, ceilingKw[steps[column]]) : offeredKw[steps[column]];
            plantKw[column] = (limited && limitKw < exportKw ? limitKw : exportKw) + run.loadKw[steps[column]];
        }
        flow.feed(customer, plantKw);
        InverterSetpoints setpoints = flow.setpoints(customer);
        for (int column = 0; setpoints != null && column < steps.length; column++) {
            writeOutput(setpoints, steps[column], plantKw[column]);
        }
    }

    /** Whether its battery is still to decide on an export that no later limit can take back. */
    boolean mayCommit() {
        return limited && !stepped && batteryExportKw > 0;
    }

    /** As {@link #feed}, with its PV cut down to its demand. Its battery is idle, or commits all that the limit allows. */
    void feedWithoutSurplus(TrialFlow flow, int[] steps, int[] levels, boolean commits) {
        InverterSetpoints setpoints = flow.setpoints(customer);
        for (int column = 0; column < steps.length; column++) {
            int t = steps[column];
            double limitKw = levels[column] == LevelSearch.NO_EXPORT ? 0 : limitKw(levels[column]);
            double ownUseKw = Math.min(run.pvKw(t), run.loadKw[t]);
            // A battery takes only the room that the PV leaves below the limit.
            double batteryKw = commits ? Math.min(batteryExportKw, limitKw + run.loadKw[t] - run.pvKw(t)) : 0;
            plantKw[column] = Math.max(ownUseKw, batteryKw);
            if (setpoints != null) {
                writeOutput(setpoints, t, ownUseKw);
            }
        }
        flow.feed(customer, plantKw);
    }

    private void writeOutput(InverterSetpoints setpoints, int t, double deliveredKw) {
        HouseholdTrace trace = run.trace();
        double batteryKw = stepped && trace != null && !run.household.dcCoupled() ? trace.batteryKw[t] : 0;
        // The curves do not act on a battery's own inverter.
        double highestKw = batteryExportKw > 0 && !run.household.dcCoupled() ? run.pvKw(t) : kva;
        double outputKw = Math.max(0, Math.min(highestKw, deliveredKw + batteryKw));
        setpoints.outputKw[t] = outputKw > TOLERANCE_KW || run.pvKw(t) > 0 ? outputKw : -1;
        setpoints.spareKw[t] = batteryKw > 0 ? Math.max(0, Math.min(outputKw, deliveredKw - run.loadKw[t])) : outputKw;
    }

    /** Sets its limit in a step. On demand, there is none while the level is {@code unrestricted}. */
    void setLimit(int t, int level, boolean unrestricted) {
        if (!limited) {
            return;
        }
        double limitKw = unrestricted && !envelope
                ? Double.POSITIVE_INFINITY
                : Math.max(limitKw(Math.max(0, level)), committedKw(t));
        limitKw = Math.min(limitKw, ceilingKw[t]);
        boolean changes = stepped && Math.min(limitKw, offeredKw[t]) != Math.min(capKw[t], offeredKw[t]);
        capKw[t] = limitKw;
        if (changes) {
            run.reviseExport(t, Math.min(limitKw, offeredKw[t]), scratch);
        }
    }
}
