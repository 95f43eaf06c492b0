package org.feedcap.powerflow.internal.reduction;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.PriorityQueue;
import org.feedcap.powerflow.internal.model.ReducedNetwork;
import org.feedcap.powerflow.internal.network.Branch;
import org.feedcap.powerflow.internal.network.Network;
import org.feedcap.powerflow.internal.network.NodePair;
import org.feedcap.powerflow.internal.network.Nodes;

/**
 * Gaussian elimination, a bus at a time in minimum-degree order, that writes its two sweeps down as rows. On a radial
 * stretch this is the familiar backward-forward sweep: currents add up towards the source and drops add up away from
 * it. A mesh merely gives a bus more neighbours.
 */
final class Elimination {
    /** Beyond this condition number a bus has next to no path to earth, as behind a delta winding. */
    private static final double ILL_CONDITIONED = 1e3;

    private final Nodes nodes;
    private final ExactRows rows;
    private final List<EliminationBus> buses = new ArrayList<>();
    private final int[] placeInBus;
    private final VoltageRows voltages;

    /** What an eliminated bus's voltages follow from: its own current, and each neighbour's voltages. */
    private record EliminatedBus(
            EliminationBus bus,
            WeightedSum[] fromOwnCurrent,
            List<EliminationBus> neighbours,
            List<ComplexBlock> fromNeighbour) {}

    private record Candidate(EliminationBus bus, int rank) implements Comparable<Candidate> {
        /** Among equals, the bus visited last goes first, which keeps neighbouring rows close in memory. */
        @Override
        public int compareTo(Candidate other) {
            return rank != other.rank ? Integer.compare(rank, other.rank) : Integer.compare(other.bus.visit, bus.visit);
        }
    }

    private Elimination(Nodes nodes, ExactRows rows, int inputs) {
        this.nodes = nodes;
        this.rows = rows;
        placeInBus = new int[nodes.count()];
        voltages = new VoltageRows(rows, nodes.count() + inputs);
        for (int input = 0; input < inputs; input++) {
            voltages.defineAsInput(nodes.count() + input, rows.count() - inputs + input);
        }
        for (int bus = 0; bus < nodes.busCount(); bus++) {
            buses.add(new EliminationBus());
        }
        for (int node = 1; node < nodes.count(); node++) {
            placeInBus[node] = busOf(node).addNode(node);
        }
    }

    /** Adds the rows that give every node's change of voltage from the currents fed in at the ports, and from the {@link CompensationInputs}, which are the last rows so far. */
    static VoltageRows run(Network network, ExactRows rows, int compensationInputs) {
        Elimination elimination = new Elimination(network.nodes(), rows, compensationInputs);
        network.branches().forEach(elimination::stamp);
        for (int port = 0; port < network.ports().size(); port++) {
            NodePair pair = network.ports().get(port);
            elimination.feed(pair.phase(), port, 1);
            elimination.feed(pair.neutral(), port, -1);
        }
        List<EliminatedBus> steps = elimination.eliminateAll();
        for (int at = steps.size() - 1; at >= 0; at--) {
            elimination.substitute(steps.get(at));
        }
        return elimination.voltages;
    }

    private EliminationBus busOf(int node) {
        return buses.get(nodes.busOf(node));
    }

    private void stamp(Branch branch) {
        int[] at = branch.nodes();
        for (int into = 0; into < at.length; into++) {
            if (at[into] == Nodes.EARTH || at[into] >= nodes.count()) {
                continue;
            }
            EliminationBus bus = busOf(at[into]);
            bus.hasSource |= branch.is("vsource");
            for (int from = 0; from < at.length; from++) {
                int entry = branch.entry(into, from);
                if (at[from] >= nodes.count()) {
                    bus.compensating
                            .get(placeInBus[at[into]])
                            .add(
                                    voltages.rowOf(at[from]),
                                    -branch.admittance().re(entry),
                                    -branch.admittance().im(entry));
                } else if (at[from] != Nodes.EARTH) {
                    bus.towards(busOf(at[from]))
                            .add(
                                    placeInBus[at[into]],
                                    placeInBus[at[from]],
                                    branch.admittance().re(entry),
                                    branch.admittance().im(entry));
                }
            }
        }
    }

    private void feed(int node, int port, double sign) {
        if (node != Nodes.EARTH) {
            busOf(node).injected.get(placeInBus[node]).add(ReducedNetwork.currentRow(port), sign, 0);
        }
    }

    private List<EliminatedBus> eliminateAll() {
        PriorityQueue<Candidate> queue = new PriorityQueue<>();
        walkFromSources().forEach(bus -> queue.add(new Candidate(bus, bus.rank())));
        List<EliminatedBus> steps = new ArrayList<>();
        for (Candidate next = queue.poll(); next != null; next = queue.poll()) {
            if (!next.bus().eliminated && next.rank() == next.bus().rank()) {
                EliminatedBus step = eliminate(next.bus());
                steps.add(step);
                step.neighbours().forEach(bus -> queue.add(new Candidate(bus, bus.rank())));
            }
        }
        return steps;
    }

