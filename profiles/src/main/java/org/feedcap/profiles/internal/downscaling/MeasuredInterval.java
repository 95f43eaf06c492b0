package org.feedcap.profiles.internal.downscaling;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.feedcap.profiles.internal.series.AlignedSeries;
import org.feedcap.profiles.internal.weather.SolarDays;

/** The minutes of a solar day, from {@code first} on, that share one measured value. */
record MeasuredInterval(long dayEpochMinute, int first, int length) {
    /** A whole day's, in order. */
    static List<MeasuredInterval> of(AlignedSeries series, long dayEpochMinute) {
        int minutes = series.stepS() % 60 == 0 ? series.stepS() / 60 : 1;
        int lead = Math.floorMod(dayEpochMinute - Math.floorDiv(series.startEpochS(), 60), minutes);
        List<MeasuredInterval> pieces = new ArrayList<>();
        for (int from = -lead; from < SolarDays.MINUTES; from += minutes) {
            int first = Math.max(0, from);
            pieces.add(
                    new MeasuredInterval(dayEpochMinute, first, Math.min(SolarDays.MINUTES, from + minutes) - first));
        }
        return pieces;
    }

    int end() {
        return first + length;
    }

    /** Outside the series, whose days are whole, it starts over. */
    double mean(AlignedSeries series) {
        double[] values = series.values();
        int stepS = series.stepS();
        long fromS = (dayEpochMinute + first) * 60 - series.startEpochS();
        long toS = fromS + length * 60L;
        double sum = 0;
        for (long cell = Math.floorDiv(fromS, stepS); cell * stepS < toS; cell++) {
            long sharedS = Math.min(toS, (cell + 1) * stepS) - Math.max(fromS, cell * stepS);
            sum += values[Math.floorMod(cell, values.length)] * (double) sharedS;
        }
        return sum / (double) (toS - fromS);
    }

    double sum(IntToDoubleFunction ofMinute) {
        double sum = 0;
        for (int minute = first; minute < end(); minute++) {
            sum += ofMinute.applyAsDouble(minute);
        }
        return sum;
    }
}
