package org.feedcap.profiles.internal.series;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.feedcap.input.BadInputException;

/** A meter's running total, with its resets and dropouts. Each note goes on from the column's name. */
record RunningTotal(TableLayout table, Timeline timeline, SeriesCells seriesCells, Consumer<String> notes) {
    /** A week of hours, or two days of quarter hours, that never fall are not a household's. */
    private static final int SURE_RISES = 168;

    /** A meter's reading dwarfs what it gains in one step. */
    private static final int SURE_LEVEL = 100;

    /** No step gains this many times what the busy ones do. */
    private static final int SPIKE = 1000;

    /** What the numbers look like. */
    enum Look {
        AMOUNTS,
        /** They only rise, or rise and start over, but too briefly to tell. */
        PERHAPS_TOTAL,
        TOTAL
    }

    /** A constant counts as a total from {@code hugeAmount} on: it is a register that stood still. */
    static Look look(double[] numbers, int stepS, double hugeAmount) {
        double[] known =
                Arrays.stream(numbers).filter(number -> !Double.isNaN(number)).toArray();
        int rises = 0;
        int resets = 0;
        double[] gains = new double[known.length];
        for (int i = 1; i < known.length; i++) {
            if (known[i] > known[i - 1]) {
                gains[rises++] = known[i] - known[i - 1];
            } else if (known[i] < known[i - 1]) {
                resets += known[i] < known[i - 1] / 2 ? 1 : 3;
            }
        }
        if (rises <= 2) {
            return resets == 0 && known.length > 0 && known[0] >= hugeAmount ? Look.TOTAL : Look.AMOUNTS;
        }
        // No counter starts over more than once a day.
        if (rises < 5 * resets || resets > 4 + (long) known.length * stepS / 86_400) {
            return Look.AMOUNTS;
        }
        Arrays.sort(gains, 0, rises);
        boolean high = known[0] > SURE_LEVEL * gains[rises / 2] && (rises > 20 || known[0] >= hugeAmount / 2);
        return high || rises >= SURE_RISES * (resets + 1L) ? Look.TOTAL : Look.PERHAPS_TOTAL;
    }

    /** For each reading, the gain since the known one before, or NaN. Dropouts in {@code readings} become NaN. */
    double[] increases(double[] readings) {
        int[] known = IntStream.range(0, readings.length)
                .filter(i -> !Double.isNaN(readings[i]))
                .toArray();
        double busy = busyGain(readings, known);
        double[] increases = new double[readings.length];
        Arrays.fill(increases, Double.NaN);
        for (int before = 0, k = 1; k < known.length; k++) {
            double from = readings[known[before]];
            double to = readings[known[k]];
            int steps = (int)
                    Math.max(1, (timeline.epochS()[known[k]] - timeline.epochS()[known[before]]) / timeline.stepS());
            int recovered = to < from ? recovery(readings, known, k, from, busy) : -1;
            if (recovered > 0) {
                notes.accept("drops and comes back, as when a logger loses its meter; such readings are left out.");
                for (; k < recovered; k++) {
                    readings[known[k]] = Double.NaN;
                }
                k--;
                continue;
            }
            if (to < from / 2) {
                notes.accept("starts over, as after a reset or with a new meter; only what it gains is counted.");
                increases[known[k]] = to >= 0 && to <= 2 * busy * steps ? to : Double.NaN;
            } else if (to < from || (busy > 0 && to - from > SPIKE * busy * steps)) {
                throw implausible(known[before], known[k], to < from ? "falls" : "leaps");
            } else {
                increases[known[k]] = to - from;
            }
            before = k;
        }
        return increases;
    }

    /** Where the total is back at its level straight from the value that it dropped to, or -1. */
    private static int recovery(double[] readings, int[] known, int drop, double level, double busy) {
        int next = drop;
        while (next < known.length && readings[known[next]] == readings[known[drop]]) {
            next++;
        }
        boolean back = next < known.length && readings[known[next]] >= level;
        return back && (readings[known[drop]] > level / 2 || level > 4 * busy) ? next : -1;
    }

    /** The gain that nine in ten of the steps with any gain stay under. */
    private static double busyGain(double[] readings, int[] known) {
        double[] gains = IntStream.range(1, known.length)
                .mapToDouble(k -> readings[known[k]] - readings[known[k - 1]])
                .filter(gain -> gain > 0)
                .sorted()
                .toArray();
        return gains.length == 0 ? 0 : gains[(int) (0.9 * (gains.length - 1))];
    }

    private BadInputException implausible(int before, int after, String verb) {
        int[] rows = timeline.rows();
        return table.sheet()
                .refusal(
                        rows[after],
                        "The running total " + verb + " from "
                                + table.sheet().quoted(rows[before], seriesCells.column()) + " to "
                                + table.sheet().quoted(rows[after], seriesCells.column()) + ".",
                        "Correct or remove the row. If the values are each interval's energy, set 'unit'"
                                + " to Wh or kWh.");
    }
}
