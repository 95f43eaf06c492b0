package org.feedcap.simulation.internal.qsts;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.feedcap.controllers.internal.household.InverterLoad;
import org.feedcap.controllers.internal.household.PlantController;
import org.feedcap.controllers.internal.household.PlantSums;
import org.feedcap.controllers.internal.household.Step;
import org.feedcap.controllers.internal.household.StepRows;
import org.feedcap.powerflow.internal.model.Customer;
import org.feedcap.scenario.internal.model.Coordination;
import org.feedcap.scenario.internal.model.StrategySpec;
import org.feedcap.simulation.internal.grid.Connection;
import org.feedcap.simulation.internal.grid.InverterSetpoints;
import org.feedcap.simulation.internal.metering.FmuAudit;
import org.feedcap.simulation.internal.metering.InputMeter;
import org.feedcap.simulation.internal.metering.Meter;
import org.feedcap.simulation.internal.population.Household;
import org.feedcap.simulation.internal.results.CapHours;
import org.feedcap.simulation.internal.results.Energy;
import org.jspecify.annotations.Nullable;

/** One household within a time loop: its rows for the block under way, and its meter. Import is positive. */
public final class HouseholdRun {
    public final Household household;
    public final double[] loadKw;
    public final double[] gridKw;

    /** Empty unless the household is traced or imported. Any other draws just its reactive demand. */
    public final double[] gridKvar;

    /** The PV's profile, before it is sized and clipped. */
    public final double[] pvPerUnit;

    /** Shared: do not write to them. */
    public final double[] buyPrice;

    public final double[] sellPrice;

    public final Meter meter;

    /** Infinite if there is none. */
    final double fixedCapKw;

    /** Null unless an imported FMU decides for the household. */
    @Nullable
    FmuAudit audit;

    private final SimulationSetup setup;
    private final InputRows rows;
    private final double[] loadKvar;
    private final double kvarFactor;
    private final SizedPv sizedPv;
    private final @Nullable HouseholdTrace trace;
    private double[] capKw;
    private boolean controlled;

    /** Null while nobody wants its energies. */
    private @Nullable InputMeter inputMeter;

    private @Nullable InverterSetpoints setpoints;

    HouseholdRun(Household household, SimulationSetup setup, InputRows rows, boolean traced) {
        this.household = household;
        this.setup = setup;
        this.rows = rows;
        meter = Meter.of(household, setup.scenario());
        Household.Pv pv = household.pv();
        loadKw = rows.of(household.load().kw());
        loadKvar = rows.of(household.load().kvar());
        kvarFactor = household.load().kvarFactor();
        pvPerUnit = pv == null ? rows.constant(0) : rows.of(pv.profile());
        sizedPv = new SizedPv(pvPerUnit, pv == null ? 0 : pv.kwPerUnit(), household.pvLimitKw());
        buyPrice = rows.of(setup.buyPrice());
        sellPrice = rows.of(setup.sellPrice());
        fixedCapKw = HouseholdSettings.capKw(household);
        capKw = household.changingCap() instanceof Household.CapSeries series
                ? rows.of(series.limit().kw(household.pvKwp()))
                : rows.constant(fixedCapKw);
        gridKw = rows.newRow();
        trace = traced || household.flexibleCap() != null || InverterControl.hasFunctions(household)
                ? new HouseholdTrace(rows)
                : null;
        gridKvar = trace != null || household.strategy() instanceof StrategySpec.ImportedFmu
                ? rows.newRow()
                : new double[0];
    }

    /**
     * The export limit by step of the block, for a control to write before the household's step. It starts as the fixed
     * cap. Ask once, when the control is made.
     */
    public double[] controlledCapKw() {
        if (setup.coupling(household).isIndependent()) {
            throw new IllegalStateException(
                    household.name() + " is declared independent, so simulations may share it.");
        }
        if (!controlled) {
            controlled = true;
            capKw = capKw.clone();
        }
        return capKw;
    }

    /** The export limit by step of the block; infinite where there is none. Do not write to it. */
    public double[] capKw() {
        return capKw;
    }

    /** Whether a control writes its limit. */
    boolean isControlled() {
        return controlled;
    }

    public SimulationSetup setup() {
        return setup;
    }

    /** The available PV in step {@code t} of the block. */
    public double pvKw(int t) {
        return sizedPv.kw(t);
    }

    /** Until step {@code t} is run, shows the feeder this export from an idle battery. Nothing is metered. */
    public void assumeExport(int t, double exportKw, Step step) {
        measure(t, step);
        double spareKw = step.pvKw - step.loadKw - exportKw;
        step.batteryKw = Math.min(0, spareKw);
        step.lossKw = 0;
        step.curtailedKw = Math.max(0, spareKw);
        step.gridKw = -exportKw;
        gridKw[t] = step.gridKw;
        if (gridKvar.length > 0) {
            gridKvar[t] = step.loadKvar;
        }
        if (setpoints != null) {
            setpoints.takeOutput(t, step, household.dcCoupled());
        }
    }

    /** Whether the sell price of step {@code t} is so low that it exports nothing, whatever its limit. */
    public boolean curtailsByPrice(int t) {
        Household.Pv pv = household.pv();
        return pv != null && sellPrice[t] < pv.curtailBelowPrice();
    }

    /** Gives a finished step of a traced, AC-coupled household another export. Its battery keeps its power. */
    public void reviseExport(int t, double exportKw, Step step) {
        recall(t, step);
        double curtailedKw = Math.max(0, Math.min(step.pvKw, step.curtailedKw - step.gridKw - exportKw));
        step.gridKw += curtailedKw - step.curtailedKw;
        step.curtailedKw = curtailedKw;
        record(t, step);
    }

