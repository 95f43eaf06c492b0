package org.feedcap.scenario.internal.model;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.feedcap.input.BadInputException;
import org.feedcap.input.Problem;
import org.feedcap.input.internal.Suggestions;
import org.jspecify.annotations.Nullable;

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

    /** The one that {@code --scenario} names, or the first if {@code id} is null. */
    public Scenario scenario(@Nullable String id) {
        List<String> ids = scenarios.stream().map(Scenario::id).toList();
        if (id != null && !ids.contains(id)) {
            throw new BadInputException(new Problem(
                    "--scenario", 0, "The case has no scenario '" + id + "'.", Suggestions.remedy(id, ids)));
        }
        return scenarios.get(id == null ? 0 : ids.indexOf(id));
    }

    /** For a command that takes one scenario of several and was not told which. */
    public String firstScenarioNote() {
        String settings = scenarios.get(0).settings().stream()
                .map(setting -> setting.key() + ": " + setting.text())
                .collect(Collectors.joining(", "));
        return "The case compares " + scenarios.size() + " scenarios. This is the first (" + settings
                + "). Choose another with --scenario, such as --scenario "
                + scenarios.get(scenarios.size() - 1).id() + ".";
    }
}
