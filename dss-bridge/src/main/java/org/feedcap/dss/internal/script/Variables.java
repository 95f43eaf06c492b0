package org.feedcap.dss.internal.script;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The script's {@code @variables}. They are filled in here, so that the engine gets just what we have seen. */
final class Variables {
    private final Map<String, Argument> values = new HashMap<>();

    void define(List<Argument> assignments) {
        for (Argument assignment : assignments) {
            if (assignment.name().startsWith("@")) {
                values.put(assignment.name().toLowerCase(Locale.ROOT), assignment);
            } else if (!assignment.name().isEmpty()) {
                throw new Mistake("'" + assignment.name() + "' is no name for a variable.", "Start it with @.");
            }
        }
    }

    /** Splits a line and fills in its variables. */
    List<Argument> split(String line) {
        List<Argument> arguments = Argument.split(line);
        if (!values.isEmpty()) {
            arguments.replaceAll(this::filledIn);
        }
        return arguments;
    }

    /** A variable's name ends at a caret or else at a dot, as in {@code @bus.1.2}. */
    private Argument filledIn(Argument argument) {
        String text = argument.value();
        if (!text.startsWith("@")) {
            return argument;
        }
        int mark = text.indexOf(text.contains("^") ? '^' : '.');
        int end = mark < 0 ? text.length() : mark;
        Argument known = values.get(text.substring(0, end).toLowerCase(Locale.ROOT));
        return known == null
                ? argument
                : new Argument(
                        argument.name(), known.value() + text.substring(end), argument.quoted() || known.quoted());
    }
}
