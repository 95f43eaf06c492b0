package org.feedcap.simulation.internal.recording;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.feedcap.simulation.internal.results.ChartData;

/** Keeps the rows of the day with the highest score so far, and of the day under way. The first of equals stays. */
final class WorstDay {
    /** How a day's score follows from those of its slots. */
    enum Score {
        HIGHEST,
        SUM
    }

    private final TimeSlots slots;
    private final List<String> names;
    private final Score rule;
    private Candidate today;
    private Candidate worst;

    private static final class Candidate {
        final float[][] rows;
        int day = -1;
        double score = Double.NEGATIVE_INFINITY;

        Candidate(int rows, int slots) {
            this.rows = new float[rows][slots];
        }
    }

    WorstDay(TimeSlots slots, List<String> names, Score rule) {
        this.slots = slots;
        this.names = names;
        this.rule = rule;
        today = new Candidate(names.size(), slots.perDay());
        worst = new Candidate(names.size(), slots.perDay());
    }

    /** Takes the block under way. An hour that the clocks repeat shows its second occurrence. */
    void add(float[][] rows, float[] scores) {
        int perDay = slots.perDay();
        for (int from = 0, count = slots.count(), to; from < count; from = to) {
            int start = slots.onClock(from);
            int mostSlots = Math.min(count - from, perDay - start % perDay);
            to = from + 1;
            while (to < from + mostSlots && slots.onClock(to) == start + to - from) {
                to++;
            }
            if (start / perDay != today.day) {
                begin(start / perDay);
            }
            for (int row = 0; row < rows.length; row++) {
                System.arraycopy(rows[row], from, today.rows[row], start % perDay, to - from);
            }
            today.score = raised(today.score, scores, from, to);
        }
    }

    private double raised(double before, float[] scores, int from, int to) {
        double score = before;
        for (int slot = from; slot < to; slot++) {
            if (rule == Score.SUM) {
                score += scores[slot];
            } else if (scores[slot] > score) {
                score = scores[slot];
            }
        }
        return score;
    }

    private void begin(int day) {
        if (worst.day < 0 || today.score > worst.score) {
            Candidate spare = worst;
            worst = today;
            today = spare;
        }
        today.day = day;
        today.score = rule == Score.SUM ? 0 : Double.NEGATIVE_INFINITY;
        for (float[] row : today.rows) {
            Arrays.fill(row, Float.NaN);
        }
    }

    /** Call once, after the last block. */
    ChartData.Day day() {
        begin(-1);
        Map<String, float[]> rows = new LinkedHashMap<>();
        for (int row = 0; row < names.size(); row++) {
            rows.put(names.get(row), worst.rows[row]);
        }
        return new ChartData.Day(slots.date(worst.day), rows);
    }
}
