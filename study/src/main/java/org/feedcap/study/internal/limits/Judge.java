package org.feedcap.study.internal.limits;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.feedcap.study.internal.intervals.Beats;
import org.feedcap.study.internal.intervals.Intervals;
import org.jspecify.annotations.Nullable;

/** Applies all rules to the 10-minute values of one simulation, block by block. */
public final class Judge {
    private static final float[][] NOT_FOLLOWED = new float[0][];

    private final Beats beats;
    private final List<Tally> tallies = new ArrayList<>();
    private final @Nullable EventLog events;
    private final @Nullable Heat heat;
    private final @Nullable Heat baselineHeat;
    private final @Nullable Heat demandHeat;
    private float[] excess = new float[0];

    /** The air temperature around the transformers. */
    @FunctionalInterface
    public interface Ambient {
        void fill(int firstInterval, int count, double[] intoC);
    }

    /** Is told, for each limit that can fail, how near each column comes to it; above 0 it is beyond. */
    @FunctionalInterface
    public interface Listener {
        void near(Limit limit, Intervals intervals, float[] excess);
    }

    /** For a scenario's own verdict: follows every value and logs the violations. */
    public static Judge inFull(Rules rules, Beats beats, Ambient ambient) {
        return new Judge(rules, beats, ambient, new EventLog(), List.of());
    }

    /**
     * For a search: follows only what can fail.
     *
     * @param ambient null if some intervals are left out, so that temperatures cannot be followed
     * @param existing the breaches without the PV under trial
     */
    public static Judge forTrial(Rules rules, Beats beats, @Nullable Ambient ambient, List<Reading> existing) {
        return new Judge(rules, beats, rules.limits().hotSpotC().isPresent() ? ambient : null, null, existing);
    }

    private Judge(
            Rules rules, Beats beats, @Nullable Ambient ambient, @Nullable EventLog events, List<Reading> existing) {
        this.beats = beats;
        this.events = events;
        heat = ambient == null ? null : new Heat(rules, ambient);
        baselineHeat = ambient == null || existing.isEmpty() ? null : new Heat(rules, ambient);
        demandHeat = ambient == null || existing.isEmpty() ? null : new Heat(rules, ambient);
        for (Rule rule : rules.all()) {
            if (events != null || (rule.assessed() && rule.decides())) {
                tallies.add(new Tally(rule, beats, existingPlaces(rule, existing), events));
            }
        }
    }

    /** A place that is out of band by one voltage rule exists for the others too. Nothing excuses a missing solution. */
    private static BitSet existingPlaces(Rule rule, List<Reading> existing) {
        Set<Place> broken = existing.stream()
                .filter(breach -> breach.limit() != Limit.CONVERGENCE)
                .filter(breach -> breach.limit() == rule.limit()
                        || (rule.limit() == Limit.WEEKLY_VOLTAGE && isBand(breach.limit())))
                .map(Reading::place)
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
    public void add(Intervals intervals, @Nullable Baseline baseline, @Nullable Listener listener) {
        Rule.Sample sample = sample(intervals, heat);
        Baseline.Samples without = baseline == null
                ? null
                : new Baseline.Samples(
                        sample(baseline.existing(), baselineHeat), sample(baseline.demandAlone(), demandHeat));
        for (Tally tally : tallies) {
            tally.add(sample, without);
        }
        if (listener != null) {
            tell(sample, without, listener);
        }
    }

    /** Tells the listener how near some values come to the limits, without counting them. */
    public void weigh(Intervals intervals, Baseline baseline, Listener listener) {
        tell(
                sample(intervals, null),
                new Baseline.Samples(sample(baseline.existing(), null), sample(baseline.demandAlone(), null)),
                listener);
    }

    private void tell(Rule.Sample sample, Baseline.@Nullable Samples without, Listener listener) {
        Intervals intervals = sample.intervals();
        excess = excess.length < intervals.count ? new float[intervals.count] : excess;
        for (Tally tally : tallies) {
            if (intervals.count > 0 && tally.rule().assessed() && tally.rule().decides()) {
                tally.excess(sample, without, excess);
                listener.near(tally.rule().limit(), intervals, excess);
            }
        }
    }

    private static Rule.Sample sample(Intervals intervals, @Nullable Heat heat) {
        return new Rule.Sample(intervals, heat == null ? NOT_FOLLOWED : heat.advance(intervals));
    }

    /** Whether what has been seen so far already fails. */
    public boolean broken() {
        return tallies.stream().anyMatch(tally -> tally.rule().decides() && tally.broken());
    }

    /** Call once, after the last block. */
    public Judgement judgement() {
        List<Verdict> verdicts = tallies.stream().map(Tally::verdict).toList();
        double agedH = heat == null ? Double.NaN : heat.agedH();
        if (events == null) {
            return new Judgement(verdicts, List.of(), 0, agedH);
        }
        for (Tally tally : tallies) {
            tally.logFailedWeeks(events);
        }
        return new Judgement(verdicts, events.violations(beats), events.mergedWithinMin(), agedH);
    }
}
