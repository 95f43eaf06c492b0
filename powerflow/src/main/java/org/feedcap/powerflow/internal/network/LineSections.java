package org.feedcap.powerflow.internal.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.feedcap.powerflow.internal.model.MonitoredElement;

/** Finds the lines worth monitoring: none in a dead end, and of a chain that carries one current only the weakest. */
public final class LineSections {
    /** A line whose capacitance draws more than this share of its rating has two currents, and stands alone. */
    private static final double NEGLIGIBLE_CHARGING = 1e-4;

    private static final Comparator<Line> WEAKEST_RATED_FIRST =
            Comparator.comparing((Line line) -> !line.rated()).thenComparingDouble(Line::ratingA);

    private final Nodes nodes;
    private final List<Line> lines;
    private final boolean[] charging;
    private final boolean[] tapped;
    private final List<List<Integer>> linesAt = new ArrayList<>();
    private final Map<Integer, Integer> monitoredOf = new LinkedHashMap<>();

    /** A line with each conductor's rating, which is the engine's assumption unless it is {@code rated}. */
    public record Line(Branch branch, double[] ratingsA, boolean rated) {
        /** That of its first phase. */
        double ratingA() {
            return ratingsA[0];
        }

        boolean hasOneRating() {
            return Arrays.stream(ratingsA).allMatch(each -> each == ratingA());
        }
    }

    private LineSections(Nodes nodes, List<Line> lines) {
        this.nodes = nodes;
        this.lines = lines;
        charging = new boolean[lines.size()];
        tapped = new boolean[nodes.busCount()];
        for (int bus = 0; bus < nodes.busCount(); bus++) {
            linesAt.add(new ArrayList<>());
        }
    }

    public static LineSections of(
            Nodes nodes, List<Branch> branches, List<Line> lines, List<NodePair> ports, Phasors noLoadVolts) {
        LineSections sections = new LineSections(nodes, lines);
        ports.forEach(port -> sections.tap(port.phase(), port.neutral()));
        branches.stream().filter(branch -> !branch.is("line")).forEach(branch -> sections.tap(branch.nodes()));
        for (int line = 0; line < lines.size(); line++) {
            sections.add(line, noLoadVolts);
        }
        sections.findWeakestOfEachChain(sections.pruneDeadEnds());
        return sections;
    }

    /** One for each section, in the script's order. */
    public List<MonitoredBranch> monitoredBranches() {
        return monitoredOf.values().stream()
                .distinct()
                .map(this::monitoredBranch)
                .toList();
    }

    /** For each line that is no dead end, the name of its section. */
    public Map<String, String> sectionOfLine() {
        Map<String, String> names = new HashMap<>();
        monitoredOf.forEach((line, monitored) -> names.put(
                lines.get(line).branch().name(), lines.get(monitored).branch().name()));
        return names;
    }

    private void tap(int... at) {
        for (int node : at) {
            if (node != Nodes.EARTH) {
                tapped[nodes.busOf(node)] = true;
            }
        }
    }

    private void add(int line, Phasors noLoadVolts) {
        Branch branch = lines.get(line).branch();
        Phasors amps = branch.amps(noLoadVolts);
        for (int near = 0; near < branch.conductors(); near++) {
            int far = near + branch.conductors();
            double lostA = Math.hypot(amps.re(near) + amps.re(far), amps.im(near) + amps.im(far));
            charging[line] |= lostA > NEGLIGIBLE_CHARGING * lines.get(line).ratingA();
        }
        int[] ends = busesOf(line);
        // Current can also leave a chain through a conductor that is earthed or tied to another.
        if (charging[line] || earthsOrTies(branch.nodes()) || ends.length < 2) {
            tap(branch.nodes());
        }
        for (int bus : ends) {
            linesAt.get(bus).add(line);
        }
    }

