package org.feedcap.report.internal.files;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.feedcap.simulation.internal.results.FmuCheckResult;
import org.feedcap.simulation.internal.results.FmuCheckResult.Lapse;
import org.feedcap.simulation.internal.results.HouseholdResult;
import org.jspecify.annotations.Nullable;

/** The checks on imported FMUs. Without such an FMU, nothing is added. */
final class FmuCheckFields {
    private FmuCheckFields() {}

    /** For {@code summary.json}. */
    static void addCheck(ObjectNode parent, List<HouseholdResult> households) {
        FmuCheckResult.of(households).ifPresent(fmuCheck -> {
            ObjectNode check = parent.putObject("fmu_check");
            Lapse warning = fmuCheck.warnings();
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

    private static void addColumns(ObjectNode row, String rule, @Nullable Lapse lapse) {
        row.put(rule + "_broken_steps", lapse == null ? 0 : lapse.steps())
                .put(rule + "_worst_kw", worstKw(lapse))
                .put(rule + "_worst_at", lapse == null ? null : ResultFields.time(lapse.when()));
    }

    private static ObjectNode count(@Nullable Lapse lapse) {
        return ResultFields.object()
                .put("steps", lapse == null ? 0 : lapse.steps())
                .put("households", lapse == null ? 0 : lapse.households())
                .put("where", lapse == null ? null : lapse.household())
                .put("when", lapse == null ? null : ResultFields.time(lapse.when()));
    }

    private static double worstKw(@Nullable Lapse lapse) {
        return lapse == null ? 0 : lapse.worstKw();
    }
}
