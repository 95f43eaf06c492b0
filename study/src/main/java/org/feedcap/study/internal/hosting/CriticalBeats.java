package org.feedcap.study.internal.hosting;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.PriorityQueue;
import org.feedcap.study.internal.intervals.Beats;
import org.feedcap.study.internal.intervals.Intervals;
import org.feedcap.study.internal.limits.Judge;
import org.feedcap.study.internal.limits.Limit;
import org.feedcap.study.internal.simulation.Block;

/** Remembers the beats that came nearest to each limit, and those with the most export and the most sun. */
public final class CriticalBeats implements Judge.Listener {
    static final int MOST_PER_RANKING = 48;

    private record Ranked(double score, int beat) {}

    /** The mildest comes first; of equal ones, the later. */
    private static final Comparator<Ranked> MILDEST =
            Comparator.comparingDouble(Ranked::score).thenComparingInt(ranked -> -ranked.beat());

    private final Beats beats;
    private final Map<String, PriorityQueue<Ranked>> rankings = new HashMap<>();

    public CriticalBeats(Beats beats) {
        this.beats = beats;
    }

    @Override
    public void near(Limit limit, Intervals intervals, float[] excess) {
        PriorityQueue<Ranked> ranking = ranking(limit.key());
        // Short of failing, no step is nearer to not converging than another.
        float floor = limit == Limit.CONVERGENCE ? 0 : Float.NEGATIVE_INFINITY;
        for (int i = 0; i < intervals.count; i++) {
            if (excess[i] > floor) {
                offer(ranking, excess[i], beats.ofInterval(intervals.number[i]));
            }
        }
    }

    /** Ranks the block's beats by a power, signed so that more is worse. A small plant's worst hours are not a large one's. */
    public void rank(String name, Block block, double[] kwByStep, int sign) {
        PriorityQueue<Ranked> ranking = ranking(name);
        for (int beat = block.firstBeat(); beat < block.endBeat(); beat++) {
            double sum = 0;
            for (int step = beats.firstStep(beat), end = beats.firstStep(beat + 1); step < end; step++) {
                sum += kwByStep[step - block.firstStep()];
            }
            offer(ranking, sign * sum, beat);
        }
    }

    /** The worst of every ranking. */
    BitSet worst(int perRanking) {
        BitSet chosen = new BitSet();
        for (PriorityQueue<Ranked> ranking : rankings.values()) {
            ranking.stream().sorted(MILDEST.reversed()).limit(perRanking).forEach(ranked -> chosen.set(ranked.beat()));
        }
        return chosen;
    }

    /** The greatest excess over a limit that was seen; negative if all were kept. */
    double greatestExcess() {
        return Arrays.stream(Limit.values())
                .flatMap(limit -> ranking(limit.key()).stream())
                .mapToDouble(Ranked::score)
                .max()
                .orElse(Double.NEGATIVE_INFINITY);
    }

    private PriorityQueue<Ranked> ranking(String name) {
        return rankings.computeIfAbsent(name, unused -> new PriorityQueue<>(MILDEST));
    }

    private static void offer(PriorityQueue<Ranked> ranking, double score, int beat) {
        if (ranking.size() < MOST_PER_RANKING) {
            ranking.add(new Ranked(score, beat));
        } else if (score > ranking.element().score()) {
            ranking.remove();
            ranking.add(new Ranked(score, beat));
        }
    }
}