    /** Of all blocks so far. A pool shares its members' limits, unless they are flexible. */
    CapHours capHours() {
        boolean pooled = setup.scenario().coordination().mode() != Coordination.Mode.INDIVIDUAL;
        return meter.capHours(
                !pooled || household.flexibleCap() != null,
                household.changingCap() != null,
                household.flexibleCap() != null);
    }

    /** Null unless it was asked for, the limit is flexible, or the inverter has functions. */
    public @Nullable HouseholdTrace trace() {
        return trace;
    }

    /** Before the first block. A search reads the energies of few of its candidates. */
    void startMetering() {
        inputMeter = rows.meter(List.of(loadKw, sizedPv), (into, steps) -> into.add(rows.pvKw(sizedPv), loadKw, steps));
    }

    /** Of all blocks so far. */
    public Energy energy() {
        return meter.read(Objects.requireNonNull(inputMeter, "not metered"));
    }

    /** Writes the inputs of step {@code t} of the block. */
    void measure(int t, Step step) {
        step.pvKw = pvKw(t);
        step.loadKw = loadKw[t];
        step.loadKvar = loadKvar[t] * kvarFactor;
        step.capKw = capKw[t];
        step.buyPrice = buyPrice[t];
        step.sellPrice = sellPrice[t];
    }

    /** Takes the whole block. Unless it is traced, only the grid power outlasts this thread's turn to another household. */
    void advanceInRows(PlantController controller, double startEpochS, int count) {
        InputRows.Scratch into = trace == null ? rows.scratch() : trace.rows();
        StepRows steps = new StepRows(
                startEpochS,
                setup.scenario().period().stepS(),
                count,
                rows.pvKw(sizedPv),
                loadKw,
                capKw,
                buyPrice,
                sellPrice,
                into.batteryKw(),
                into.curtailedKw(),
                gridKw,
                into.storedKwh());
        if (trace == null && inputMeter != null) {
            meter.advanceAndAdd(controller, steps);
        } else if (trace == null) {
            controller.advance(steps, new PlantSums());
        } else {
            traceRows(trace, controller, steps);
        }
    }

    private void traceRows(HouseholdTrace into, PlantController controller, StepRows steps) {
        into.recordRows(controller, steps);
        for (int t = 0; t < steps.count(); t++) {
            gridKvar[t] = loadKvar[t] * kvarFactor;
        }
        if (setpoints != null) {
            setpoints.takeOutputs(steps);
        }
    }

    /** Takes the outputs of step {@code t}. A traced household is metered by {@link #settle}, after the power flow. */
    void record(int t, Step step) {
        gridKw[t] = step.gridKw;
        if (gridKvar.length > 0) {
            gridKvar[t] = step.gridKvar;
        }
        if (trace == null) {
            meter.add(step);
        } else {
            trace.record(t, step);
            if (setpoints != null) {
                setpoints.takeOutput(t, step, household.dcCoupled());
            }
        }
    }

    /** In a pool it is not the household's own balance that says how much of its PV the batteries can do without. */
    void spareAtMost(int t, Step step, double kw) {
        if (setpoints != null) {
            setpoints.spareKw[t] =
                    Math.min(kw, household.dcCoupled() ? setpoints.spareKw[t] : InverterLoad.outputKw(step, false));
        }
    }

    /** Once per block, after the power flow: what the inverter gave up is curtailed, and the export is final. */
    void applyInverterResponse(Block block) {
        for (int t = 0; setpoints != null && trace != null && t < block.steps(); t++) {
            gridKw[t] += setpoints.givenUpKw[t];
            gridKvar[t] += setpoints.drawnKvar[t];
            trace.curtailedKw[t] += setpoints.givenUpKw[t];
        }
        meter.addPeaks(block.firstStep(), gridKw, block.steps());
    }

    /** Writes all of step {@code t} of a traced household. */
    void recall(int t, Step step) {
        measure(t, step);
        Objects.requireNonNull(trace).recall(t, step);
        step.gridKw = gridKw[t];
        step.gridKvar = gridKvar[t];
    }

    void settle(Block block) {
        applyInverterResponse(block);
        Step step = new Step();
        for (int t = 0; trace != null && inputMeter != null && t < block.steps(); t++) {
            recall(t, step);
            meter.add(step);
        }
    }

    Connection connectTo(Customer customer) {
        Household.Pv pv = household.pv();
        int plantPort = pv != null && pv.phase() > 0 && customer.plantPorts().size() > 1
                ? customer.plantPorts(pv.phase()).get(0).index()
                : Connection.ALL_PORTS;
        if (InverterControl.hasFunctions(household)) {
            setpoints = new InverterSetpoints(InverterControl.of(household, customer.nominalV()), gridKw.length);
        }
        boolean ownKvar = setpoints != null || household.strategy() instanceof StrategySpec.ImportedFmu;
        return new Connection(
                customer,
                plantPort,
                gridKw,
                ownKvar ? gridKvar : null,
                loadKw,
                loadKvar,
                kvarFactor,
                setpoints,
                loadRows(customer));
    }

    /** The script's own demand stays with each Load. Any other is shared out as the script's is. */
    private List<Connection.LoadRows> loadRows(Customer customer) {
        List<Customer> loads = customer.loads();
        List<Household.Load> parts = household.load().parts();
        return IntStream.range(0, loads.size() > 1 ? loads.size() : 0)
                .mapToObj(i -> parts.isEmpty()
                        ? new Connection.LoadRows(
                                loads.get(i).ports(),
                                loadKw,
                                customer.demandShare(i),
                                loadKvar,
                                customer.demandShare(i) * kvarFactor)
                        : new Connection.LoadRows(
                                loads.get(i).ports(),
                                rows.of(parts.get(i).kw()),
                                1,
                                rows.of(parts.get(i).kvar()),
                                1))
                .toList();
    }
}
