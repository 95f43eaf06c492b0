package org.feedcap.study.internal.output;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.feedcap.study.internal.metrics.Conduct;
import org.feedcap.study.internal.metrics.Conduct.Lapse;
import org.feedcap.study.internal.metrics.HomeEnergy;
import org.jspecify.annotations.Nullable;

/** The checks on foreign FMUs. Without such an FMU, nothing is added. */
final class ConductFields {
    private ConductFields() {}

    /** For {@code summary.json}. */
    static void addCheck(ObjectNode parent, List<HomeEnergy> homes) {
        Conduct.of(homes).ifPresent(conduct -> {
            ObjectNode check = parent.putObject("fmu_check");
            Lapse warning = conduct.warnings();
            check.set("cap", count(conduct.cap()).put("worst_kw", worstKw(conduct.cap())));
            check.set("balance", count(conduct.balance()).put("worst_kw", worstKw(conduct.balance())));
            check.set("warnings", count(warning).put("message", warning == null ? null : warning.message()));
        });
    }

    /** For one household's row. */
    static ObjectNode columns(@Nullable Conduct conduct) {
        ObjectNode row = Fields.object();
        if (conduct != null) {
            addColumns(row, "cap", conduct.cap());
            addColumns(row, "balance", conduct.balance());
        }
        return row;
    }

    private static void addColumns(ObjectNode row, String rule, @Nullable Lapse lapse) {
        row.put(rule + "_broken_steps", lapse == null ? 0 : lapse.steps())
                .put(rule + "_worst_kw", worstKw(lapse))
                .put(rule + "_worst_at", lapse == null ? null : Fields.time(lapse.when()));
    }

    private static ObjectNode count(@Nullable Lapse lapse) {
        return Fields.object()
                .put("steps", lapse == null ? 0 : lapse.steps())
                .put("households", lapse == null ? 0 : lapse.households())
                .put("where", lapse == null ? null : lapse.household())
                .put("when", lapse == null ? null : Fields.time(lapse.when()));
    }

    private static double worstKw(@Nullable Lapse lapse) {
        return lapse == null ? 0 : lapse.worstKw();
    }
}
