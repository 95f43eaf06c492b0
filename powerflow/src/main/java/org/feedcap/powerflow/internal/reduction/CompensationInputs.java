package org.feedcap.powerflow.internal.reduction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.feedcap.powerflow.internal.network.Branch;
import org.feedcap.powerflow.internal.network.Network;
import org.feedcap.powerflow.internal.network.NoLoadSolution;
import org.feedcap.powerflow.internal.network.Nodes;
import org.feedcap.powerflow.internal.network.Phasors;
import org.feedcap.powerflow.internal.switching.Compensation;

/**
 * Gives a network inputs that stand for other positions of its taps and capacitors, so that one reduction serves all.
 *
 * <p>Moving a tap from t0 to t divides a winding's voltages by t / t0, and its currents too. With the factor {@code t0 / t
 * - 1}, that is a voltage in series with each phase, of that share of the phase's own, and a current beside it, of that
 * share of its current. Opening a capacitor is such a current alone, with a factor of -1.
 *
 * <p>Each input is one more conductor of the branch, at a node beyond the network's. Its "voltage" is the input, and the
 * "current" into it is what the input follows. So whatever reads the branch's currents gets the true ones.
 */
public final class CompensationInputs {
    /** A tap's usual distance from where it was reduced. */
    private static final double USUAL_FACTOR = 0.05;

    private static final int NO_CONDUCTOR = -1;

    /**
     * @param element the row of the position that it depends on
     * @param usualSize in volts or amperes
     */
    record Input(Branch branch, int conductor, int element, double usualSize) {}

    private final int firstNode;
    private final int ports;
    private final NoLoadSolution asOpened;
    private final List<Input> inputs = new ArrayList<>();

    /** The solution is that at the positions of the reduction, where every capacitor is closed. */
    public CompensationInputs(Network network, NoLoadSolution asOpened) {
        firstNode = network.nodes().count();
        ports = network.ports().size();
        this.asOpened = asOpened;
    }

    /** The branch with its inputs. The tap is on {@code winding}, counted from 1; that is 0 for a capacitor. */
    public Branch extend(Branch branch, int element, int winding) {
        int own = branch.nodes().length;
        int first = Math.max(0, winding - 1) * branch.conductors();
        int[] used = IntStream.range(first, first + branch.conductors())
                .filter(conductor -> isCoupled(branch, conductor))
                .toArray();
        // A winding's or a delta's currents return through its last conductor, and a star capacitor's through earth.
        boolean returns = used.length > 0 && (winding > 0 || own == branch.conductors());
        int back = returns ? used[used.length - 1] : NO_CONDUCTOR;
        int[] phases = returns ? Arrays.copyOf(used, used.length - 1) : used;
        int[] nodes = Arrays.copyOf(branch.nodes(), own + (winding > 0 ? 2 : 1) * phases.length);
        for (int at = own; at < nodes.length; at++) {
            nodes[at] = firstNode + inputs.size() + at - own;
        }
        Phasors admittance = new Phasors(new double[2 * nodes.length * nodes.length]);
        Branch extended =
                new Branch(branch.name(), branch.element(), branch.phases(), branch.conductors(), nodes, admittance);
        fill(extended, branch, phases, back);
        Phasors amps = branch.amps(asOpened.volts());
        for (int at = own; at < nodes.length; at++) {
            int phase = phases[(at - own) % phases.length];
            double volts = asOpened.volts().between(nodes[phase], returns ? nodes[back] : Nodes.EARTH);
            // How many ports lie behind a tap is unknown, so this is between one and all of them.
            double shuntA = winding > 0 ? OutputRows.PROBE_VA * Math.sqrt(ports) / volts : amps.magnitude(phase);
            double usualSize = at < own + phases.length ? shuntA : USUAL_FACTOR * volts;
            inputs.add(new Input(extended, at, element, Double.isFinite(usualSize) && usualSize > 0 ? usualSize : 1));
        }
        return extended;
    }

    /** After the branch's own conductors come the currents beside its phases, then any voltages in series. */
    private static void fill(Branch extended, Branch branch, int[] phases, int back) {
        int own = branch.nodes().length;
        int all = extended.nodes().length;
        for (int into = 0; into < own + phases.length; into++) {
            for (int at = 0; at < all; at++) {
                if (at < own || at >= own + phases.length) {
                    int entry = branch.entry(
                            into < own ? into : phases[into - own], at < own ? at : phases[at - own - phases.length]);
                    System.arraycopy(
                            branch.admittance().parts(),
                            2 * entry,
                            extended.admittance().parts(),
                            2 * extended.entry(into, at),
                            2);
                }
            }
        }
        double[] parts = extended.admittance().parts();
        for (int phase = 0; phase < phases.length; phase++) {
            int beside = own + phase;
            int inSeries = beside + phases.length;
            parts[2 * extended.entry(phases[phase], beside)] = 1;
            if (back != NO_CONDUCTOR) {
                parts[2 * extended.entry(back, beside)] = -1;
            }
            if (inSeries < all) {
                parts[2 * extended.entry(inSeries, phases[phase])] = 1;
                parts[2 * extended.entry(inSeries, back)] = -1;
            }
        }
    }

    /** The fourth conductor of a delta winding is not. */
    private static boolean isCoupled(Branch branch, int conductor) {
        return IntStream.range(0, branch.nodes().length)
                .anyMatch(other ->
                        other != conductor && branch.admittance().magnitude(branch.entry(conductor, other)) > 0);
    }

    /**
     * Takes the network with the extended branches, and otherwise what {@link Reduction} takes.
     *
     * @param taps by element, its tap in this network; NaN for a capacitor
     */
    public Compensation reduce(Network network, NoLoadSolution atOnePu, double sourcePu, double[] taps) {
        Reduction reduction =
                new Reduction(network, withIdleInputs(asOpened), withIdleInputs(atOnePu), sourcePu, inputs);
        return new CompensatedNetwork(
                reduction.result(), inputs.stream().mapToInt(Input::element).toArray(), taps);
    }

    private NoLoadSolution withIdleInputs(NoLoadSolution solution) {
        double[] volts = Arrays.copyOf(solution.volts().parts(), 2 * (firstNode + inputs.size()));
        return new NoLoadSolution(new Phasors(volts), solution.sourceAmps());
    }
}