    private List<EliminationBus> walkFromSources() {
        List<EliminationBus> visited = new ArrayList<>();
        Deque<EliminationBus> waiting = new ArrayDeque<>();
        buses.stream().filter(bus -> bus.hasSource).forEach(waiting::push);
        while (!waiting.isEmpty()) {
            EliminationBus bus = waiting.pop();
            if (bus.visit < 0) {
                bus.visit = visited.size();
                visited.add(bus);
                bus.mutual.keySet().forEach(waiting::push);
            }
        }
        return visited;
    }

    private EliminatedBus eliminate(EliminationBus bus) {
        bus.eliminated = true;
        ComplexBlock factors = bus.towards(bus).factorised();
        ComplexBlock impedance = factors.inverseFromFactors();
        int[] currents = rows.addGroup(bus.injected.toArray(new WeightedSum[0]));
        List<EliminationBus> neighbours = List.copyOf(bus.mutual.keySet());
        List<ComplexBlock> fromNeighbour = new ArrayList<>();
        for (EliminationBus neighbour : neighbours) {
            fromNeighbour.add(
                    new ComplexBlock(bus.size(), neighbour.size()).addProduct(-1, impedance, bus.towards(neighbour)));
        }
        for (EliminationBus neighbour : neighbours) {
            ComplexBlock coupling = neighbour.towards(bus);
            neighbour.mutual.remove(bus);
            ComplexBlock passedOn = new ComplexBlock(neighbour.size(), bus.size()).addProduct(-1, coupling, impedance);
            addProducts(neighbour.injected.toArray(new WeightedSum[0]), passedOn, currents);
            addProducts(neighbour.compensating, passedOn, bus.compensating);
            for (int other = 0; other < neighbours.size(); other++) {
                neighbour.towards(neighbours.get(other)).addProduct(1, coupling, fromNeighbour.get(other));
            }
        }
        WeightedSum[] fromOwnCurrent = new WeightedSum[bus.size()];
        Arrays.setAll(fromOwnCurrent, node -> new WeightedSum());
        if (!bus.isPassive() && impedance.largest() * bus.towards(bus).largest() > ILL_CONDITIONED) {
            solveByFactors(factors, currents, fromOwnCurrent);
        } else {
            addProducts(fromOwnCurrent, impedance, currents);
        }
        addProducts(Arrays.asList(fromOwnCurrent), impedance, bus.compensating);
        return new EliminatedBus(bus, fromOwnCurrent, neighbours, fromNeighbour);
    }

    /**
     * With a huge impedance to earth in every entry of the inverse, rounding would swamp the voltages between the
     * phases. The factors confine it to one row, which shifts all phases alike.
     */
    private void solveByFactors(ComplexBlock factors, int[] currents, WeightedSum[] into) {
        int size = currents.length;
        int[] forward = new int[size];
        for (int node = 0; node < size; node++) {
            WeightedSum sum = new WeightedSum().add(currents[node], 1, 0);
            for (int above = 0; above < node; above++) {
                sum.add(forward[above], -factors.re(node, above), -factors.im(node, above));
            }
            forward[node] = rows.addCancelling(sum);
        }
        int[] backward = new int[size];
        for (int node = size - 1; node >= 0; node--) {
            WeightedSum sum = new WeightedSum().add(forward[node], 1, 0);
            for (int below = node + 1; below < size; below++) {
                sum.add(backward[below], -factors.re(node, below), -factors.im(node, below));
            }
            backward[node] = rows.add(new WeightedSum().add(sum, factors.re(node, node), factors.im(node, node)), 0);
            into[node].add(backward[node], 1, 0);
        }
    }

    private void substitute(EliminatedBus step) {
        WeightedSum[] sums = step.fromOwnCurrent();
        for (int at = 0; at < step.neighbours().size(); at++) {
            addProducts(
                    sums,
                    step.fromNeighbour().get(at),
                    voltages.rowsOf(step.neighbours().get(at).nodes));
        }
        voltages.define(step.bus().nodes, sums, step.bus().isPassive());
    }

    private static void addProducts(List<WeightedSum> sums, ComplexBlock weights, List<WeightedSum> sources) {
        for (int row = 0; row < weights.rows; row++) {
            for (int column = 0; column < weights.columns; column++) {
                sums.get(row).add(sources.get(column), weights.re(row, column), weights.im(row, column));
            }
        }
    }

    private static void addProducts(WeightedSum[] sums, ComplexBlock weights, int[] sourceRows) {
        for (int row = 0; row < weights.rows; row++) {
            for (int column = 0; column < weights.columns; column++) {
                sums[row].add(sourceRows[column], weights.re(row, column), weights.im(row, column));
            }
        }
    }
}
