package org.feedcap.powerflow.internal.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Which nodes have a conducting path to a source or to earth. The others float, and make the equations singular. */
public final class Connectivity {
    /** The engine leaves about 1e-12 S in an opened conductor. */
    private static final double OPEN_SIEMENS = 1e-10;

    private final UnionFind groups;

    public Connectivity(Nodes nodes, List<Branch> branches) {
        groups = new UnionFind(nodes.count());
        for (Branch branch : branches) {
            int[] at = branch.nodes();
            int conductors = branch.conductors();
            if (branch.is("line") || (branch.is("reactor") && at.length == 2 * conductors)) {
                for (int conductor = 0; conductor < conductors; conductor++) {
                    int far = conductor + conductors;
                    if (branch.admittance().magnitude(branch.entry(conductor, far)) > OPEN_SIEMENS) {
                        groups.join(at[conductor], at[far]);
                    }
                }
            } else {
                int common = branch.is("vsource") ? Nodes.EARTH : at[0];
                Arrays.stream(at).forEach(node -> groups.join(node, common));
            }
        }
    }

    /** Whether no current can pass from the branch's first terminal to another. */
    public static boolean isOpen(Branch branch) {
        for (int near = 0; near < branch.conductors(); near++) {
            for (int far = branch.conductors(); far < branch.nodes().length; far++) {
                if (branch.admittance().magnitude(branch.entry(near, far)) > OPEN_SIEMENS) {
                    return false;
                }
            }
        }
        return true;
    }

    public boolean floats(int node) {
        return groups.of(node) != groups.of(Nodes.EARTH);
    }

    /** One node of each floating conductor in the branches that are otherwise connected. */
    public List<Integer> spareConductors(List<Branch> branches) {
        Set<Integer> seen = new HashSet<>();
        List<Integer> spares = new ArrayList<>();
        for (Branch branch : branches) {
            for (int node : branch.nodes()) {
                if (floats(node) && !floats(branch) && seen.add(groups.of(node))) {
                    spares.add(node);
                }
            }
        }
        return spares;
    }

    public boolean floats(Branch branch) {
        return Arrays.stream(branch.nodes()).allMatch(this::floats);
    }
}
