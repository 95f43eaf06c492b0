package org.feedcap.powerflow.internal.reduction;

import org.feedcap.powerflow.internal.model.ReducedNetwork;
import org.feedcap.powerflow.internal.switching.Compensation;

/** A reduction with {@link CompensationInputs}, and how those act on what they follow. */
final class CompensatedNetwork implements Compensation {
    private final ReducedNetwork reduction;
    private final int[] elementOfInput;
    private final double[] taps;

    /** How each followed row changes with each input. */
    private final ComplexBlock response;

    CompensatedNetwork(ReducedNetwork reduction, int[] elementOfInput, double[] taps) {
        this.reduction = reduction;
        this.elementOfInput = elementOfInput;
        this.taps = taps;
        response = new ComplexBlock(elementOfInput.length, elementOfInput.length);
        for (int input = 0; input < elementOfInput.length; input++) {
            addResponse(input);
        }
    }

    private void addResponse(int input) {
        ReducedNetwork.Sums sums = reduction.sums();
        double[] re = new double[reduction.sweepEnd()];
        double[] im = new double[re.length];
        re[reduction.compensation().first()[input]] = 1;
        for (int row = reduction.forwardStart(); row < re.length; row++) {
            for (int term = sums.start()[row]; term < sums.start()[row + 1]; term++) {
                int read = sums.row()[term];
                re[row] += sums.weightRe()[term] * re[read] - sums.weightIm()[term] * im[read];
                im[row] += sums.weightRe()[term] * im[read] + sums.weightIm()[term] * re[read];
            }
        }
        int[] followed = reduction.compensation().second();
        for (int at = 0; at < followed.length; at++) {
            response.add(at, input, re[followed[at]], im[followed[at]]);
        }
    }

    @Override
    public ReducedNetwork reduction() {
        return reduction;
    }

    /** The gain is the inverse of {@code 1 - factors * response}. */
    @Override
    public Correction at(double[] positions) {
        int count = elementOfInput.length;
        Correction correction = new Correction(new float[count], new float[count][count], new float[count][count]);
        ComplexBlock loop = new ComplexBlock(count, count);
        for (int row = 0; row < count; row++) {
            int element = elementOfInput[row];
            double factor = (Double.isNaN(taps[element]) ? positions[element] : taps[element] / positions[element]) - 1;
            correction.factors()[row] = (float) factor;
            loop.add(row, row, 1, 0);
            for (int column = 0; column < count; column++) {
                loop.add(row, column, -factor * response.re(row, column), -factor * response.im(row, column));
            }
        }
        ComplexBlock gain = loop.factorised().inverseFromFactors();
        for (int row = 0; row < count; row++) {
            for (int column = 0; column < count; column++) {
                correction.gainRe()[row][column] = (float) gain.re(row, column);
                correction.gainIm()[row][column] = (float) gain.im(row, column);
            }
        }
        return correction;
    }
}
