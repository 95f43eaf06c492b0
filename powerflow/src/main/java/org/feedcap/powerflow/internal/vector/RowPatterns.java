package org.feedcap.powerflow.internal.vector;

import java.util.Arrays;
import org.feedcap.powerflow.internal.model.ReducedNetwork;
import org.feedcap.powerflow.internal.network.ThreePhaseBus;
import org.jspecify.annotations.Nullable;

/** Recognises rows that share so much of their arithmetic that one operation is quicker than a sum for each. */
@SuppressWarnings("ArrayRecordComponent")
final class RowPatterns {
    static final int PHASES = 3;
    static final float TURN_IM = (float) ThreePhaseBus.TURN_IM;

    /** Weights are taken for equal if rounding explains their difference. */
    private static final float ROUNDING = 2e-7f;

    /**
     * The voltages behind a line whose phases are alike, as those of any line given in sequence values are.
     *
     * @param reads the three voltages before it, then its three currents
     * @param ownRe what a phase's own current weighs beyond the mutual weight
     */
    record Line(int[] reads, float ownRe, float ownIm, float mutualRe, float mutualIm) {}

    /**
     * The sequence voltages of a bus that one current sets apart from a bus of the sweep.
     *
     * @param reads the three voltages, the current, and the sources' pu
     */
    record Service(int[] reads, Rest negative, Rest positive) {}

    /** What a sequence voltage holds beside the three voltages. */
    record Rest(float perAmpRe, float perAmpIm, float perPuRe, float perPuIm) {}

    private final ReducedNetwork.Sums sums;
    private final int sourceRow;

    RowPatterns(ReducedNetwork network) {
        sums = network.sums();
        sourceRow = ReducedNetwork.sourceRow(network.ports());
    }

    int[] reads(int row) {
        return Arrays.copyOfRange(sums.row(), sums.start()[row], sums.start()[row + 1]);
    }

    /** Null unless this row and the next two, all before {@code endRow}, are the phases of a line. */
    @Nullable
    Line line(int firstRow, int endRow) {
        int[] reads = new int[2 * PHASES];
        int[] ownTerm = new int[PHASES];
        for (int phase = 0; phase < PHASES; phase++) {
            int row = firstRow + phase;
            if (row >= endRow || plainTerms(row) != 1 || weightedTerms(row) != PHASES) {
                return null;
            }
            ownTerm[phase] = oddOneOfThree(sums.weighted()[row]);
            reads[phase] = sums.row()[sums.start()[row]];
            reads[PHASES + phase] = sums.row()[ownTerm[phase]];
        }
        int mutual = termOf(firstRow, reads[PHASES + 1]);
        for (int phase = 0; phase < PHASES; phase++) {
            for (int other = 0; other < PHASES; other++) {
                int term = termOf(firstRow + phase, reads[PHASES + other]);
                boolean fits = phase == other
                        ? weighSame(term, ownTerm[0])
                        : term != ownTerm[phase] && weighSame(term, mutual);
                if (!fits || reads[phase] >= firstRow) {
                    return null;
                }
            }
        }
        float[] re = sums.weightRe();
        float[] im = sums.weightIm();
        return new Line(reads, re[ownTerm[0]] - re[mutual], im[ownTerm[0]] - im[mutual], re[mutual], im[mutual]);
    }

    /** Null unless the two rows have that shape. */
    @Nullable
    Service service(int negativeRow, int positiveRow) {
        int[] reads = serviceReads(negativeRow, -TURN_IM);
        if (reads == null || !Arrays.equals(reads, serviceReads(positiveRow, TURN_IM))) {
            return null;
        }
        return new Service(reads, rest(negativeRow, reads[PHASES]), rest(positiveRow, reads[PHASES]));
    }

    /** Where there is no current, the first voltage stands in for it. */
    private int @Nullable [] serviceReads(int row, float turnOfSecondIm) {
        if (plainTerms(row) != 1) {
            return null;
        }
        int first = sums.row()[sums.start()[row]];
        int[] reads = {first, -1, -1, first, sourceRow};
        for (int term = sums.weighted()[row]; term < sums.start()[row + 1]; term++) {
            int read = sums.row()[term];
            if (reads[1] < 0 && weighs(term, -0.5f, turnOfSecondIm)) {
                reads[1] = read;
            } else if (reads[2] < 0 && weighs(term, -0.5f, -turnOfSecondIm)) {
                reads[2] = read;
            } else if (read != sourceRow) {
                if (reads[PHASES] != first) {
                    return null;
                }
                reads[PHASES] = read;
            }
        }
        return reads[1] < 0 || reads[2] < 0 || (first == sourceRow) ? null : reads;
    }

    private Rest rest(int row, int ampsRow) {
        int amps = termOf(row, ampsRow);
        int source = termOf(row, sourceRow);
        return new Rest(
                amps < 0 ? 0 : sums.weightRe()[amps],
                amps < 0 ? 0 : sums.weightIm()[amps],
                source < 0 ? 0 : sums.weightRe()[source],
                source < 0 ? 0 : sums.weightIm()[source]);
    }

    private int plainTerms(int row) {
        return sums.weighted()[row] - sums.start()[row];
    }

    private int weightedTerms(int row) {
        return sums.start()[row + 1] - sums.weighted()[row];
    }

    /** Among the weighted terms; negative if there is none. */
    private int termOf(int row, int read) {
        for (int term = sums.weighted()[row]; term < sums.start()[row + 1]; term++) {
            if (sums.row()[term] == read) {
                return term;
            }
        }
        return -1;
    }

    private int oddOneOfThree(int first) {
        if (weighSame(first, first + 1)) {
            return first + 2;
        }
        return weighSame(first, first + 2) ? first + 1 : first;
    }

    private boolean weighSame(int term, int other) {
        return term >= 0 && other >= 0 && weighs(term, sums.weightRe()[other], sums.weightIm()[other]);
    }

    private boolean weighs(int term, float re, float im) {
        return Math.abs(sums.weightRe()[term] - re) + Math.abs(sums.weightIm()[term] - im)
                <= ROUNDING * (Math.abs(re) + Math.abs(im));
    }
}