    private boolean[] pruneDeadEnds() {
        boolean[] dead = new boolean[lines.size()];
        for (int start = 0; start < linesAt.size(); start++) {
            int bus = start;
            while (!tapped[bus] && linesAt.get(bus).size() == 1) {
                Integer line = linesAt.get(bus).get(0);
                dead[line] = true;
                int[] ends = busesOf(line);
                for (int end : ends) {
                    linesAt.get(end).remove(line);
                }
                bus = ends[0] == bus ? ends[ends.length - 1] : ends[0];
            }
        }
        return dead;
    }

    private void findWeakestOfEachChain(boolean[] dead) {
        UnionFind chains = new UnionFind(lines.size());
        for (int bus = 0; bus < linesAt.size(); bus++) {
            List<Integer> pair = linesAt.get(bus);
            if (!tapped[bus] && pair.size() == 2 && oneStandsForBoth(pair.get(0), pair.get(1), bus)) {
                chains.join(pair.get(0), pair.get(1));
            }
        }
        Map<Integer, Integer> weakest = new HashMap<>();
        for (int line = 0; line < lines.size(); line++) {
            if (!dead[line]) {
                weakest.merge(chains.of(line), line, this::weaker);
            }
        }
        for (int line = 0; line < lines.size(); line++) {
            if (!dead[line]) {
                monitoredOf.put(line, weakest.getOrDefault(chains.of(line), line));
            }
        }
    }

    /** Where ratings differ by conductor, one line may have the weaker phases and the other the weaker neutral. */
    private boolean oneStandsForBoth(int first, int second, int bus) {
        int[] firstNodes = nodesAt(first, bus);
        int[] secondNodes = nodesAt(second, bus);
        if (lines.get(first).hasOneRating() && lines.get(second).hasOneRating()) {
            Arrays.sort(firstNodes);
            Arrays.sort(secondNodes);
        } else if (!Arrays.equals(lines.get(first).ratingsA(), lines.get(second).ratingsA())) {
            return false;
        }
        return Arrays.equals(firstNodes, secondNodes);
    }

    private int weaker(int first, int second) {
        return WEAKEST_RATED_FIRST.compare(lines.get(first), lines.get(second)) <= 0 ? first : second;
    }

    private MonitoredBranch monitoredBranch(int index) {
        Line line = lines.get(index);
        Branch branch = line.branch();
        double[] ratedA = new double[branch.nodes().length];
        System.arraycopy(line.ratingsA(), 0, ratedA, 0, branch.conductors());
        if (charging[index]) {
            System.arraycopy(line.ratingsA(), 0, ratedA, branch.conductors(), branch.conductors());
        }
        return new MonitoredBranch(
                new MonitoredElement(branch.name(), MonitoredElement.Kind.LINE, line.ratingA(), line.rated()),
                branch,
                ratedA,
                false);
    }

    private static boolean earthsOrTies(int[] lineNodes) {
        int[] sorted = lineNodes.clone();
        Arrays.sort(sorted);
        for (int at = 1; at < sorted.length; at++) {
            if (sorted[at] == sorted[at - 1]) {
                return true;
            }
        }
        return sorted[0] == Nodes.EARTH;
    }

    /** The buses at the line's ends: two, unless one end is wholly earthed or both are on one bus. */
    private int[] busesOf(int line) {
        Branch branch = lines.get(line).branch();
        int[] ends = {-1, -1};
        for (int at = 0; at < branch.nodes().length; at++) {
            int end = at / branch.conductors();
            ends[end] = Math.max(ends[end], nodes.busOf(branch.nodes()[at]));
        }
        boolean two = ends[0] != ends[1] && Math.min(ends[0], ends[1]) >= 0;
        return two
                ? ends
                : Arrays.stream(ends).filter(bus -> bus >= 0).distinct().toArray();
    }

    /** The nodes of the line's end at a bus that is not tapped. */
    private int[] nodesAt(int line, int bus) {
        Branch branch = lines.get(line).branch();
        int first = nodes.busOf(branch.nodes()[0]) == bus ? 0 : branch.conductors();
        return Arrays.copyOfRange(branch.nodes(), first, first + branch.conductors());
    }
}
