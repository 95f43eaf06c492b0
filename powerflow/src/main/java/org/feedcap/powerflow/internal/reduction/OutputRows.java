package org.feedcap.powerflow.internal.reduction;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.feedcap.powerflow.internal.model.ReducedNetwork;
import org.feedcap.powerflow.internal.network.Branch;
import org.feedcap.powerflow.internal.network.MonitoredBranch;
import org.feedcap.powerflow.internal.network.Network;
import org.feedcap.powerflow.internal.network.NoLoadSolution;
import org.feedcap.powerflow.internal.network.NodePair;
import org.feedcap.powerflow.internal.network.Phasors;
import org.feedcap.powerflow.internal.network.ThreePhaseBus;

/** Writes each voltage and current that is asked for as a row: its no-load value plus the change that ports cause. */
final class OutputRows {
    /** The share of a current or a sequence voltage's change that may be lost. Outputs do not feed back. */
    private static final double OUTPUT_ERROR = 2e-5;

    /** A line that carries next to nothing in the probes is treated as if it carried this share of its rating. */
    private static final double LEAST_LOADING = 0.01;

    static final double PROBE_VA = 1000;

    /** Of the usual size of a compensation's input, which is a small share of what it follows. */
    private static final double FOLLOWED_ERROR = 1e-5;

    final ExactRows rows = new ExactRows();
    private final Network network;
    private final NoLoadSolution asOpened;
    private final NoLoadSolution atOnePu;
    private final double sourcePu;
    private final VoltageRows voltages;

    OutputRows(
            Network network,
            NoLoadSolution asOpened,
            NoLoadSolution atOnePu,
            double sourcePu,
            List<CompensationInputs.Input> compensation) {
        this.network = network;
        this.asOpened = asOpened;
        this.atOnePu = atOnePu;
        this.sourcePu = sourcePu;
        Random random = new Random(1);
        network.ports().forEach(port -> rows.addInput(probeCurrents(port, random)));
        while (rows.count() < ReducedNetwork.inputRows(network.ports().size())) {
            rows.addEssentialInput();
        }
        for (CompensationInputs.Input input : compensation) {
            rows.addInput(random.doubles(2 * ExactRows.PROBES, -input.usualSize(), input.usualSize())
                    .toArray());
        }
        voltages = Elimination.run(network, rows, compensation.size());
    }

    /** The voltage or current to which an input of the compensation is proportional. */
    int followed(CompensationInputs.Input input) {
        WeightedSum overNodes = currentInto(input.branch(), input.conductor());
        double negligible = FOLLOWED_ERROR * input.usualSize();
        WeightedSum change = voltages.rewritten(change(overNodes), negligible, 0);
        return rows.add(withNoLoad(change, overNodes, negligible), ExactRows.PRECISION * input.usualSize());
    }

    int noLoadVolts(NodePair port) {
        WeightedSum across = across(port);
        return rows.add(withNoLoad(new WeightedSum(), across, ExactRows.PRECISION * noLoadSize(across)), 0);
    }

    int volts(NodePair port) {
        return voltage(across(port), ExactRows.PRECISION, false);
    }

    /** Three times the positive-sequence voltage, or the negative-sequence one. */
    int sequenceVolts(ThreePhaseBus bus, boolean positive) {
        double turnIm = positive ? ThreePhaseBus.TURN_IM : -ThreePhaseBus.TURN_IM;
        return voltage(
                new WeightedSum().add(bus.a(), 1, 0).add(bus.b(), -0.5, turnIm).add(bus.c(), -0.5, -turnIm),
                OUTPUT_ERROR,
                true);
    }

    /** By conductor, the row of its current; -1 for one that is not monitored. */
    int[] amps(MonitoredBranch monitored) {
        double[] ratedA = monitored.ratedA();
        WeightedSum[] overNodes = new WeightedSum[ratedA.length];
        double loading = LEAST_LOADING;
        for (int conductor = 0; conductor < ratedA.length; conductor++) {
            if (ratedA[conductor] > 0) {
                overNodes[conductor] = currentInto(monitored.branch(), conductor);
                if (monitored.inDelta()) {
                    overNodes[conductor].add(currentInto(monitored.branch(), monitored.nextPhase(conductor)), -1, 0);
                }
                loading = Math.max(loading, rows.size(change(overNodes[conductor])) / ratedA[conductor]);
            }
        }
        int[] added = new int[ratedA.length];
        for (int conductor = 0; conductor < ratedA.length; conductor++) {
            added[conductor] = -1;
            if (ratedA[conductor] > 0) {
                double negligibleA = OUTPUT_ERROR * loading * ratedA[conductor];
                WeightedSum change = voltages.rewritten(change(overNodes[conductor]), negligibleA, 0);
                WeightedSum amps = withNoLoad(change, overNodes[conductor], OUTPUT_ERROR * ratedA[conductor]);
                added[conductor] = rows.add(amps, negligibleA);
            }
        }
        return added;
    }

