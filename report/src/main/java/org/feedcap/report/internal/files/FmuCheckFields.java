package org.feedcap.report.internal.files;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.feedcap.simulation.internal.results.FmuCheckResult;
import org.feedcap.simulation.internal.results.FmuCheckResult.Occurrences;
import org.feedcap.simulation.internal.results.HouseholdResult;
import org.jspecify.annotations.Nullable;

/** The checks on imported FMUs. Without such an FMU, nothing is added. */
final class FmuCheckFields {
    private FmuCheckFields() {}

    /** For {@code summary.json}. */
    static void addCheck(ObjectNode parent, List<HouseholdResult> households) {
        FmuCheckResult.of(households).ifPresent(fmuCheck -> {
            ObjectNode check = parent.putObject("fmu_check");
            Occurrences warning = fmuCheck.warnings();
            check.set("cap", count(fmuCheck.cap()).put("worst_kw", worstKw(fmuCheck.cap())));
            check.set("balance", count(fmuCheck.balance()).put("worst_kw", worstKw(fmuCheck.balance())));
            check.set("warnings", count(warning).put("message", warning == null ? null : warning.message()));
        });
    }

    /** For one household's row. */
    static ObjectNode columns(@Nullable FmuCheckResult fmuCheck) {
        ObjectNode row = ResultFields.object();
        if (fmuCheck != null) {
            addColumns(row, "cap", fmuCheck.cap());
            addColumns(row, "balance", fmuCheck.balance());
        }
        return row;
    }

    private static void addColumns(ObjectNode row, String rule, @Nullable Occurrences occurrences) {
        row.put(rule + "_broken_steps", occurrences == null ? 0 : occurrences.steps())
                .put(rule + "_worst_kw", worstKw(occurrences))
                .put(rule + "_worst_at", occurrences == null ? null : ResultFields.time(occurrences.when()));
    }

    private static ObjectNode count(@Nullable Occurrences occurrences) {
        return ResultFields.object()
                .put("steps", occurrences == null ? 0 : occurrences.steps())
                .put("households", occurrences == null ? 0 : occurrences.households())
                .put("where", occurrences == null ? null : occurrences.household())
                .put("when", occurrences == null ? null : ResultFields.time(occurrences.when()));
    }

    private static double worstKw(@Nullable Occurrences occurrences) {
        return occurrences == null ? 0 : occurrences.worstKw();
    }
}
