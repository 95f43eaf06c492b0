package org.feedcap.scenario.internal.yaml;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.feedcap.input.BadInputException;
import org.feedcap.input.Problem;
import org.feedcap.scenario.internal.model.Location;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/** Puts the YAML parser's complaints in words that lead to the fix. */
final class YamlErrors {
    static final String STAR_CAUSE = "YAML reads a value that starts with * as an alias, and this one has no anchor.";
    static final String STAR_REMEDY = "Put a pattern in quotes: \"*\".";

    private static final int MOST_TABS_LISTED = 5;

    private YamlErrors() {}

    static BadInputException explain(YamlEngineException failure, String text, IntFunction<Location> lines) {
        List<Problem> tabs = tabs(text.lines().toList(), lines);
        if (!tabs.isEmpty()) {
            return new BadInputException(tabs);
        }
        if (!(failure instanceof MarkedYamlEngineException marked)) {
            return lines.apply(0).badInput("This is not YAML: " + failure.getMessage() + ".", "Name a case file.");
        }
        String context = String.valueOf(marked.getContext());
        String problem = String.valueOf(marked.getProblem());
        int line = marked.getProblemMark().map(mark -> mark.getLine() + 1).orElse(0);
        Location at = lines.apply(line);
        Location opening = lines.apply(
                marked.getContextMark().map(mark -> mark.getLine() + 1).orElse(line));
        if (context.contains("alias")) {
            return at.badInput(STAR_CAUSE, STAR_REMEDY);
        }
        if (problem.contains("escape")) {
            return at.badInput(
                    "In double quotes, YAML reads a backslash as an escape.",
                    "Write the path with / or in 'single' quotes.");
        }
        if (context.contains("quoted scalar")) {
            return opening.badInput("A quote that opens here is not closed.", "Add the closing quote.");
        }
        if (context.contains("flow mapping") || context.contains("flow sequence")) {
            return opening.badInput(
                    "A bracket that opens here is not closed, or a comma inside it is missing.",
                    "Write {key: value, key: value} or [value, value], and quote a value that holds a bracket.");
        }
        if (context.contains("simple key")) {
            return opening.badInput("This line has no 'key: value'.", "Put a colon and a space after the key.");
        }
        return at.badInput(
                "This is not valid YAML: " + KeyText.printable(problem) + ".",
                "Here and on the line above, indent the keys of a block alike, put ': ' after each, and quote a value"
                        + " that holds ': '.");
    }

    private static List<Problem> tabs(List<String> text, IntFunction<Location> lines) {
        return IntStream.range(0, text.size())
                .filter(line -> text.get(line).split("#", 2)[0].contains("\t"))
                .limit(MOST_TABS_LISTED)
                .mapToObj(line -> lines.apply(line + 1)
                        .problem("This line holds a tab; YAML indents with spaces.", "Replace each tab with spaces."))
                .toList();
    }
}
