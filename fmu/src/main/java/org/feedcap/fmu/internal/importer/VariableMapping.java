package org.feedcap.fmu.internal.importer;

import java.util.Map;
import org.feedcap.input.Problem;
import org.jspecify.annotations.Nullable;

/**
 * What a case says of an imported FMU.
 *
 * @param variables by FeedCap's names; what is left out is looked for under that name
 * @param parameters start values as typed, by the FMU's names
 */
public record VariableMapping(Map<String, Entry> variables, Map<String, String> parameters, Place place) {
    /**
     * The FMU's side of one variable.
     *
     * @param unit null if the case does not say
     */
    public record Entry(String name, @Nullable String unit, int sign, Place place) {}

    /** Where the user wrote something. */
    public record Place(String file, int line) {
        Problem problem(String cause, String remedy) {
            return new Problem(file, line, cause, remedy);
        }
    }
}
