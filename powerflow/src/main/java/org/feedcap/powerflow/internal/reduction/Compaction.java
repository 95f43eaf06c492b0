package org.feedcap.powerflow.internal.reduction;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.feedcap.powerflow.internal.model.ReducedNetwork;

/**
 * Shortens the exact rows to what must be computed. Negligible terms go; a row that merely scales another, or is used
 * just once, is written into its users; a row that no result needs is left out.
 */
final class Compaction {
    /** When a row is computed. */
    enum Stage {
        INPUT,
        START,
        SWEEP,
        OUTPUT
    }

    private final ExactRows rows;
    private final int inputs;
    private final WeightedSum[] sums;
    private final Stage[] stages;
    private final boolean[] pinned;
    private final int[] numbers;
    private int[] order = new int[0];

    Compaction(ExactRows rows, int inputs) {
        this.rows = rows;
        this.inputs = inputs;
        sums = new WeightedSum[rows.count()];
        stages = new Stage[rows.count()];
        pinned = new boolean[rows.count()];
        numbers = new int[rows.count()];
        for (int row = 0; row < sums.length; row++) {
            sums[row] = pruned(row);
        }
        for (int row = 0; row < inputs; row++) {
            keep(row, Stage.INPUT);
        }
    }

    /** The row as a multiple of one other where it is just that, else as itself. Empty if it is always zero. */
    WeightedSum shortest(int row) {
        return row >= inputs && sums[row].size() <= 1 ? sums[row] : new WeightedSum().add(row, 1, 0);
    }

    /** Makes sure that the row exists by the end of this stage. */
    void keep(int row, Stage stage) {
        pinned[row] = true;
        need(row, stage);
    }

    /** Numbers the rows that remain. Call it after the last {@link #keep}. */
    ReducedNetwork.Sums finish() {
        int[] uses = countUses();
        boolean[] inlined = new boolean[sums.length];
        for (int row = inputs; row < sums.length; row++) {
            if (stages[row] != null) {
                sums[row] = withInlined(sums[row], inlined);
                inlined[row] = uses[row] == 1 && !pinned[row];
            }
        }
        order = Arrays.stream(Stage.values())
                .flatMapToInt(
                        stage -> IntStream.range(0, sums.length).filter(row -> stages[row] == stage && !inlined[row]))
                .toArray();
        for (int number = 0; number < order.length; number++) {
            numbers[order[number]] = number;
        }
        return tabulated();
    }

    /** A kept row's number in the finished network. */
    int number(int row) {
        return numbers[row];
    }

    int[] numbers(List<Integer> kept) {
        return kept.stream().mapToInt(this::number).toArray();
    }

    /** The number of the first row of this stage. */
    int first(Stage stage) {
        return (int) Arrays.stream(order)
                .filter(row -> stages[row].compareTo(stage) < 0)
                .count();
    }

    /** The number of this stage's first row that is not older than {@code firstRow}. */
    int firstFrom(Stage stage, int firstRow) {
        return first(stage)
                + (int) Arrays.stream(order)
                        .filter(row -> stages[row] == stage && row < firstRow)
                        .count();
    }

    private WeightedSum pruned(int row) {
        WeightedSum exact = rows.sum(row);
        WeightedSum direct = new WeightedSum();
        for (int term = 0; term < exact.size(); term++) {
            direct.add(shortest(exact.row(term)), exact.re(term), exact.im(term));
        }
        WeightedSum pruned = new WeightedSum();
        for (int term = 0; term < direct.size(); term++) {
            if (rows.size(direct, term) > rows.negligible(row)) {
                boolean nearOne = Math.hypot(direct.re(term) - 1, direct.im(term)) < ExactRows.PRECISION;
                pruned.add(direct.row(term), nearOne ? 1 : direct.re(term), nearOne ? 0 : direct.im(term));
            }
        }
        return pruned;
    }

    private void need(int row, Stage stage) {
        if (stages[row] == null || stage.compareTo(stages[row]) < 0) {
            stages[row] = stage;
        }
    }

    private int[] countUses() {
        int[] uses = new int[sums.length];
        for (int row = sums.length - 1; row >= inputs; row--) {
            for (int term = 0; stages[row] != null && term < sums[row].size(); term++) {
                need(sums[row].row(term), stages[row]);
                uses[sums[row].row(term)]++;
            }
        }
        return uses;
    }

    /** Only a plain summand is written in. Multiplying a sum out would round each of its terms on its own. */
    private WeightedSum withInlined(WeightedSum sum, boolean[] inlined) {
        WeightedSum result = new WeightedSum();
        for (int term = 0; term < sum.size(); term++) {
            int row = sum.row(term);
            inlined[row] &= isOne(sum, term);
            if (inlined[row]) {
                result.add(sums[row], 1, 0);
            } else {
                result.add(row, sum.re(term), sum.im(term));
            }
        }
        return result;
    }

    private ReducedNetwork.Sums tabulated() {
        int terms = Arrays.stream(order).map(row -> sums[row].size()).sum();
        ReducedNetwork.Sums table = new ReducedNetwork.Sums(
                new int[order.length + 1], new int[order.length], new int[terms], new float[terms], new float[terms]);
        for (int number = 0; number < order.length; number++) {
            WeightedSum sum = sums[order[number]];
            table.weighted()[number] = append(table, table.start()[number], sum, true);
            table.start()[number + 1] = append(table, table.weighted()[number], sum, false);
        }
        return table;
    }

    private int append(ReducedNetwork.Sums table, int from, WeightedSum sum, boolean ones) {
        int at = from;
        for (int term = 0; term < sum.size(); term++) {
            if (isOne(sum, term) == ones) {
                table.row()[at] = numbers[sum.row(term)];
                table.weightRe()[at] = (float) sum.re(term);
                table.weightIm()[at] = (float) sum.im(term);
                at++;
            }
        }
        return at;
    }

    private static boolean isOne(WeightedSum sum, int term) {
        return sum.re(term) == 1 && sum.im(term) == 0;
    }
}
