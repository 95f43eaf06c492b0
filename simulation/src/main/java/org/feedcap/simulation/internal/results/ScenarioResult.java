package org.feedcap.simulation.internal.results;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.feedcap.scenario.internal.model.Scenario;
import org.jspecify.annotations.Nullable;

/**
 * A scenario and its runs. Over several runs, energy is their mean, and the feeder and its capacity are their worst.
 */
public record ScenarioResult(Scenario scenario, List<RunResult> runs) {
    /** Stands wherever a scenario that {@link #isBound} is shown. */
    public static final String BOUND =
            "The strategy 'optimum' knows the whole period in advance. Its cost, with any wear, is a bound that no controller can reach.";

    /** Whether a battery follows {@code optimum}. */
    public boolean isBound() {
        return runs.stream().flatMap(run -> run.households().stream()).anyMatch(each -> each.household()
                .followsOptimum());
    }

    public Energy energy() {
        return Energy.mean(runs.stream().map(RunResult::energy).toList());
    }

    /** Null in an energy-only study. */
    public @Nullable GridResult grid() {
        return runs.stream()
                .flatMap(run -> Stream.ofNullable(run.grid()))
                .max(Comparator.comparing((GridResult grid) -> !grid.compliant())
                        .thenComparingDouble(GridResult::worstExcess))
                .orElse(null);
    }

    /** What the verdict rests on, in any run. */
    public List<Qualification> verdictQualifications() {
        return qualifications().stream()
                .filter(each -> !each.kind().isOfSearch())
                .toList();
    }

    /** What the verdict and the hosting capacity rest on, in any run. All of it bears on the capacity. */
    public List<Qualification> qualifications() {
        return runs.stream()
                .flatMap(run -> Stream.ofNullable(run.grid()))
                .flatMap(grid -> grid.qualifications().stream())
                .distinct()
                .toList();
    }

    /** Null if none were asked for. They are only searched where there is one run. */
    public @Nullable RemedyComparison remedies() {
        return runs.get(0).remedies();
    }

    /** Null if none was asked for. */
    public @Nullable HostingResult hosting() {
        return runs.stream()
                .flatMap(run -> Stream.ofNullable(run.hosting()))
                .min(Comparator.comparingDouble(HostingResult::kwp)
                        .thenComparingDouble(hosting -> hosting.capacity().cap().orElse(-1)))
                .orElse(null);
    }
}
