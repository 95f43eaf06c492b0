package org.feedcap.simulation.internal.qsts;

import java.util.List;
import org.feedcap.controllers.internal.household.HouseholdController;
import org.feedcap.controllers.internal.household.Step;
import org.feedcap.powerflow.internal.model.GridCoupling;
import org.feedcap.simulation.internal.metering.InputMeter;
import org.feedcap.simulation.internal.metering.Meter;
import org.feedcap.simulation.internal.population.Household;
import org.feedcap.simulation.internal.results.Energy;

/**
 * Households under one controller, which sees their sum. Its battery power is shared out by capacity, so that all
 * batteries are equally full, or goes to the central battery. Curtailment is shared out by the PV available.
 */
final class Pool implements StepController {
    static final GridCoupling COUPLING = GridCoupling.OTHER_HOUSEHOLDS;

    private final List<HouseholdRun> members;
    private final double[] batteryShares;
    private final HouseholdController controller;
    private final SimulationSetup setup;
    private final double fixedCapKw;
    private final boolean anyFlexible;
    private final boolean exportsUnderFlexibleLimits;
    private final boolean dcCoupled;
    private final Meter meter;
    private final InputMeter inputMeter = new InputMeter();
    private final double[] gridKw;
    private final Step whole = new Step();
    private final Step[] parts;

    /** All members must be traced. */
    Pool(List<HouseholdRun> members, Household sum, SimulationSetup setup) {
        this.members = members;
        this.setup = setup;
        fixedCapKw = HouseholdSettings.capKw(sum);
        anyFlexible = members.stream().anyMatch(member -> member.household.flexibleCap() != null);
        exportsUnderFlexibleLimits = anyFlexible && sum.batteryExportKw() > 0;
        dcCoupled = sum.dcCoupled();
        meter = Meter.of(sum, setup.scenario());
        gridKw = new double[members.get(0).gridKw.length];
        controller = setup.householdControl().create(sum, setup);
        batteryShares = members.stream()
                .mapToDouble(member -> sum.batteryKwh() > 0 ? member.household.batteryKwh() / sum.batteryKwh() : 0)
                .toArray();
        parts = members.stream().map(member -> new Step()).toArray(Step[]::new);
        whole.lengthS = setup.scenario().period().stepS();
    }

    /** At the pool's boundary: what one member takes from another is neither import nor export. */
    Energy energy() {
        return meter.read(inputMeter);
    }

    @Override
    public boolean awaitsOperator() {
        return members.stream().anyMatch(HouseholdRun::isControlled);
    }

    @Override
    public void advance(Block block, int from, int to) {
        for (int t = from; t < to; t++) {
            for (int m = 0; m < parts.length; m++) {
                members.get(m).measure(t, parts[m]);
            }
            addUpInputs();
            whole.capKw = exportsUnderFlexibleLimits ? Math.min(capKw(), exportWithinOwnLimitsKw()) : capKw();
            whole.epochS = (double) setup.scenario().period().epochS(block.firstStep() + t);
            controller.advance(whole);
            for (int m = 0; m < parts.length; m++) {
                shareOut(parts[m], batteryShares[m]);
            }
            if (anyFlexible) {
                curtailAtOwnLimits();
            }
            for (int m = 0; m < parts.length; m++) {
                members.get(m).record(t, parts[m]);
                members.get(m).spareAtMost(t, parts[m], spareKw(parts[m]));
            }
        }
    }

    private void addUpInputs() {
        double pvKw = 0;
        double loadKw = 0;
        for (Step part : parts) {
            pvKw += part.pvKw;
            loadKw += part.loadKw;
        }
        whole.pvKw = pvKw;
        whole.loadKw = loadKw;
        whole.buyPrice = parts[0].buyPrice;
        whole.sellPrice = parts[0].sellPrice;
    }

    /** The sum of the households' limits. While no control moves them, it is the one that the pool was made with. */
    private double capKw() {
        double sumKw = 0;
        boolean moved = false;
        for (int m = 0; m < parts.length; m++) {
            if (members.get(m).household.sharesCap()) {
                sumKw += parts[m].capKw;
                moved |= parts[m].capKw != members.get(m).fixedCapKw;
            }
        }
        return moved ? sumKw : fixedCapKw;
    }

