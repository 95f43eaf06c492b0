package org.feedcap.controllers.internal.forecast;

/** A forecast that someone else keeps up to date, such as an FMU's input: means of equal steps, the first from now. */
public final class ArrayForecast implements Forecast {
    private final double[] points;
    private final double stepS;

    /** The array is read anew at each use. Beyond its end, its last value holds. */
    public ArrayForecast(double[] points, double stepS) {
        this.points = points;
        this.stepS = stepS;
    }

    @Override
    public void fill(double nowEpochS, double slotS, double[] means) {
        resample(points, 0, slotS / stepS, means);
    }

    /**
     * Averages a staircase over slots.
     *
     * @param from where the first slot starts, counted in points
     * @param width of a slot, counted in points
     */
    public static void resample(double[] points, double from, double width, double[] means) {
        if (from == (int) from && width == 1 && points.length >= from + means.length) {
            System.arraycopy(points, (int) from, means, 0, means.length);
            return;
        }
        int last = points.length - 1;
        double perWidth = 1 / width;
        double start = from;
        for (int slot = 0; slot < means.length; slot++) {
            double end = from + (slot + 1) * width;
            int point = Math.min((int) start, last);
            // Adding only the changes keeps a constant exact.
            double mean = points[point];
            for (point++; point < end && point <= last; point++) {
                mean += (points[point] - points[point - 1]) * (end - point) * perWidth;
            }
            means[slot] = mean;
            start = end;
        }
    }
}
