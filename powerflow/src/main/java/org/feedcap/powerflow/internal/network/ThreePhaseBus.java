package org.feedcap.powerflow.internal.network;

import java.util.Optional;

/** A bus with all three phases, whose nodes {@code a}, {@code b}, {@code c} are in the supply's order of rotation. */
public record ThreePhaseBus(String name, int a, int b, int c) {
    /** The imaginary part of a turn by 120 degrees. The real part is -1/2. */
    public static final double TURN_IM = Math.sqrt(3) / 2;

    /** At no load a true three-phase bus is far below this; two live phases and a dead one give 0.5. */
    private static final double MOST_NO_LOAD_UNBALANCE = 0.25;

    /** Empty unless the bus's nodes 1, 2 and 3 carry a three-phase voltage. */
    public static Optional<ThreePhaseBus> at(String bus, Nodes nodes, Phasors noLoadVolts) {
        int first = nodes.find(bus, 1);
        int second = nodes.find(bus, 2);
        int third = nodes.find(bus, 3);
        if (first < 0 || second < 0 || third < 0) {
            return Optional.empty();
        }
        ThreePhaseBus forward = new ThreePhaseBus(bus, first, second, third);
        ThreePhaseBus found =
                forward.unbalance(noLoadVolts) < 1 ? forward : new ThreePhaseBus(bus, first, third, second);
        return Optional.of(found).filter(each -> each.unbalance(noLoadVolts) < MOST_NO_LOAD_UNBALANCE);
    }

    /** Negative- over positive-sequence voltage. A shifted neutral is zero-sequence and plays no part. */
    public double unbalance(Phasors volts) {
        return sequence(volts, -TURN_IM) / sequence(volts, TURN_IM);
    }

    private double sequence(Phasors volts, double turnIm) {
        double re = volts.re(a) - (volts.re(b) + volts.re(c)) / 2 - turnIm * (volts.im(b) - volts.im(c));
        double im = volts.im(a) - (volts.im(b) + volts.im(c)) / 2 + turnIm * (volts.re(b) - volts.re(c));
        return Math.sqrt(re * re + im * im);
    }
}
