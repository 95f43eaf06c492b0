package org.feedcap.powerflow.internal.network;

import java.util.Arrays;

/** Numbered things that are joined into groups (union-find). */
final class UnionFind {
    private final int[] parent;

    UnionFind(int count) {
        parent = new int[count];
        Arrays.setAll(parent, member -> member);
    }

    /** One member that stands for the whole group. */
    int of(int member) {
        int at = member;
        while (parent[at] != at) {
            parent[at] = parent[parent[at]];
            at = parent[at];
        }
        return at;
    }

    void join(int first, int second) {
        parent[of(first)] = of(second);
    }
}
