package org.feedcap.powerflow.internal.model;

import java.time.Duration;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.feedcap.input.BadInputException;
import org.feedcap.input.Problem;
import org.jspecify.annotations.Nullable;

/**
 * What the script says that a customer draws, over all its phases.
 *
 * @param kw in a snapshot
 * @param kvar in a snapshot
 * @param shape over time; null if it draws the same at all times, or if the shape is lost
 * @param lostShape why the shape that the script gives it could not be read; null if nothing is lost
 * @param actualKvarPerKw where a shape of actual powers gives no kvar: by the Load's pf if it states one, else 0
 * @param customers how many the Load stands for, by its NumCust
 */
public record ScriptDemand(
        double kw,
        double kvar,
        @Nullable Shape shape,
        @Nullable Supplier<Problem> lostShape,
        double actualKvarPerKw,
        int customers) {
    private static final Duration YEAR = Duration.ofDays(365);

    public ScriptDemand(double kw, double kvar, @Nullable Shape shape, @Nullable Supplier<Problem> lostShape) {
        this(kw, kvar, shape, lostShape, 0, 1);
    }

    /**
     * The shape that the script's mode makes an element follow. Point 0 is the first interval after midnight, and the
     * shape repeats. Customers share the arrays: do not change them.
     *
     * @param active multiplies the Load's kW, or is kW itself if {@code actual}
     * @param reactive likewise for kvar; null if kvar follows kW
     */
    public record Shape(String name, double intervalS, boolean actual, double[] active, double @Nullable [] reactive) {
        public int points() {
            return active.length;
        }

        /** A shorter shape begins with the period. */
        public boolean beginsAtNewYear() {
            return Math.round(points() * intervalS) >= YEAR.toSeconds();
        }
    }

    /** Throws {@link BadInputException} if the shape is lost. Whoever takes demand over time from here calls it. */
    public void requireShape() {
        if (lostShape != null) {
            Problem lost = lostShape.get();
            throw new BadInputException(new Problem(
                    lost.file(),
                    lost.line(),
                    lost.cause() + " A household's demand comes from there.",
                    lost.remedy() + " Or give the households a 'demand' of their own."));
        }
    }

    /** The power in the shape's interval of this number, counted from 0 and on through the repeats. */
    public double kwAt(int point) {
        if (shape == null) {
            return kw;
        }
        return shape.active()[point % shape.points()] * (shape.actual() ? 1 : kw);
    }

    /** Over its shape. */
    double meanKw() {
        return IntStream.range(0, shape == null ? 1 : shape.points())
                .mapToDouble(this::kwAt)
                .average()
                .orElse(0);
    }

    /** As {@link #kwAt}, for reactive power. */
    public double kvarAt(int point) {
        if (shape == null) {
            return kvar;
        }
        double active = shape.active()[point % shape.points()];
        double[] reactive = shape.reactive();
        if (!shape.actual()) {
            return kvar * (reactive == null ? active : reactive[point % shape.points()]);
        }
        double stated = reactive == null ? 0 : reactive[point % shape.points()];
        return stated != 0 ? stated : active * actualKvarPerKw;
    }
}
