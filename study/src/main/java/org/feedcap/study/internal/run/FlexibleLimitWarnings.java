package org.feedcap.study.internal.run;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.feedcap.simulation.internal.population.Pools;
import org.feedcap.simulation.internal.results.CapHours;
import org.feedcap.simulation.internal.results.GridResult;
import org.feedcap.simulation.internal.results.HouseholdResult;
import org.feedcap.simulation.internal.results.Limit;
import org.feedcap.simulation.internal.results.LimitValue;
import org.feedcap.simulation.internal.results.Qualification;
import org.feedcap.simulation.internal.results.ResultSentences;
import org.feedcap.simulation.internal.results.RunResult;

/** Says why a flexible limit did not keep the feeder within its limits. */
final class FlexibleLimitWarnings {
    /** Less than this is rounding. */
    private static final double LEAST_TRADE_KWH = 0.001;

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
                                    + cause(worst.limit(), limit, run, grid)));
        }
        return sentences;
    }

    private static String cause(Limit broken, CapHours.Flexible limit, RunResult run, GridResult grid) {
        if (broken == Limit.HOT_SPOT) {
            return "It follows currents and not temperatures, so lower limits.transformer.";
        }
        String charging = run.energy().battery().gridChargeKwh() > LEAST_TRADE_KWH
                ? " It does not limit charging from the grid; battery.grid_charge_kw does."
                : "";
        if (broken == Limit.UNDERVOLTAGE) {
            return (charging.isEmpty() ? "Demand" : "Demand, charging") + " or a low source voltage causes that."
                    + charging;
        }
        if (limit.floorTooHighH() > limit.brokenAnywayH()) {
            return "Its floor is too high.";
        }
        boolean imported = anyHousehold(run, each -> each.fmuCheck() != null);
        boolean centralExport = run.energy().battery().exportKwh() > LEAST_TRADE_KWH
                && anyHousehold(run, each -> each.household().name().equals(Pools.CENTRAL_BATTERY));
        boolean tapCounts =
                broken == Limit.VOLTAGE_RISE && grid.qualifications().contains(Qualification.RISE_WITH_TAPS);
        String others = (tapCounts ? "a tap that stands higher than it would without generation, " : "")
                + (centralExport ? "the central battery's export, " : "")
                + (charging.isEmpty() ? "" : "the batteries' charging, ")
                + "the source voltage, the demand or PV without a flexible limit." + charging;
        return limit.brokenAnywayH() > 0
                ? "A limit breaks even when no flexible household exports, so the cause is " + others
                : "The cause lies in what it does not control: "
                        + (imported
                                ? "an imported FMU that exceeds it or whose battery upsets the phases or the taps, "
                                : "")
                        + others;
    }

    private static boolean anyHousehold(RunResult run, Predicate<HouseholdResult> test) {
        return run.households().stream().anyMatch(test);
    }
}
