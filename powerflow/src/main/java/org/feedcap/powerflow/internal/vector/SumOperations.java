package org.feedcap.powerflow.internal.vector;

import static org.feedcap.powerflow.internal.vector.Tile.LANES;
import static org.feedcap.powerflow.internal.vector.Tile.ROW;
import static org.feedcap.powerflow.internal.vector.Tile.SPECIES;
import static org.feedcap.powerflow.internal.vector.Tile.WIDTH;

import jdk.incubator.vector.FloatVector;

/** The operations that make rows from rows. */
final class SumOperations {
    private SumOperations() {}

    /** {@code to = a + b} */
    record Add(int to, int a, int b) implements Operation {
        @Override
        public void run(Tile tile) {
            float[] values = tile.values;
            int a = tile.index(this.a);
            int b = tile.index(this.b);
            int to = tile.index(this.to);
            for (int c = 0; c < ROW; c += LANES) {
                FloatVector.fromArray(SPECIES, values, a + c)
                        .add(FloatVector.fromArray(SPECIES, values, b + c))
                        .intoArray(values, to + c);
            }
        }
    }

    /** {@code to = plain + w0 * x0 + w1 * x1} */
    record TwoProducts(int to, int plain, int at0, float re0, float im0, int at1, float re1, float im1)
            implements Operation {
        @Override
        public void run(Tile tile) {
            float[] values = tile.values;
            int plain = tile.index(this.plain);
            int at0 = tile.index(this.at0);
            int at1 = tile.index(this.at1);
            int to = tile.index(this.to);
            FloatVector a0 = FloatVector.broadcast(SPECIES, re0);
            FloatVector b0 = FloatVector.broadcast(SPECIES, im0);
            FloatVector minusB0 = FloatVector.broadcast(SPECIES, -im0);
            FloatVector a1 = FloatVector.broadcast(SPECIES, re1);
            FloatVector b1 = FloatVector.broadcast(SPECIES, im1);
            FloatVector minusB1 = FloatVector.broadcast(SPECIES, -im1);
            for (int c = 0; c < WIDTH; c += LANES) {
                FloatVector re = FloatVector.fromArray(SPECIES, values, plain + c);
                FloatVector im = FloatVector.fromArray(SPECIES, values, plain + WIDTH + c);
                FloatVector x0 = FloatVector.fromArray(SPECIES, values, at0 + c);
                FloatVector y0 = FloatVector.fromArray(SPECIES, values, at0 + WIDTH + c);
                re = x0.fma(a0, y0.fma(minusB0, re));
                im = y0.fma(a0, x0.fma(b0, im));
                FloatVector x1 = FloatVector.fromArray(SPECIES, values, at1 + c);
                FloatVector y1 = FloatVector.fromArray(SPECIES, values, at1 + WIDTH + c);
                re = x1.fma(a1, y1.fma(minusB1, re));
                im = y1.fma(a1, x1.fma(b1, im));
                re.intoArray(values, to + c);
                im.intoArray(values, to + WIDTH + c);
            }
        }
    }

    /** {@code to = plain + w0 * x0 + w1 * x1 + w2 * x2} */
    record ThreeProducts(
            int to,
            int plain,
            int at0,
            float re0,
            float im0,
            int at1,
            float re1,
            float im1,
            int at2,
            float re2,
            float im2)
            implements Operation {
        @Override
        public void run(Tile tile) {
            float[] values = tile.values;
            int plain = tile.index(this.plain);
            int at0 = tile.index(this.at0);
            int at1 = tile.index(this.at1);
            int at2 = tile.index(this.at2);
            int to = tile.index(this.to);
            FloatVector a0 = FloatVector.broadcast(SPECIES, re0);
            FloatVector b0 = FloatVector.broadcast(SPECIES, im0);
            FloatVector minusB0 = FloatVector.broadcast(SPECIES, -im0);
            FloatVector a1 = FloatVector.broadcast(SPECIES, re1);
            FloatVector b1 = FloatVector.broadcast(SPECIES, im1);
            FloatVector minusB1 = FloatVector.broadcast(SPECIES, -im1);
            FloatVector a2 = FloatVector.broadcast(SPECIES, re2);
            FloatVector b2 = FloatVector.broadcast(SPECIES, im2);
            FloatVector minusB2 = FloatVector.broadcast(SPECIES, -im2);
            for (int c = 0; c < WIDTH; c += LANES) {
                FloatVector re = FloatVector.fromArray(SPECIES, values, plain + c);
                FloatVector im = FloatVector.fromArray(SPECIES, values, plain + WIDTH + c);
                FloatVector x0 = FloatVector.fromArray(SPECIES, values, at0 + c);
                FloatVector y0 = FloatVector.fromArray(SPECIES, values, at0 + WIDTH + c);
                re = x0.fma(a0, y0.fma(minusB0, re));
                im = y0.fma(a0, x0.fma(b0, im));
                FloatVector x1 = FloatVector.fromArray(SPECIES, values, at1 + c);
                FloatVector y1 = FloatVector.fromArray(SPECIES, values, at1 + WIDTH + c);
                re = x1.fma(a1, y1.fma(minusB1, re));
                im = y1.fma(a1, x1.fma(b1, im));
                FloatVector x2 = FloatVector.fromArray(SPECIES, values, at2 + c);
                FloatVector y2 = FloatVector.fromArray(SPECIES, values, at2 + WIDTH + c);
                re = x2.fma(a2, y2.fma(minusB2, re));
                im = y2.fma(a2, x2.fma(b2, im));
                re.intoArray(values, to + c);
                im.intoArray(values, to + WIDTH + c);
            }
        }
    }

