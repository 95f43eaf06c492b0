package org.feedcap.simulation.internal.remedies;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.feedcap.simulation.internal.grid.EngineCheck;
import org.feedcap.simulation.internal.hosting.HostingProblem;
import org.feedcap.simulation.internal.hosting.VariantTrials;
import org.feedcap.simulation.internal.results.EngineAgreement;
import org.feedcap.simulation.internal.results.LimitValue;
import org.jspecify.annotations.Nullable;

/** Finds the least setting of one remedy, or of the second of a pair, on feeders that it opens for itself. */
final class RemedySearch implements AutoCloseable {
    /** A quick trial that goes this far beyond a limit is taken to fail over the whole period too. */
    static final double CLEAR_EXCESS = 0.005;

    private final ScenarioVariants variants;
    private final VariantTrials trials;
    private final Map<Map<String, Object>, HostingProblem> opened = new HashMap<>();
    private final Map<Map<String, Object>, List<LimitValue>> likely = new HashMap<>();

    /** The least measure that is sufficient or, if none is, the one that comes nearest. */
    record Found(Measure measure, VariantTrials.Outcome outcome) {}

    RemedySearch(ScenarioVariants variants, VariantTrials trials) {
        this.variants = variants;
        this.trials = trials;
    }

    HostingProblem problem(Measure measure) {
        return opened.computeIfAbsent(measure.changes(), variants::open);
    }

    /** A quick guess. */
    List<LimitValue> likelyBreaches(Measure measure) {
        return likely.computeIfAbsent(measure.changes(), unused -> trials.likelyBreaches(problem(measure)));
    }

    /** Not confirmed over the whole period. */
    Optional<Measure> likelyLeast(Measures.Settings settings) {
        List<Measure> measures = settings.measures();
        if (!settings.rising() || measures.size() <= 1) {
            return measures.stream()
                    .filter(measure -> likelyBreaches(measure).isEmpty())
                    .findFirst();
        }
        // Far too much reinforcement can raise another street's voltage, so its steps are tried from the least on.
        int end = measures.get(0).reinforces() ? 1 : measures.size();
        for (int start = 0; start < measures.size(); start = end, end = Math.min(2 * end, measures.size())) {
            if (likelyBreaches(measures.get(end - 1)).isEmpty()) {
                List<Measure> part = measures.subList(start, end);
                return Optional.of(
                        part.get(VariantTrials.first(part.size() - 1, index -> likelyBreaches(part.get(index))
                                .isEmpty())));
            }
        }
        return Optional.empty();
    }

    /** There must be a setting. */
    Found least(Measures.Settings settings) {
        List<Measure> measures = settings.measures();
        if (settings.rising()) {
            return measures.get(0).reinforces()
                    ? leastNear(likelyLeast(settings).orElse(measures.get(measures.size() - 1)), settings)
                    : leastOf(measures);
        }
        List<Found> failed = new ArrayList<>();
        for (Measure measure : measures) {
            if (likelyExcess(measure) <= CLEAR_EXCESS) {
                Found found = leastOf(List.of(measure));
                if (found.outcome().passes()) {
                    return found;
                }
                failed.add(found);
            }
        }
        return failed.stream()
                .min(Comparator.comparingDouble(found -> found.outcome().excess()))
                .orElseGet(() ->
                        leastOf(List.of(Collections.min(measures, Comparator.comparingDouble(this::likelyExcess)))));
    }

    /** As {@link #least}, but first among the neighbours of a likely answer, so that few feeders are opened. */
    Found leastNear(Measure likely, Measures.Settings settings) {
        if (!settings.rising()) {
            return least(settings);
        }
        List<Measure> measures = settings.measures();
        int from = Math.max(0, measures.indexOf(likely) - 1);
        int to = Math.min(measures.size(), measures.indexOf(likely) + 1);
        Found near = leastOf(measures.subList(from, to));
        if (!near.outcome().passes()) {
            return to == measures.size() ? near : leastOf(measures.subList(to, measures.size()));
        }
        return near.outcome().index() > 0 || from == 0 ? near : leastOf(measures.subList(0, from + 1));
    }

    private Found leastOf(List<Measure> rising) {
        VariantTrials.Outcome outcome = trials.least(rising.size(), index -> problem(rising.get(index)));
        return new Found(rising.get(outcome.index()), outcome);
    }

    private double likelyExcess(Measure measure) {
        return likelyBreaches(measure).stream()
                .mapToDouble(LimitValue::excess)
                .max()
                .orElse(0);
    }

    /** Null unless the reduced engine solved it. */
    @Nullable
    EngineAgreement check(Found found) {
        EngineCheck check = found.outcome().check();
        return check == null ? null : variants.compare(problem(found.measure()), check);
    }

    @Override
    public void close() {
        variants.close();
    }
}
