package org.feedcap.study.internal.hosting;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.feedcap.study.internal.casefile.FeedInCap;
import org.feedcap.study.internal.casefile.HostingSpec;
import org.feedcap.study.internal.grid.EngineCheck;
import org.feedcap.study.internal.homes.Settlement;

/** The searches that climb one ladder: {@code uniform} over sizes and {@code safe-cap} over caps. */
final class Search {
    static final int PERCENT = 100;

    private final Trials trials;
    private final Outcome baseline;
    private final List<EngineCheck> checks = new ArrayList<>();

    Search(Trials trials, Outcome baseline) {
        this.trials = trials;
        this.baseline = baseline;
    }

    Capacity run() {
        Settlement settlement = trials.subject().settlement();
        return switch (trials.subject().spec().method()) {
            case UNIFORM -> capacity(sizes(settlement).climb(), OptionalDouble.empty());
            case SAFE_CAP -> safeCap(settlement);
            case BEST_CAP -> new BestCapSearch(this, trials).run();
            case ADOPTION -> new AdoptionSearch(trials).run();
        };
    }

    /** Of the answers that were solved over the whole period with the reduced engine. */
    List<EngineCheck> checks() {
        return checks;
    }

    Ladder sizes(Settlement settlement) {
        HostingSpec spec = trials.subject().spec();
        int top = (int) Math.floor(spec.maxKwp() / spec.resolutionKwp() + 1e-9);
        return new Ladder(trials, top, rung -> settlement.uniform(kwp(rung)));
    }

    /** Decimal arithmetic, so that 73 steps of 0.1 are the 7.3 that a user would type. */
    double kwp(int rung) {
        return BigDecimal.valueOf(trials.subject().spec().resolutionKwp())
                .multiply(BigDecimal.valueOf(rung))
                .doubleValue();
    }

    static FeedInCap cap(int percent) {
        return new FeedInCap.Share(percent / (double) PERCENT);
    }

    /** Rung 1 is a cap of 0 %. */
    private Capacity safeCap(Settlement settlement) {
        Ladder.Reached reached = new Ladder(trials, PERCENT + 1, rung -> settlement
                        .withCap(cap(rung - 1))
                        .asConfigured())
                .climb();
        return capacity(
                reached,
                reached.rung() == 0 ? OptionalDouble.empty() : OptionalDouble.of((reached.rung() - 1.0) / PERCENT));
    }

    Capacity capacity(Ladder.Reached reached, OptionalDouble cap) {
        Outcome outcome = reached.passed() == null ? baseline : reached.passed();
        if (reached.passed() != null && outcome.check() != null) {
            checks.add(outcome.check());
        }
        return Capacity.of(outcome.energies(), reached.binding(), cap);
    }
}
