package org.feedcap.fmu.internal.importer;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.feedcap.controllers.internal.forecast.ForecastQuantity;
import org.feedcap.fmu.internal.runtime.ForecastInputs;
import org.feedcap.fmu.internal.runtime.Variable;
import org.feedcap.input.BadInputException;

/**
 * One forecast, joined to the array of inputs that FeedCap's own FMUs would have for it.
 *
 * @param factor turns FeedCap's unit into the FMU's
 */
record ForecastLink(ForecastQuantity quantity, List<DeclaredVariable> points, double factor) {
    /** Empty if the FMU has no such input. Its elements may be counted from 1, as is usual, or from 0. */
    static Optional<ForecastLink> find(ImportedFmu fmu, ForecastQuantity quantity) {
        ModelDescription description = fmu.description();
        Variable ours = ForecastInputs.inputFor(quantity);
        List<DeclaredVariable> points = new ArrayList<>();
        for (int i = description.variables().containsKey(ours.name() + "[0]") ? 0 : 1; ; i++) {
            DeclaredVariable point = description.variables().get(ours.name() + "[" + i + "]");
            if (point == null || point.type() != DeclaredVariable.Type.REAL || !point.takesEveryStep()) {
                break;
            }
            points.add(point);
        }
        if (points.isEmpty()) {
            return Optional.empty();
        }
        String unit = points.get(0).unit();
        double factor = FmuUnit.factor(ours.unit(), unit, description)
                .orElseThrow(() -> new BadInputException(fmu.problem(
                        "'" + ours.name() + "' is in '" + unit + "', which FeedCap cannot convert.",
                        "Declare it in " + ours.unit() + ".")));
        return Optional.of(new ForecastLink(quantity, points, factor));
    }
}
