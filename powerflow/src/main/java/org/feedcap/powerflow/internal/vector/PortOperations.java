package org.feedcap.powerflow.internal.vector;

import static org.feedcap.powerflow.internal.vector.Tile.LANES;
import static org.feedcap.powerflow.internal.vector.Tile.SPECIES;
import static org.feedcap.powerflow.internal.vector.Tile.WIDTH;

import jdk.incubator.vector.FloatVector;

/** The operations where customers meet the network. */
final class PortOperations {
    /** The square of a current that moves no voltage. It keeps a port without power from dividing by zero. */
    private static final float LEAST_A2 = 1e-12f;

    private PortOperations() {}

    /** Takes a port's power from the caller. */
    record Load(int port, int to) implements Operation {
        @Override
        public void run(Tile tile) {
            tile.load(to, tile.in.kw[port], tile.in.kvar[port], tile.from);
            int power = tile.index(to);
            for (int c = 0; c < WIDTH; c += LANES) {
                FloatVector.fromArray(SPECIES, tile.drawnKw, c)
                        .add(FloatVector.fromArray(SPECIES, tile.values, power + c))
                        .intoArray(tile.drawnKw, c);
            }
        }
    }

    /**
     * Works out the voltage {@code plain + w0 * x0 + w1 * x1}, its squares, and the current that the power needs at it.
     * At a constant power the current changes by the same share as the voltage, which therefore need not be kept.
     *
     * @param checked whether that share counts towards the tile's change
     */
    record Inject(
            int to,
            int power,
            int lastAmps,
            boolean checked,
            int plain,
            int at0,
            float re0,
            float im0,
            int at1,
            float re1,
            float im1)
            implements Operation {
        Inject(int to, int power, int lastAmps, boolean checked, SumOperations.TwoProducts volts) {
            this(
                    to,
                    power,
                    lastAmps,
                    checked,
                    volts.plain(),
                    volts.at0(),
                    volts.re0(),
                    volts.im0(),
                    volts.at1(),
                    volts.re1(),
                    volts.im1());
        }

        @Override
        public void run(Tile tile) {
            float[] values = tile.values;
            float[] change = tile.change;
            float[] squares = tile.squares;
            int plain = tile.index(this.plain);
            int at0 = tile.index(this.at0);
            int at1 = tile.index(this.at1);
            int power = tile.index(this.power);
            int lastAmps = tile.index(this.lastAmps);
            int to = tile.index(this.to);
            FloatVector a0 = FloatVector.broadcast(SPECIES, re0);
            FloatVector b0 = FloatVector.broadcast(SPECIES, im0);
            FloatVector minusB0 = FloatVector.broadcast(SPECIES, -im0);
            FloatVector a1 = FloatVector.broadcast(SPECIES, re1);
            FloatVector b1 = FloatVector.broadcast(SPECIES, im1);
            FloatVector minusB1 = FloatVector.broadcast(SPECIES, -im1);
            for (int c = 0; c < WIDTH; c += LANES) {
                FloatVector x = FloatVector.fromArray(SPECIES, values, plain + c);
                FloatVector y = FloatVector.fromArray(SPECIES, values, plain + WIDTH + c);
                FloatVector x0 = FloatVector.fromArray(SPECIES, values, at0 + c);
                FloatVector y0 = FloatVector.fromArray(SPECIES, values, at0 + WIDTH + c);
                x = x0.fma(a0, y0.fma(minusB0, x));
                y = y0.fma(a0, x0.fma(b0, y));
                FloatVector x1 = FloatVector.fromArray(SPECIES, values, at1 + c);
                FloatVector y1 = FloatVector.fromArray(SPECIES, values, at1 + WIDTH + c);
                x = x1.fma(a1, y1.fma(minusB1, x));
                y = y1.fma(a1, x1.fma(b1, y));
                FloatVector square = x.fma(x, y.mul(y));
                square.intoArray(squares, c);
                FloatVector kw = FloatVector.fromArray(SPECIES, values, power + c);
                FloatVector kvar = FloatVector.fromArray(SPECIES, values, power + WIDTH + c);
                // The current fed in is -conj(S / U), with S in kVA.
                FloatVector scale = FloatVector.broadcast(SPECIES, -1000f).div(square);
                FloatVector re = kw.fma(x, kvar.mul(y)).mul(scale);
                FloatVector im = kw.mul(y).sub(kvar.mul(x)).mul(scale);
                if (checked) {
                    FloatVector dRe = re.sub(FloatVector.fromArray(SPECIES, values, lastAmps + c));
                    FloatVector dIm = im.sub(FloatVector.fromArray(SPECIES, values, lastAmps + WIDTH + c));
                    dRe.fma(dRe, dIm.mul(dIm))
                            .div(re.fma(re, im.fma(im, FloatVector.broadcast(SPECIES, LEAST_A2))))
                            .max(FloatVector.fromArray(SPECIES, change, c))
                            .intoArray(change, c);
                }
                re.intoArray(values, to + c);
                im.intoArray(values, to + WIDTH + c);
            }
        }
    }

    /** Reads the voltage that the {@link Inject} before it has worked out. */
    record Volts(int port) implements Operation {
        @Override
        public void run(Tile tile) {
            tile.writeVolts(port);
        }
    }
}
