package org.feedcap.profiles.internal.forecasts;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.feedcap.controllers.internal.forecast.ArrayForecast;
import org.feedcap.controllers.internal.forecast.Forecast;
import org.feedcap.scenario.internal.model.Period;

/**
 * What one column of a forecast file makes known at each time: the newest issue, with older ones showing through where
 * it says nothing. Beyond the end of what is known, the last value holds.
 */
final class IssuedForecasts {
    /** What is known from one time of issue to the next: equal steps from {@code fromS}, with no gap. */
    record Known(long issuedS, int line, long fromS, double[] values) {}

    private final List<Known> known;
    private final long[] issuedS;
    private final int stepS;
    private final boolean perKwp;

    /** Each issue holds only its own rows; they come oldest first and lie on one grid. */
    IssuedForecasts(List<Known> issues, int stepS, boolean perKwp) {
        this.stepS = stepS;
        this.perKwp = perKwp;
        known = new ArrayList<>();
        for (Known issue : issues) {
            known.add(known.isEmpty() ? issue : overlay(known.get(known.size() - 1), issue));
        }
        issuedS = issues.stream().mapToLong(Known::issuedS).toArray();
    }

    private Known overlay(Known older, Known newer) {
        if (newer.fromS() > endS(older) || older.fromS() > endS(newer)) {
            return newer;
        }
        long stillUsefulS =
                Math.max(older.fromS(), newer.issuedS() - Math.floorMod(newer.issuedS() - older.fromS(), stepS));
        long fromS = Math.min(stillUsefulS, newer.fromS());
        double[] values = new double[(int) ((Math.max(endS(older), endS(newer)) - fromS) / stepS)];
        for (Known layer : List.of(older, newer)) {
            int offset = (int) ((layer.fromS() - fromS) / stepS);
            for (int i = Math.max(0, -offset); i < layer.values().length; i++) {
                values[offset + i] = layer.values()[i];
            }
        }
        return new Known(newer.issuedS(), newer.line(), fromS, values);
    }

    private long endS(Known what) {
        return what.fromS() + (long) what.values().length * stepS;
    }

    Forecast forPlant(double pvKwp) {
        return (nowEpochS, slotS, means) -> {
            Known now = known.get(newestAt((long) Math.floor(nowEpochS)));
            ArrayForecast.resample(now.values(), (nowEpochS - (double) now.fromS()) / stepS, slotS / stepS, means);
            for (int slot = 0; perKwp && slot < means.length; slot++) {
                means[slot] *= pvKwp;
            }
        };
    }

    private int newestAt(long epochS) {
        int found = Arrays.binarySearch(issuedS, epochS);
        return found >= 0 ? found : -found - 2;
    }

    /**
     * Refuses the file unless it serves the whole period. At each time of issue it must reach the horizon; until the
     * next, it may fall short of that by the usual time between issues.
     */
    void requireCover(Path file, Period period, double horizonS) {
        ForecastProblems mistakes = new ForecastProblems(file, period.zone());
        int first = newestAt(period.startEpochS());
        if (first < 0) {
            throw mistakes.refusal(
                    known.get(0).line(),
                    "The first forecast is issued at " + mistakes.time(issuedS[0]) + ", after the period starts at "
                            + mistakes.time(period.startEpochS()) + ".",
                    "Add earlier forecasts, or start the period later.");
        }
        long leastAheadS = Math.max(0, (long) horizonS - usualSpacingS());
        for (int i = first; i < issuedS.length && issuedS[i] < period.endEpochS(); i++) {
            Known now = known.get(i);
            long usedFromS = Math.max(now.issuedS(), period.startEpochS());
            long usedUntilS = i + 1 < issuedS.length ? issuedS[i + 1] : period.endEpochS();
            String which = "The forecast issued at " + mistakes.time(now.issuedS());
            if (now.fromS() > usedFromS) {
                mistakes.add(
                        now.line(),
                        which + " begins at " + mistakes.time(now.fromS()) + ", and no earlier one fills the gap.",
                        "Add the missing rows, or set 'stamp: end' if times name the end of an interval.");
            } else if (endS(now) < Math.min(now.issuedS() + (long) horizonS, period.endEpochS())) {
                mistakes.add(
                        now.line(),
                        which + " reaches " + ForecastProblems.hours((double) (endS(now) - now.issuedS()))
                                + " ahead, but the strategy's horizon is " + ForecastProblems.hours(horizonS) + ".",
                        "Give longer forecasts, or shorten the strategy's 'horizon'.");
            } else if (endS(now) < Math.min(usedUntilS + leastAheadS, period.endEpochS())) {
                mistakes.add(
                        now.line(),
                        which + " ends at " + mistakes.time(endS(now))
                                + ", and there is a gap: no other is issued before " + mistakes.time(usedUntilS) + ".",
                        "Add the missing forecasts, or choose a period that the file covers.");
            }
        }
        mistakes.throwIfAny();
    }

    private long usualSpacingS() {
        long[] spacingS = IntStream.range(1, issuedS.length)
                .mapToLong(i -> issuedS[i] - issuedS[i - 1])
                .sorted()
                .toArray();
        return spacingS.length == 0 ? 0 : spacingS[(spacingS.length - 1) / 2];
    }
}
