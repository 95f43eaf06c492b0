package org.feedcap.powerflow.internal.reduction;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A bus during the elimination, with its row of blocks in the admittance matrix. */
final class EliminationBus {
    final List<Integer> nodes = new ArrayList<>();

    /** The current into this bus per volt at each neighbour. */
    final Map<EliminationBus, ComplexBlock> mutual = new LinkedHashMap<>();

    /** By node, the current fed in: by its own ports, and on behalf of the buses eliminated into it. */
    final List<WeightedSum> injected = new ArrayList<>();

    /**
     * By node, the same from the inputs of the compensation. These terms are passed on as they are and get no row: those
     * at the two ends of a regulator are huge, and must cancel in double precision.
     */
    final List<WeightedSum> compensating = new ArrayList<>();

    boolean hasSource;

    /** Its place in a depth-first walk from the sources; -1 if the walk never comes here. */
    int visit = -1;

    boolean eliminated;
    private ComplexBlock own = new ComplexBlock(0, 0);

    /** Returns the node's place within this bus. All nodes must be added before any admittance. */
    int addNode(int node) {
        nodes.add(node);
        injected.add(new WeightedSum());
        compensating.add(new WeightedSum());
        own = new ComplexBlock(nodes.size(), nodes.size());
        return nodes.size() - 1;
    }

    int size() {
        return nodes.size();
    }

    /** The block towards another bus or this one itself, made if there is none yet. */
    ComplexBlock towards(EliminationBus other) {
        return other == this ? own : mutual.computeIfAbsent(other, bus -> new ComplexBlock(size(), bus.size()));
    }

    boolean isPassive() {
        for (WeightedSum current : injected) {
            if (current.size() > 0) {
                return false;
            }
        }
        return true;
    }

    /** Lowest first: dead ends and chains without customers, then by the number of neighbours, the sources last. */
    int rank() {
        if (hasSource) {
            return Integer.MAX_VALUE;
        }
        return mutual.size() + (mutual.size() <= 2 && isPassive() ? 0 : 3);
    }
}
