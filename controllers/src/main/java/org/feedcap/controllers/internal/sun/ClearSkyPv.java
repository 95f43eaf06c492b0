package org.feedcap.controllers.internal.sun;

/**
 * What one kWp without losses delivers under a clear sky, in five-minute slots counted from 1970-01-01 UTC.
 *
 * <p>Days are worked out on demand and kept for a while. Households on several threads may share an instance: a day
 * never changes once made, and a lost race only makes it twice.
 */
public final class ClearSkyPv {
    public static final int SLOT_S = 300;
    public static final int SLOTS_PER_DAY = 86_400 / SLOT_S;

    /** The earth turns by a little less than this many radians. */
    private static final double MOST_RISE_PER_SLOT = 0.022;

    private static final int DAYS_KEPT = 32;
    private static final double ALBEDO = 0.25;
    private static final double RATED_W_M2 = 1000;

    /** All that the curve depends on. */
    public record Roof(Sun sun, Direction plane, double turbidity) {}

    private record Day(long epochDay, double[] kwPerKwp) {}

    private final Roof roof;
    private final Day[] kept = new Day[DAYS_KEPT];

    public ClearSkyPv(Roof roof) {
        this.roof = roof;
    }

    /** The slots of one UTC day. The array is shared: do not write to it. */
    public double[] dayKwPerKwp(long epochDay) {
        int place = (int) (epochDay & (DAYS_KEPT - 1));
        Day day = kept[place];
        if (day == null || day.epochDay() != epochDay) {
            day = new Day(epochDay, slotsOf(epochDay));
            kept[place] = day;
        }
        return day.kwPerKwp();
    }

    private double[] slotsOf(long epochDay) {
        double[] slots = new double[SLOTS_PER_DAY];
        int slot = 0;
        while (slot < SLOTS_PER_DAY) {
            double epochS = epochDay * 86_400.0 + (slot + 0.5) * SLOT_S;
            Direction sun = roof.sun().direction(epochS);
            if (sun.up() > 0) {
                slots[slot++] = kwPerKwp(sun, epochS);
            } else {
                // Most of the night need not be looked at. One slot is kept in hand for refraction.
                slot += Math.max(1, (int) (-sun.up() / MOST_RISE_PER_SLOT) - 1);
            }
        }
        return slots;
    }

    private double kwPerKwp(Direction sun, double epochS) {
        Irradiance light = Irradiance.ineichenPerez(sun, Sun.extraterrestrialWm2(epochS), roof.turbidity());
        double planeWm2 = light.beamOnPlaneWm2(roof.plane(), sun)
                + light.isotropicSkyWm2(roof.plane())
                + light.groundOnPlaneWm2(roof.plane(), ALBEDO);
        return planeWm2 / RATED_W_M2;
    }
}