    /** The pool's export once its batteries, each with its share, have brought the first household to its own limit. */
    private double exportWithinOwnLimitsKw() {
        double dischargeKw = Double.POSITIVE_INFINITY;
        for (int m = 0; m < parts.length; m++) {
            if (batteryShares[m] > 0 && members.get(m).household.flexibleCap() != null) {
                double roomKw = parts[m].capKw - (parts[m].pvKw - parts[m].loadKw);
                dischargeKw = Math.min(dischargeKw, Math.max(0, roomKw) / batteryShares[m]);
            }
        }
        return Math.max(0, whole.pvKw - whole.loadKw + dischargeKw);
    }

    private void shareOut(Step part, double batteryShare) {
        double pvShare = whole.pvKw > 0 ? part.pvKw / whole.pvKw : 0;
        part.batteryKw = whole.batteryKw * batteryShare;
        part.storedKwh = whole.storedKwh * batteryShare;
        part.curtailedKw = whole.curtailedKw * pvShare;
        part.lossKw = dcCoupled ? conversionLossKw(part) : whole.lossKw * batteryShare;
        part.gridKw = part.loadKw - part.pvKw + part.batteryKw + part.curtailedKw + part.lossKw;
        part.gridKvar = part.loadKvar;
    }

    /** Conversion losses arise where the power flows through. */
    private double conversionLossKw(Step part) {
        double throughKw = whole.pvKw + Math.abs(whole.batteryKw);
        return whole.lossKw == 0 || throughKw == 0
                ? 0
                : whole.lossKw * (part.pvKw + Math.abs(part.batteryKw)) / throughKw;
    }

    /**
     * A flexible limit protects the feeder at the household's own connection, so there it must hold. What the pool
     * curtails beyond that is shared out by the PV that is left.
     */
    private void curtailAtOwnLimits() {
        double ownKw = 0;
        for (int m = 0; m < parts.length; m++) {
            Step part = parts[m];
            part.gridKw -= part.curtailedKw;
            part.curtailedKw = members.get(m).household.flexibleCap() == null
                    ? 0
                    : Math.max(0, Math.min(part.pvKw, -part.gridKw - part.capKw));
            ownKw += part.curtailedKw;
        }
        double restShare = whole.curtailedKw > ownKw && whole.pvKw > ownKw
                ? (whole.curtailedKw - ownKw) / (whole.pvKw - ownKw)
                : 0;
        for (Step part : parts) {
            part.curtailedKw += restShare * (part.pvKw - part.curtailedKw);
            part.gridKw += part.curtailedKw;
        }
    }

    /** While the batteries charge, the inverters may together give up no more than the pool exports. */
    private double spareKw(Step part) {
        return whole.batteryKw > 0 && whole.pvKw > 0
                ? Math.max(0, -whole.gridKw) * part.pvKw / whole.pvKw
                : Double.POSITIVE_INFINITY;
    }

    @Override
    public void settle(Block block) {
        members.forEach(member -> member.applyInverterResponse(block));
        for (int t = 0; t < block.steps(); t++) {
            whole.batteryKw = 0;
            whole.curtailedKw = 0;
            whole.lossKw = 0;
            whole.gridKw = 0;
            whole.storedKwh = 0;
            for (int m = 0; m < parts.length; m++) {
                Step part = parts[m];
                members.get(m).recall(t, part);
                members.get(m).meter.add(part);
                whole.batteryKw += part.batteryKw;
                whole.curtailedKw += part.curtailedKw;
                whole.lossKw += part.lossKw;
                whole.gridKw += part.gridKw;
                whole.storedKwh += part.storedKwh;
            }
            addUpInputs();
            inputMeter.add(whole.pvKw, whole.loadKw);
            meter.add(whole);
            gridKw[t] = whole.gridKw;
        }
        meter.addPeaks(block.firstStep(), gridKw, block.steps());
    }

    @Override
    public void close() {
        controller.close();
    }
}
