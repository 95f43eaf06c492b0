package org.feedcap.simulation.internal.results;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.feedcap.scenario.internal.model.Case;

/**
 * All that a study found.
 *
 * @param sets the {@code --set} options that it ran with
 * @param warnings what was assumed and what weakens the results, as sentences
 * @param generatedInput those of the warnings that say which input is generated
 * @param comparisons between scenarios that have several runs
 */
public record StudyResult(
        Case studied,
        List<String> sets,
        List<InputFile> inputs,
        List<String> warnings,
        List<String> generatedInput,
        List<ScenarioResult> scenarios,
        List<PairedComparison> comparisons,
        Path report) {

    /** Whether any scenario, as configured, breaks a limit. */
    public boolean breaksLimits() {
        return scenarios.stream()
                .flatMap(scenario -> Stream.ofNullable(scenario.grid()))
                .anyMatch(grid -> !grid.compliant());
    }
}
