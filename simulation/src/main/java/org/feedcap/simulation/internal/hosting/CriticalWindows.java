package org.feedcap.simulation.internal.hosting;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.PriorityQueue;
import org.feedcap.profiles.internal.supply.Profile;
import org.feedcap.simulation.internal.compliance.ComplianceChecker;
import org.feedcap.simulation.internal.intervals.IntervalValues;
import org.feedcap.simulation.internal.intervals.Windows;
import org.feedcap.simulation.internal.qsts.Block;
import org.feedcap.simulation.internal.results.Limit;

/** Remembers the windows that came nearest to each limit, and those with the most export and the most sun. */
public final class CriticalWindows implements ComplianceChecker.Listener {
    static final int MOST_PER_RANKING = 48;

    private record Ranked(double score, int window) {}

    /** The mildest comes first; of equal ones, the later. */
    private static final Comparator<Ranked> MILDEST =
            Comparator.comparingDouble(Ranked::score).thenComparingInt(ranked -> -ranked.window());

    private final Windows windows;
    private final Map<String, PriorityQueue<Ranked>> rankings = new HashMap<>();
    private final BitSet beyond = new BitSet();
    private final BitSet nearLimit = new BitSet();

    public CriticalWindows(Windows windows) {
        this.windows = windows;
    }

    @Override
    public void acceptExcess(Limit limit, IntervalValues intervals, float[] excess, double tolerance) {
        PriorityQueue<Ranked> ranking = ranking(limit.key());
        // Short of failing, no step is nearer to not converging than another.
        float floor = limit == Limit.CONVERGENCE ? 0 : Float.NEGATIVE_INFINITY;
        for (int i = 0; i < intervals.count; i++) {
            if (excess[i] > floor) {
                offer(ranking, excess[i], windows.ofInterval(intervals.number[i]));
            }
            if (!(excess[i] <= 0)) {
                beyond.set(windows.ofInterval(intervals.number[i]));
            }
            if (limit != Limit.CONVERGENCE && !(excess[i] < -tolerance)) {
                nearLimit.set(windows.ofInterval(intervals.number[i]));
            }
        }
    }

    /**
     * Ranks the block's windows by a power, signed so that more is worse. A small plant's worst hours are not a large
     * one's.
     */
    public void rank(String name, Block block, double[] kwByStep, int sign) {
        PriorityQueue<Ranked> ranking = ranking(name);
        for (int window = block.firstWindow(); window < block.endWindow(); window++) {
            double sum = 0;
            for (int step = windows.firstStep(window), end = windows.firstStep(window + 1); step < end; step++) {
                sum += kwByStep[step - block.firstStep()];
            }
            offer(ranking, sign * sum, window);
        }
    }

    /** Ranks all windows of the period by a power, the highest first. */
    void rank(String name, Profile kw) {
        double[] kwByStep = new double[windows.perDay() * windows.stepsPerWindow()];
        for (int first = 0; first < windows.count(); first += windows.perDay()) {
            int end = Math.min(first + windows.perDay(), windows.count());
            Block day =
                    new Block(first, end, windows.firstStep(first), windows.firstStep(end) - windows.firstStep(first));
            kw.fill(day.firstStep(), day.steps(), kwByStep);
            rank(name, day, kwByStep, 1);
        }
    }

    /** All windows that were seen with a value beyond a limit, or without a solution. */
    BitSet beyond() {
        return (BitSet) beyond.clone();
    }

    /** All windows that were seen with a value within the tolerance of a limit, or beyond it. */
    BitSet nearLimit() {
        return (BitSet) nearLimit.clone();
    }

    /** The worst of every ranking. */
    BitSet worst(int perRanking) {
        BitSet chosen = new BitSet();
        for (PriorityQueue<Ranked> ranking : rankings.values()) {
            ranking.stream()
                    .sorted(MILDEST.reversed())
                    .limit(perRanking)
                    .forEach(ranked -> chosen.set(ranked.window()));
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

    private static void offer(PriorityQueue<Ranked> ranking, double score, int window) {
        if (ranking.size() < MOST_PER_RANKING) {
            ranking.add(new Ranked(score, window));
        } else if (score > ranking.element().score()) {
            ranking.remove();
            ranking.add(new Ranked(score, window));
        }
    }
}
