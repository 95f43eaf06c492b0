package org.feedcap.study.internal.run;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.feedcap.simulation.internal.results.CapHours;
import org.feedcap.simulation.internal.results.GridResult;
import org.feedcap.simulation.internal.results.Limit;
import org.feedcap.simulation.internal.results.LimitValue;
import org.feedcap.simulation.internal.results.ResultSentences;
import org.feedcap.simulation.internal.results.RunResult;

/** Says why a flexible limit did not keep the feeder within its limits. */
final class FlexibleLimitWarnings {
    private FlexibleLimitWarnings() {}

    static List<String> of(RunResult run, GridResult grid) {
        CapHours.Flexible limit = run.households().stream()
                .flatMap(household -> Stream.ofNullable(household.capHours().flexible()))
                .findFirst()
                .orElse(null);
        if (limit == null) {
            return List.of();
        }
        List<String> sentences = new ArrayList<>();
        if (limit.floorTooHighH() > 0) {
            sentences.add(
                    "The feeder cannot carry the floor of the flexible limit: for "
                            + ResultSentences.number(limit.floorTooHighH())
                            + " h, the households would break a limit by exporting no more than their floors. Lower feed_in_cap.floor.");
        }
        if (!grid.compliant()) {
            grid.compliance().breaches().stream()
                    .max(Comparator.comparingDouble(LimitValue::excess))
                    .ifPresent(
                            worst -> sentences.add("The flexible limit cannot keep the feeder compliant. The worst is "
                                    + ResultSentences.breach(worst) + ". "
                                    + cause(worst.limit(), limit, run)));
        }
        return sentences;
    }

    private static String cause(Limit broken, CapHours.Flexible limit, RunResult run) {
        if (broken == Limit.HOT_SPOT) {
            return "It follows currents and not temperatures, so lower limits.transformer.";
        }
        if (broken == Limit.UNDERVOLTAGE) {
            return "Demand or a low source voltage causes that.";
        }
        if (limit.floorTooHighH() > limit.brokenAnywayH()) {
            return "Its floor is too high.";
        }
        boolean imported = run.households().stream().anyMatch(household -> household.fmuCheck() != null);
        String others = "the source voltage, the demand or PV without a flexible limit";
        return limit.brokenAnywayH() > 0
                ? "A limit breaks even when no flexible household exports, so the cause is " + others + "."
                : "The cause lies in what it does not control: "
                        + (imported
                                ? "an imported FMU that exceeds it or whose battery upsets the phases or the taps, "
                                : "")
                        + others + ".";
    }
}
