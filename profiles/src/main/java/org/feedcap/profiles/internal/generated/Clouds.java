package org.feedcap.profiles.internal.generated;

import java.util.Arrays;
import org.feedcap.profiles.internal.weather.ClearDay;
import org.feedcap.profiles.internal.weather.SolarDays;

/**
 * Turns hours of sunlight into minutes, and keeps each hour's energy. The hours may be generated or measured.
 *
 * <p>A field of clouds of all sizes drifts past. The sun shows where the field is open by more than a threshold, which
 * is set for each hour to let that hour's energy through. In a gap the full beam adds to the light from the bright
 * clouds around it, so a broken sky peaks above a clear one.
 */
public final class Clouds {
    private static final int HOUR = 60;

    /** Minutes from one cloud to the next at each scale; larger clouds weigh a little more. */
    private static final int[] SIZES = {2, 5, 13, 31};

    private static final double[] WEIGHTS = {0.36, 0.55, 0.65, 0.7};

    /** Light in a cloud's shadow, as a share of the clear sky's, by the hour's clear-sky index. */
    private static final EvenCurve SHADE = new EvenCurve(0, 0.2, 0, 0.2, 0.31, 0.35, 0.37, 0.4);

    /** What the edge of a cloud adds to the clear sky's light. */
    private static final double EDGE_GAIN = 0.34;

    /** How far from an edge, in units of the field, that gain has faded. */
    private static final double EDGE_REACH = 3.5;

    /** Haze and thin cloud turn the rest of the clear sky's beam into diffuse light, even in a gap. */
    private static final double UNSCATTERED = 0.88;

    private static final double WIDEST_THRESHOLD = 7;
    private static final int BISECTIONS = 8;

    private final IndexedNoise field;
    private final IndexedNoise thickness;
    private final IndexedNoise kinds;

    /**
     * A day's minutes from {@code first} on, usually an hour's.
     *
     * @param index their global light over the clear sky's; the other two are that of the spans on either side
     */
    public record Span(int first, int minutes, double indexBefore, double index, double indexAfter) {}

    public Clouds(long seed) {
        IndexedNoise noise = new IndexedNoise(seed);
        field = noise.branch("cloud field");
        thickness = noise.branch("cloud thickness");
        kinds = noise.branch("cloud kinds");
    }

    /**
     * Writes one day's light, minute by minute.
     *
     * @param clearSkyIndex for each hour of the day, its global light over the clear sky's
     */
    void downscale(ClearDay clear, double[] clearSkyIndex, double[] globalWm2, double[] directNormalWm2) {
        Hour hour = new Hour(HOUR);
        for (int h = 0; h < SolarDays.HOURS; h++) {
            double before = clearSkyIndex[Math.max(0, h - 1)];
            double after = clearSkyIndex[Math.min(SolarDays.HOURS - 1, h + 1)];
            hour.write(clear, new Span(h * HOUR, HOUR, before, clearSkyIndex[h], after), globalWm2, directNormalWm2);
        }
    }

    /** Writes one span's light into the day's arrays. */
    public void downscale(ClearDay clear, Span span, double[] globalWm2, double[] directNormalWm2) {
        new Hour(span.minutes()).write(clear, span, globalWm2, directNormalWm2);
    }

    /** The working arrays for one span at a time. */
    private final class Hour {
        private final int minutes;
        private final double[] clearWm2;
        private final double[] openness;
        private final double[] shade;
        private double clearSum;
        private double sharpness;
        private double edgeGain;

        Hour(int minutes) {
            this.minutes = minutes;
            clearWm2 = new double[minutes];
            openness = new double[minutes];
            shade = new double[minutes];
        }

        void write(ClearDay clear, Span span, double[] globalWm2, double[] directNormalWm2) {
            int first = span.first();
            if (!lightFrom(clear, first)) {
                return;
            }
            drift(clear.firstEpochMinute() + first, span.indexBefore(), span.index(), span.indexAfter());
            double threshold = thresholdFor(span.index());
            double mean = meanIndex(threshold);
            double correction = mean > 0 ? span.index() / mean : 0;
            for (int i = 0; i < minutes; i++) {
                globalWm2[first + i] = correction * index(i, threshold) * clearWm2[i];
                // A cloud that hides half the sun's light scatters most of the rest.
                double shown = sunShown(i, threshold);
                double unscattered = UNSCATTERED * shown * shown * shown;
                directNormalWm2[first + i] = correction * unscattered * clear.directNormalWm2(first + i);
            }
        }

        /** False at night. */
        boolean lightFrom(ClearDay clear, int firstMinute) {
            clearSum = 0;
            for (int i = 0; i < minutes; i++) {
                clearWm2[i] = clear.globalWm2(firstMinute + i);
                clearSum += clearWm2[i];
            }
            return clearSum > 0;
        }

        void drift(long epochMinute, double indexBefore, double index, double indexAfter) {
            Arrays.fill(openness, 0);
            for (int size = 0; size < SIZES.length; size++) {
                field.branch(size).addWave(epochMinute, SIZES[size], WEIGHTS[size], openness);
            }
            Arrays.fill(shade, 0);
            thickness.branch(0).addWave(epochMinute, 4, 0.1, shade);
            thickness.branch(1).addWave(epochMinute, 17, 0.2, shade);
            for (int i = 0; i < minutes; i++) {
                // Leaning towards the neighbouring hours hides the seams between them.
                double fromMiddle = (i + 0.5) / minutes - 0.5;
                double trend = Math.abs(fromMiddle) * ((fromMiddle < 0 ? indexBefore : indexAfter) - index);
                openness[i] += 3 * trend;
                shade[i] = SHADE.at(index + trend) * Math.max(0.3, 1 + shade[i]);
            }
            // From veils that dim the sun gradually (0) to heaps with hard, bright edges (1).
            double heaped = Math.max(0, Math.min(1, 0.6 + 0.5 * kinds.persistent(epochMinute / HOUR, 0.8)));
            sharpness = 0.3 + 1.6 * heaped * heaped;
            edgeGain = EDGE_GAIN * heaped;
        }

        double thresholdFor(double index) {
            if (index >= 1) {
                // Bright edges could add up to such an hour too, but nearly always it is simply cloudless.
                return -WIDEST_THRESHOLD;
            }
            double brighter = -WIDEST_THRESHOLD;
            double darker = WIDEST_THRESHOLD;
            for (int i = 0; i < BISECTIONS; i++) {
                double middle = (brighter + darker) / 2;
                if (meanIndex(middle) >= index) {
                    brighter = middle;
                } else {
                    darker = middle;
                }
            }
            return (brighter + darker) / 2;
        }

        double meanIndex(double threshold) {
            double sum = 0;
            for (int i = 0; i < minutes; i++) {
                sum += clearWm2[i] * index(i, threshold);
            }
            return sum / clearSum;
        }

        double index(int minute, double threshold) {
            double nearEdge = unit(1 - (openness[minute] - threshold) * (1 / EDGE_REACH));
            return shade[minute] + sunShown(minute, threshold) * (1 + edgeGain * nearEdge - shade[minute]);
        }

        double sunShown(int minute, double threshold) {
            return unit(0.5 + sharpness * (openness[minute] - threshold));
        }
    }

    private static double unit(double value) {
        return Math.max(0, Math.min(1, value));
    }
}