    /** For each conductor of the sources that is not earthed, the rows of its voltage and of the current it feeds. */
    List<int[]> supply() {
        List<int[]> pairs = new ArrayList<>();
        List<Branch> sources = network.sources();
        for (int index = 0; index < sources.size(); index++) {
            Branch source = sources.get(index);
            for (int conductor = 0; conductor < source.nodes().length; conductor++) {
                int node = source.nodes()[conductor];
                if (node != 0) {
                    WeightedSum change = change(currentInto(source, conductor));
                    double negligibleA = ExactRows.PRECISION * rows.size(change);
                    WeightedSum into = voltages.rewritten(change, negligibleA, 0);
                    WeightedSum own = new WeightedSum().add(conductor, 1, 0);
                    addNoLoad(
                            into,
                            own,
                            asOpened.sourceAmps().get(index),
                            atOnePu.sourceAmps().get(index),
                            negligibleA);
                    int fed = rows.add(new WeightedSum().add(into, -1, 0), negligibleA);
                    pairs.add(new int[] {volts(new NodePair(node, 0)), fed});
                }
            }
        }
        return pairs;
    }

    /** The rows before this one are inputs and currents. */
    int firstVoltageRow() {
        return voltages.firstRow();
    }

    /** Two probes have all ports pull the same way, as at noon; in the others they differ at random. */
    private double[] probeCurrents(NodePair port, Random random) {
        double[] volts = value(across(port), asOpened.volts());
        double scale = PROBE_VA / (volts[0] * volts[0] + volts[1] * volts[1]);
        double[] currents = new double[2 * ExactRows.PROBES];
        for (int probe = 0; probe < ExactRows.PROBES; probe++) {
            double active = (probe < 2 ? 0.5 : -0.5) + random.nextDouble();
            double reactive = random.nextDouble() - 0.5;
            currents[2 * probe] = scale * (active * volts[0] + reactive * volts[1]);
            currents[2 * probe + 1] = scale * (active * volts[1] - reactive * volts[0]);
        }
        return currents;
    }

    private int voltage(WeightedSum overNodes, double error, boolean rewrite) {
        WeightedSum change = change(overNodes);
        double negligibleV = error * rows.size(change);
        WeightedSum sum = rewrite ? voltages.rewritten(change, negligibleV, 1) : change;
        double negligibleNoLoadV = ExactRows.PRECISION * noLoadSize(overNodes);
        return rows.add(withNoLoad(sum, overNodes, negligibleNoLoadV), negligibleV);
    }

    private static WeightedSum across(NodePair port) {
        return new WeightedSum().add(port.phase(), 1, 0).add(port.neutral(), -1, 0);
    }

    private static WeightedSum currentInto(Branch branch, int conductor) {
        WeightedSum overNodes = new WeightedSum();
        for (int at = 0; at < branch.nodes().length; at++) {
            int entry = branch.entry(conductor, at);
            overNodes.add(
                    branch.nodes()[at],
                    branch.admittance().re(entry),
                    branch.admittance().im(entry));
        }
        return overNodes;
    }

    /** Turns a sum over nodes into the same sum over the rows of their changes of voltage. */
    private WeightedSum change(WeightedSum overNodes) {
        WeightedSum sum = new WeightedSum();
        for (int term = 0; term < overNodes.size(); term++) {
            sum.add(voltages.rowOf(overNodes.row(term)), overNodes.re(term), overNodes.im(term));
        }
        return sum;
    }

    private double noLoadSize(WeightedSum overNodes) {
        double size = 0;
        for (int term = 0; term < overNodes.size(); term++) {
            size = Math.max(size, atOnePu.volts().magnitude(overNodes.row(term)));
        }
        return size;
    }

    private WeightedSum withNoLoad(WeightedSum change, WeightedSum overNodes, double negligible) {
        addNoLoad(change, overNodes, asOpened.volts(), atOnePu.volts(), negligible);
        return change;
    }

    /** The no-load value follows the sources' common pu. What is left over comes from sources that differ in theirs. */
    private void addNoLoad(WeightedSum into, WeightedSum weights, Phasors opened, Phasors unit, double negligible) {
        int ports = network.ports().size();
        double[] perPu = value(weights, unit);
        double[] rest = value(weights, opened);
        rest[0] -= sourcePu * perPu[0];
        rest[1] -= sourcePu * perPu[1];
        if (Math.hypot(perPu[0], perPu[1]) > negligible) {
            into.add(ReducedNetwork.sourceRow(ports), perPu[0], perPu[1]);
        }
        if (Math.hypot(rest[0], rest[1]) > negligible) {
            into.add(ReducedNetwork.ownPuRow(ports), rest[0], rest[1]);
        }
    }

    private static double[] value(WeightedSum weights, Phasors of) {
        double[] value = new double[2];
        for (int term = 0; term < weights.size(); term++) {
            int at = weights.row(term);
            value[0] += weights.re(term) * of.re(at) - weights.im(term) * of.im(at);
            value[1] += weights.re(term) * of.im(at) + weights.im(term) * of.re(at);
        }
        return value;
    }
}
