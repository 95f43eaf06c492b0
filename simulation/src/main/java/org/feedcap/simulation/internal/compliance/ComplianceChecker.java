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
    private final List<ViolationCounter> tallies = new ArrayList<>();
    private final @Nullable EventLog events;
    private final @Nullable TransformerHeating heat;
    private final @Nullable TransformerHeating baselineHeat;
    private final @Nullable TransformerHeating demandHeat;
    private float[] excess = new float[0];

    /** The air temperature around the transformers. */
    @FunctionalInterface
    public interface Ambient {
        void fill(int firstInterval, int count, double[] intoC);
    }

    /** Is told, for each limit that can fail, how near each column comes to it; above 0 it is beyond. */
    @FunctionalInterface
    public interface Listener {
        void near(Limit limit, IntervalValues intervals, float[] excess);
    }

    /** For a scenario's own verdict: follows every value and logs the violations. */
    public static ComplianceChecker inFull(LimitRules rules, Windows windows, Ambient ambient) {
        return new ComplianceChecker(rules, windows, ambient, new EventLog(), List.of());
    }

    /**
     * For a search: follows only what can fail.
     *
     * @param ambient null if some intervals are left out, so that temperatures cannot be followed
     * @param existing the breaches without the PV under trial
     */
    public static ComplianceChecker forTrial(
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
        heat = ambient == null ? null : new TransformerHeating(rules, ambient);
        baselineHeat = ambient == null || existing.isEmpty() ? null : new TransformerHeating(rules, ambient);
        demandHeat = ambient == null || existing.isEmpty() ? null : new TransformerHeating(rules, ambient);
        for (LimitRule rule : rules.all()) {
            if (events != null || (rule.assessed() && rule.decides())) {
                tallies.add(new ViolationCounter(rule, windows, existingPlaces(rule, existing), events));
            }
        }
    }

    /** A place that is out of band by one voltage rule exists for the others too. Nothing excuses a missing solution. */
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

    /** Takes the next block. {@code baseline} holds the same intervals, if any breach exists without the PV under trial. */
    public void add(IntervalValues intervals, @Nullable Baseline baseline, @Nullable Listener listener) {
        LimitRule.Sample sample = sample(intervals, heat);
        Baseline.Samples without = baseline == null
                ? null
                : new Baseline.Samples(
                        sample(baseline.existing(), baselineHeat), sample(baseline.demandAlone(), demandHeat));
        for (ViolationCounter counter : tallies) {
            counter.add(sample, without);
        }
        if (listener != null) {
            tell(sample, without, listener);
        }
    }

    /** Tells the listener how near some values come to the limits, without counting them. */
    public void weigh(IntervalValues intervals, Baseline baseline, Listener listener) {
        tell(
                sample(intervals, null),
                new Baseline.Samples(sample(baseline.existing(), null), sample(baseline.demandAlone(), null)),
                listener);
    }

    private void tell(LimitRule.Sample sample, Baseline.@Nullable Samples without, Listener listener) {
        IntervalValues intervals = sample.intervals();
        excess = excess.length < intervals.count ? new float[intervals.count] : excess;
        for (ViolationCounter counter : tallies) {
            if (intervals.count > 0
                    && counter.rule().assessed()
                    && counter.rule().decides()) {
                counter.excess(sample, without, excess);
                listener.near(counter.rule().limit(), intervals, excess);
            }
        }
    }

    private static LimitRule.Sample sample(IntervalValues intervals, @Nullable TransformerHeating heat) {
        return new LimitRule.Sample(intervals, heat == null ? NOT_FOLLOWED : heat.advance(intervals));
    }

    /** Whether what has been seen so far already fails. */
    public boolean broken() {
        return tallies.stream().anyMatch(counter -> counter.rule().decides() && counter.broken());
    }

    /** Call once, after the last block. */
    public Compliance compliance() {
        List<Verdict> verdicts = tallies.stream().map(ViolationCounter::verdict).toList();
        double agedH = heat == null ? Double.NaN : heat.agedH();
        if (events == null) {
            return new Compliance(verdicts, List.of(), 0, agedH);
        }
        for (ViolationCounter counter : tallies) {
            counter.logFailedWeeks(events);
        }
        return new Compliance(verdicts, events.violations(windows), events.mergedWithinMin(), agedH);
    }
}
