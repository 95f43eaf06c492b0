package org.feedcap.powerflow.internal.reduction;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The rows of the nodes' changes of voltage, and the rewriting of sums over them into cheaper, safer ones. */
final class VoltageRows {
    /** Terms this far below the allowed error are dropped on the way, or they would be traced back to the source. */
    private static final double VANISHING = 1e-3;

    private final ExactRows rows;
    private final int[] rowOfNode;
    private final Map<Integer, Group> groupOfRow = new HashMap<>();
    private int firstRow = Integer.MAX_VALUE;

    /** The consecutive rows of one bus. A passive bus only passes current on. */
    private record Group(int firstRow, boolean passive) {}

    VoltageRows(ExactRows rows, int nodes) {
        this.rows = rows;
        rowOfNode = new int[nodes];
        Arrays.fill(rowOfNode, -1);
    }

    void defineAsInput(int node, int row) {
        rowOfNode[node] = row;
    }

    /** The node's row; -1 for earth and other nodes whose voltage never changes. */
    int rowOf(int node) {
        return rowOfNode[node];
    }

    int firstRow() {
        return firstRow;
    }

    int[] rowsOf(List<Integer> nodes) {
        int[] found = new int[nodes.size()];
        Arrays.setAll(found, at -> rowOfNode[nodes.get(at)]);
        return found;
    }

    void define(List<Integer> nodes, WeightedSum[] sums, boolean passive) {
        Group group = new Group(rows.count(), passive);
        firstRow = Math.min(firstRow, group.firstRow());
        int[] added = rows.addGroup(sums);
        for (int at = 0; at < added.length; at++) {
            rowOfNode[nodes.get(at)] = added[at];
            if (added[at] >= 0) {
                groupOfRow.put(added[at], group);
            }
        }
    }

    /**
     * Replaces voltages by what they are made of, the bus furthest from the source first, as long as that avoids a
     * passive bus, saves terms, or is needed for accuracy. A line's current starts as a large admittance times a tiny
     * difference of voltages, which single precision would lose. Here the difference cancels in doubles, and what is
     * left is the sum of the currents beyond the line.
     *
     * @param negligible the error that the result may have
     * @param extraTerms how many more terms are still a gain, because the replaced rows may then not be needed at all
     */
    WeightedSum rewritten(WeightedSum original, double negligible, int extraTerms) {
        WeightedSum sum = original;
        int spareTerms = extraTerms;
        for (Group group = groupOfRow.get(sum.lastRow()); group != null; group = groupOfRow.get(sum.lastRow())) {
            WeightedSum expanded = expanded(sum, group);
            expanded.retain(term -> rows.size(expanded, term) > negligible * VANISHING);
            if (!group.passive() && rows.roundingError(sum) <= negligible) {
                spareTerms -= termsAbove(expanded, negligible) - termsAbove(sum, negligible);
                if (spareTerms < 0) {
                    break;
                }
                spareTerms = 0;
            }
            sum = expanded;
        }
        return sum;
    }

    private WeightedSum expanded(WeightedSum sum, Group group) {
        WeightedSum expanded = new WeightedSum();
        for (int term = 0; term < sum.size(); term++) {
            if (sum.row(term) >= group.firstRow()) {
                expanded.add(rows.sum(sum.row(term)), sum.re(term), sum.im(term));
            } else {
                expanded.add(sum.row(term), sum.re(term), sum.im(term));
            }
        }
        return expanded;
    }

    private int termsAbove(WeightedSum sum, double size) {
        int count = 0;
        for (int term = 0; term < sum.size(); term++) {
            count += rows.size(sum, term) > size ? 1 : 0;
        }
        return count;
    }
}
