package org.feedcap.powerflow.internal.vector;

import static org.feedcap.powerflow.internal.vector.Tile.LANES;
import static org.feedcap.powerflow.internal.vector.Tile.SPECIES;
import static org.feedcap.powerflow.internal.vector.Tile.WIDTH;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;

/** The operations that read loading and unbalance. */
final class LoadingOperations {
    private LoadingOperations() {}

    /** Reads the root of the largest {@code weight * |x|^2}. */
    @SuppressWarnings("ArrayRecordComponent")
    record Loading(int element, int[] at, float[] weight) implements Operation {
        @Override
        public void run(Tile tile) {
            Arrays.fill(tile.squares, 0);
            for (int term = 0; term < at.length; term++) {
                raise(tile.squares, tile.values, tile.index(at[term]), weight[term]);
            }
            tile.writeLoading(element);
        }

        private static void raise(float[] squares, float[] values, int at, float weight) {
            for (int c = 0; c < WIDTH; c += LANES) {
                FloatVector x = FloatVector.fromArray(SPECIES, values, at + c);
                FloatVector y = FloatVector.fromArray(SPECIES, values, at + WIDTH + c);
                x.fma(x, y.mul(y))
                        .mul(FloatVector.broadcast(SPECIES, weight))
                        .max(FloatVector.fromArray(SPECIES, squares, c))
                        .intoArray(squares, c);
            }
        }
    }

    /** The loading of an element that carries one current. */
    record SingleLoading(int element, int at, float weight) implements Operation {
        @Override
        public void run(Tile tile) {
            int at = tile.index(this.at);
            for (int c = 0; c < WIDTH; c += LANES) {
                FloatVector x = FloatVector.fromArray(SPECIES, tile.values, at + c);
                FloatVector y = FloatVector.fromArray(SPECIES, tile.values, at + WIDTH + c);
                x.fma(x, y.mul(y)).mul(FloatVector.broadcast(SPECIES, weight)).intoArray(tile.squares, c);
            }
            tile.writeLoading(element);
        }
    }

    /** Reads a bus's unbalance from its sequence voltages. */
    record Ratio(int bus, int negative, int positive) implements Operation {
        @Override
        public void run(Tile tile) {
            float[] values = tile.values;
            int negative = tile.index(this.negative);
            int positive = tile.index(this.positive);
            for (int c = 0; c < WIDTH; c += LANES) {
                FloatVector x = FloatVector.fromArray(SPECIES, values, negative + c);
                FloatVector y = FloatVector.fromArray(SPECIES, values, negative + WIDTH + c);
                FloatVector u = FloatVector.fromArray(SPECIES, values, positive + c);
                FloatVector v = FloatVector.fromArray(SPECIES, values, positive + WIDTH + c);
                x.fma(x, y.mul(y)).div(u.fma(u, v.mul(v))).intoArray(tile.squares, c);
            }
            tile.writeUnbalance(bus);
        }
    }

    /** Reads a bus's unbalance from the rows of a {@link RowPatterns.Service}. */
    record Unbalance(
            int bus,
            int phaseA,
            int phaseB,
            int phaseC,
            int amps,
            int source,
            RowPatterns.Rest negative,
            RowPatterns.Rest positive)
            implements Operation {
        @Override
        public void run(Tile tile) {
            float[] values = tile.values;
            float[] squares = tile.squares;
            int phaseB = tile.index(this.phaseB);
            int phaseC = tile.index(this.phaseC);
            int phaseA = tile.index(this.phaseA);
            int amps = tile.index(this.amps);
            int source = tile.index(this.source);
            FloatVector minusHalf = FloatVector.broadcast(SPECIES, -0.5f);
            FloatVector turn = FloatVector.broadcast(SPECIES, RowPatterns.TURN_IM);
            FloatVector negativeA = FloatVector.broadcast(SPECIES, negative.perAmpRe());
            FloatVector negativeB = FloatVector.broadcast(SPECIES, negative.perAmpIm());
            FloatVector negativeRe = FloatVector.broadcast(SPECIES, negative.perPuRe());
            FloatVector negativeIm = FloatVector.broadcast(SPECIES, negative.perPuIm());
            FloatVector positiveA = FloatVector.broadcast(SPECIES, positive.perAmpRe());
            FloatVector positiveB = FloatVector.broadcast(SPECIES, positive.perAmpIm());
            FloatVector positiveRe = FloatVector.broadcast(SPECIES, positive.perPuRe());
            FloatVector positiveIm = FloatVector.broadcast(SPECIES, positive.perPuIm());
            for (int c = 0; c < WIDTH; c += LANES) {
                FloatVector xB = FloatVector.fromArray(SPECIES, values, phaseB + c);
                FloatVector yB = FloatVector.fromArray(SPECIES, values, phaseB + WIDTH + c);
                FloatVector xC = FloatVector.fromArray(SPECIES, values, phaseC + c);
                FloatVector yC = FloatVector.fromArray(SPECIES, values, phaseC + WIDTH + c);
                FloatVector re = xB.add(xC).fma(minusHalf, FloatVector.fromArray(SPECIES, values, phaseA + c));
                FloatVector im = yB.add(yC).fma(minusHalf, FloatVector.fromArray(SPECIES, values, phaseA + WIDTH + c));
                FloatVector turnedRe = yC.sub(yB).mul(turn);
                FloatVector turnedIm = xB.sub(xC).mul(turn);
                FloatVector ampsRe = FloatVector.fromArray(SPECIES, values, amps + c);
                FloatVector ampsIm = FloatVector.fromArray(SPECIES, values, amps + WIDTH + c);
                FloatVector minusAmpsIm = ampsIm.neg();
                FloatVector pu = FloatVector.fromArray(SPECIES, values, source + c);
                FloatVector x = pu.fma(negativeRe, ampsRe.fma(negativeA, minusAmpsIm.fma(negativeB, re.sub(turnedRe))));
                FloatVector y = pu.fma(negativeIm, ampsIm.fma(negativeA, ampsRe.fma(negativeB, im.sub(turnedIm))));
                FloatVector u = pu.fma(positiveRe, ampsRe.fma(positiveA, minusAmpsIm.fma(positiveB, re.add(turnedRe))));
                FloatVector v = pu.fma(positiveIm, ampsIm.fma(positiveA, ampsRe.fma(positiveB, im.add(turnedIm))));
                x.fma(x, y.mul(y)).div(u.fma(u, v.mul(v))).intoArray(squares, c);
            }
            tile.writeUnbalance(bus);
        }
    }
}
