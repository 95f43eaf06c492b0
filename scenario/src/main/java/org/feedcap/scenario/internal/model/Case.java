package org.feedcap.scenario.internal.model;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;

/**
 * A case file after {@code --set} and {@code compare}.
 *
 * @param name the case's title, or the file's stem
 * @param file the case file as the user named it
 * @param resolved the case with its defaults, for the results; itself a valid case file
 * @param scenarios one for each combination of the compared values, the last key varying fastest; never empty
 * @param notes what had to be assumed, for the user to see
 */
public record Case(String name, Path file, JsonNode resolved, List<Scenario> scenarios, List<String> notes) {

    public Case {
        scenarios = List.copyOf(scenarios);
        notes = List.copyOf(notes);
    }

    /** The keys under {@code compare}, in the order written. */
    public List<String> comparedKeys() {
        return scenarios.get(0).settings().stream().map(Scenario.Setting::key).toList();
    }
}
