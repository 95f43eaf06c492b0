package org.feedcap.study.internal.simulation;

import java.util.List;
import java.util.Objects;
import org.feedcap.controllers.internal.household.InverterLoad;
import org.feedcap.controllers.internal.household.Step;
import org.feedcap.controllers.internal.household.Steps;
import org.feedcap.dss.internal.Customer;
import org.feedcap.dss.internal.Port;
import org.feedcap.study.internal.casefile.StrategySpec;
import org.feedcap.study.internal.grid.Connection;
import org.feedcap.study.internal.grid.Support;
import org.feedcap.study.internal.homes.Home;
import org.feedcap.study.internal.metrics.Audit;
import org.feedcap.study.internal.metrics.Energy;
import org.feedcap.study.internal.metrics.Meter;
import org.jspecify.annotations.Nullable;

/** One home within a pass: its rows for the block under way, and its meter. Import is positive. */
public final class HomeRun {
    public final Home home;
    public final double[] loadKw;
    public final double[] gridKw;

    /** Empty unless the home is traced or foreign. Any other passes its reactive demand on as it is. */
    public final double[] gridKvar;

    /** The PV's profile, before it is sized and clipped. */
    public final double[] pvPerUnit;

    final Meter meter = new Meter();

    /** Infinite if there is none. */
    final double fixedCapKw;

    /** Null unless a foreign FMU decides for the home. */
    @Nullable
    Audit audit;

    private final Setup setup;
    private final InputRows rows;
    private final double[] loadKvar;
    private final double kvarFactor;
    private final double pvKwPerUnit;
    private final double pvLimitKw;
    private final double[] buyPrice;
    private final double[] sellPrice;
    private final @Nullable Trace trace;
    private double[] capKw;
    private @Nullable Support support;

    HomeRun(Home home, Setup setup, InputRows rows, boolean traced) {
        this.home = home;
        this.setup = setup;
        this.rows = rows;
        Home.Pv pv = home.pv();
        loadKw = rows.of(home.load().kw());
        loadKvar = rows.of(home.load().kvar());
        kvarFactor = home.load().kvarFactor();
        pvPerUnit = pv == null ? rows.constant(0) : rows.of(pv.profile());
        pvKwPerUnit = pv == null ? 0 : pv.kwPerUnit();
        pvLimitKw = home.pvLimitKw();
        buyPrice = rows.of(setup.buyPrice());
        sellPrice = rows.of(setup.sellPrice());
        fixedCapKw = HomeSettings.capKw(home);
        capKw = rows.constant(fixedCapKw);
        gridKw = rows.newRow();
        trace = traced || Inverters.supports(home) ? new Trace(rows) : null;
        gridKvar = trace != null || home.strategy() instanceof StrategySpec.ForeignFmu ? rows.newRow() : new double[0];
    }

    /**
     * The export limit by step of the block, for a control to write before the household's step. It starts as the fixed
     * cap. Ask once, when the control is made.
     */
    public double[] controlledCapKw() {
        if (setup.coupling(home).isIndependent()) {
            throw new IllegalStateException(home.name() + " is declared independent, so simulations may share it.");
        }
        if (capKw == rows.constant(fixedCapKw)) {
            capKw = capKw.clone();
        }
        return capKw;
    }

    /** Null unless it was asked for, or the inverter has functions. */
    public @Nullable Trace trace() {
        return trace;
    }

    /** Of all blocks so far. */
    public Energy energy() {
        return meter.read(
                setup.scenario().period().stepH(), setup.scenario().tariff().peakPerKw());
    }

    /** Writes the inputs of step {@code t} of the block. */
    void measure(int t, Step step) {
        double pvKw = pvPerUnit[t] * pvKwPerUnit;
        step.pvKw = pvKw < pvLimitKw ? pvKw : pvLimitKw;
        step.loadKw = loadKw[t];
        step.loadKvar = loadKvar[t] * kvarFactor;
        step.capKw = capKw[t];
        step.buyPrice = buyPrice[t];
        step.sellPrice = sellPrice[t];
    }

    /** The inputs of the block's first steps. Only the grid power outlasts this thread's turn to another home. */
    Steps measure(double startEpochS, int count) {
        InputRows.Scratch scratch = rows.scratch();
        double[] pvKw = scratch.pvKw();
        for (int t = 0; t < count; t++) {
            pvKw[t] = Math.min(pvPerUnit[t] * pvKwPerUnit, pvLimitKw);
        }
        int lengthS = setup.scenario().period().stepS();
        return new Steps(
                startEpochS,
                lengthS,
                count,
                pvKw,
                loadKw,
                capKw,
                buyPrice,
                sellPrice,
                scratch.batteryKw(),
                scratch.curtailedKw(),
                gridKw);
    }

    /** Takes the outputs of step {@code t}. A traced home is metered by {@link #settle}, after the power flow. */
    void record(int t, Step step) {
        gridKw[t] = step.gridKw;
        if (gridKvar.length > 0) {
            gridKvar[t] = step.gridKvar;
        }
        if (trace == null) {
            meter.add(step);
        } else {
            trace.record(t, step);
            if (support != null) {
                offer(support, t, step);
            }
        }
    }

    private void offer(Support to, int t, Step step) {
        to.outputKw[t] = InverterLoad.isOn(step, home.dcCoupled()) ? InverterLoad.outputKw(step, home.dcCoupled()) : -1;
        to.spareKw[t] = InverterLoad.spareKw(step, home.dcCoupled());
        to.givenUpKw[t] = 0;
        to.drawnKvar[t] = 0;
    }

    /** In a pool it is not the home's own balance that says how much of its PV the batteries can do without. */
    void spareAtMost(int t, Step step, double kw) {
        if (support != null) {
            support.spareKw[t] =
                    Math.min(kw, home.dcCoupled() ? support.spareKw[t] : InverterLoad.outputKw(step, false));
        }
    }

    /** Once per block, after the power flow: what the inverter gave up is curtailed. */
    void takeInverterAnswers(Block block) {
        for (int t = 0; support != null && trace != null && t < block.steps(); t++) {
            gridKw[t] += support.givenUpKw[t];
            gridKvar[t] += support.drawnKvar[t];
            trace.curtailedKw[t] += support.givenUpKw[t];
        }
    }

    /** Writes all of step {@code t} of a traced home. */
    void recall(int t, Step step) {
        measure(t, step);
        Objects.requireNonNull(trace).recall(t, step);
        step.gridKw = gridKw[t];
        step.gridKvar = gridKvar[t];
    }

    void settle(Block block) {
        takeInverterAnswers(block);
        Step step = new Step();
        for (int t = 0; trace != null && t < block.steps(); t++) {
            recall(t, step);
            meter.add(step);
        }
    }

    /** A single-phase home keeps its own phase, whatever its PV asks for. */
    Connection connectTo(Customer customer) {
        Home.Pv pv = home.pv();
        List<Port> ports = customer.ports();
        int plantPort = Connection.ALL_PORTS;
        if (pv != null && pv.phase() > 0 && ports.size() > 1) {
            plantPort = ports.stream()
                    .filter(port -> port.phase().equals(Integer.toString(pv.phase())))
                    .findFirst()
                    .orElse(ports.get((pv.phase() - 1) % ports.size()))
                    .index();
        }
        if (Inverters.supports(home)) {
            support = new Support(Inverters.of(home, customer.nominalV()), gridKw.length);
        }
        boolean ownKvar = support != null || home.strategy() instanceof StrategySpec.ForeignFmu;
        return new Connection(
                customer, plantPort, gridKw, ownKvar ? gridKvar : null, loadKw, loadKvar, kvarFactor, support);
    }
}
