package org.feedcap.simulation.internal.compliance;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.feedcap.simulation.internal.intervals.IntervalValues;
import org.feedcap.simulation.internal.intervals.Windows;
import org.feedcap.simulation.internal.results.Compliance;
import org.feedcap.simulation.internal.results.Limit;
import org.feedcap.simulation.internal.results.LimitLocation;
import org.feedcap.simulation.internal.results.LimitValue;
import org.feedcap.simulation.internal.results.Verdict;
import org.jspecify.annotations.Nullable;

/** Applies all rules to the 10-minute values of one simulation, block by block. */
public final class ComplianceChecker {
    private static final float[][] NOT_FOLLOWED = new float[0][];

    private final Windows windows;
    private final List<ViolationCounter> counters = new ArrayList<>();
    private final @Nullable EventLog events;
    private final @Nullable TransformerHeating heating;
    private final @Nullable TransformerHeating baselineHeating;
    private final @Nullable TransformerHeating demandHeating;
    private float[] excess = new float[0];

    /** The air temperature around the transformers. */
    @FunctionalInterface
    public interface Ambient {
        void fill(int firstInterval, int count, double[] intoC);
    }

    /**
     * Receives, for each limit that can fail, each interval's excess over it; above 0 is a violation. PV may worsen
     * a violation that exists by at most the tolerance.
     */
    @FunctionalInterface
    public interface Listener {
        void acceptExcess(Limit limit, IntervalValues intervals, float[] excess, double tolerance);
    }

    /** For a scenario's own verdict: follows every value and logs the violations. */
    public static ComplianceChecker inFull(LimitRules rules, Windows windows, Ambient ambient) {
        return new ComplianceChecker(rules, windows, ambient, new EventLog(), List.of());
    }

    /**
     * For a search: follows only what can fail.
     *
     * @param ambient null if some intervals are left out, so that temperatures cannot be followed
     * @param existing the breaches without the new PV
     */
    public static ComplianceChecker forCandidate(
            LimitRules rules, Windows windows, @Nullable Ambient ambient, List<LimitValue> existing) {
        return new ComplianceChecker(
                rules, windows, rules.limits().hotSpotC().isPresent() ? ambient : null, null, existing);
    }

    private ComplianceChecker(
            LimitRules rules,
            Windows windows,
            @Nullable Ambient ambient,
            @Nullable EventLog events,
            List<LimitValue> existing) {
        this.windows = windows;
        this.events = events;
        heating = ambient == null ? null : new TransformerHeating(rules, ambient);
        baselineHeating = ambient == null || existing.isEmpty() ? null : new TransformerHeating(rules, ambient);
        demandHeating = ambient == null || existing.isEmpty() ? null : new TransformerHeating(rules, ambient);
        for (LimitRule rule : rules.all()) {
            if (events != null || (rule.assessed() && rule.decides())) {
                counters.add(new ViolationCounter(rule, windows, existingPlaces(rule, existing), events));
            }
        }
    }

    /**
     * A violation of the voltage band also counts as existing for the weekly rule. Nothing excuses a missing solution.
     */
    private static BitSet existingPlaces(LimitRule rule, List<LimitValue> existing) {
        Set<LimitLocation> broken = existing.stream()
                .filter(breach -> breach.limit() != Limit.CONVERGENCE)
                .filter(breach -> breach.limit() == rule.limit()
                        || (rule.limit() == Limit.WEEKLY_VOLTAGE && isBand(breach.limit())))
                .map(LimitValue::place)
                .collect(Collectors.toSet());
        BitSet places = new BitSet();
        for (int p = 0; !broken.isEmpty() && p < rule.places().size(); p++) {
            places.set(p, broken.contains(rule.places().get(p)));
        }
        return places;
    }

    private static boolean isBand(Limit limit) {
        return limit == Limit.OVERVOLTAGE || limit == Limit.UNDERVOLTAGE;
    }

    /** Takes the next block. There must be a baseline if any breach exists without the new PV. */
    public void add(IntervalValues intervals, @Nullable Baseline baseline, @Nullable Listener listener) {
        LimitRule.Sample sample = sample(intervals, heating);
        Baseline.Samples without = baseline == null
                ? null
                : new Baseline.Samples(
                        sample(baseline.existing(), baselineHeating), sample(baseline.demandAlone(), demandHeating));
        for (ViolationCounter counter : counters) {
            counter.add(sample, without);
        }
        if (listener != null) {
            report(sample, without, listener);
        }
    }

    /** Tells the listener how near some values come to the limits, without counting them. */
    public void reportExcess(IntervalValues intervals, Baseline baseline, Listener listener) {
        report(
                sample(intervals, null),
                new Baseline.Samples(sample(baseline.existing(), null), sample(baseline.demandAlone(), null)),
                listener);
    }

    private void report(LimitRule.Sample sample, Baseline.@Nullable Samples without, Listener listener) {
        IntervalValues intervals = sample.intervals();
        excess = excess.length < intervals.count ? new float[intervals.count] : excess;
        for (ViolationCounter counter : counters) {
            if (intervals.count > 0
                    && counter.rule().assessed()
                    && counter.rule().decides()) {
                counter.excess(sample, without, excess);
                listener.acceptExcess(
                        counter.rule().limit(),
                        intervals,
                        excess,
                        counter.rule().tolerance());
            }
        }
    }

    private static LimitRule.Sample sample(IntervalValues intervals, @Nullable TransformerHeating heating) {
        return new LimitRule.Sample(intervals, heating == null ? NOT_FOLLOWED : heating.advance(intervals));
    }

    /** Whether what has been seen so far already fails. */
    public boolean broken() {
        return counters.stream().anyMatch(counter -> counter.rule().decides() && counter.broken());
    }

    /** Call once, after the last block. */
    public Compliance compliance() {
        List<Verdict> verdicts =
                counters.stream().map(ViolationCounter::verdict).toList();
        double agedH = heating == null ? Double.NaN : heating.agedH();
        if (events == null) {
            return new Compliance(verdicts, List.of(), 0, agedH);
        }
        for (ViolationCounter counter : counters) {
            counter.logFailedWeeks(events);
        }
        return new Compliance(verdicts, events.violations(windows), events.mergedWithinMin(), agedH);
    }
}