    /** For each phase of a line, {@code to = from + own * amps + mutual * (ampsA + ampsB + ampsC)}. */
    record Line(
            int toA,
            int toB,
            int toC,
            int fromA,
            int fromB,
            int fromC,
            int ampsA,
            int ampsB,
            int ampsC,
            float ownRe,
            float ownIm,
            float mutualRe,
            float mutualIm)
            implements Operation {
        @Override
        public void run(Tile tile) {
            float[] values = tile.values;
            int ampsA = tile.index(this.ampsA);
            int ampsB = tile.index(this.ampsB);
            int ampsC = tile.index(this.ampsC);
            int fromA = tile.index(this.fromA);
            int toA = tile.index(this.toA);
            int fromB = tile.index(this.fromB);
            int toB = tile.index(this.toB);
            int fromC = tile.index(this.fromC);
            int toC = tile.index(this.toC);
            FloatVector a = FloatVector.broadcast(SPECIES, ownRe);
            FloatVector b = FloatVector.broadcast(SPECIES, ownIm);
            FloatVector minusB = FloatVector.broadcast(SPECIES, -ownIm);
            FloatVector m = FloatVector.broadcast(SPECIES, mutualRe);
            FloatVector n = FloatVector.broadcast(SPECIES, mutualIm);
            for (int c = 0; c < WIDTH; c += LANES) {
                FloatVector xA = FloatVector.fromArray(SPECIES, values, ampsA + c);
                FloatVector yA = FloatVector.fromArray(SPECIES, values, ampsA + WIDTH + c);
                FloatVector xB = FloatVector.fromArray(SPECIES, values, ampsB + c);
                FloatVector yB = FloatVector.fromArray(SPECIES, values, ampsB + WIDTH + c);
                FloatVector xC = FloatVector.fromArray(SPECIES, values, ampsC + c);
                FloatVector yC = FloatVector.fromArray(SPECIES, values, ampsC + WIDTH + c);
                FloatVector x = xA.add(xB).add(xC);
                FloatVector y = yA.add(yB).add(yC);
                FloatVector re = x.mul(m).sub(y.mul(n));
                FloatVector im = x.fma(n, y.mul(m));
                xA.fma(a, yA.fma(minusB, re))
                        .add(FloatVector.fromArray(SPECIES, values, fromA + c))
                        .intoArray(values, toA + c);
                yA.fma(a, xA.fma(b, im))
                        .add(FloatVector.fromArray(SPECIES, values, fromA + WIDTH + c))
                        .intoArray(values, toA + WIDTH + c);
                xB.fma(a, yB.fma(minusB, re))
                        .add(FloatVector.fromArray(SPECIES, values, fromB + c))
                        .intoArray(values, toB + c);
                yB.fma(a, xB.fma(b, im))
                        .add(FloatVector.fromArray(SPECIES, values, fromB + WIDTH + c))
                        .intoArray(values, toB + WIDTH + c);
                xC.fma(a, yC.fma(minusB, re))
                        .add(FloatVector.fromArray(SPECIES, values, fromC + c))
                        .intoArray(values, toC + c);
                yC.fma(a, xC.fma(b, im))
                        .add(FloatVector.fromArray(SPECIES, values, fromC + WIDTH + c))
                        .intoArray(values, toC + WIDTH + c);
            }
        }
    }
}
