package org.feedcap.dss.internal.script;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The script's {@code @variables}. They are filled in here, so that the engine gets just what we have seen. */
final class Variables {
    /** Also inside a formula or an array. A name ends at a dot, as in {@code @bus.1.2}. */
    private static final Pattern USE = Pattern.compile("(?<![^\\s,=|])@[^\\s,=|.^]+");

    private final Map<String, Argument> values = new HashMap<>();

    void define(List<Argument> assignments) {
        for (Argument assignment : assignments) {
            if (assignment.name().startsWith("@")) {
                // A variable may rest on one earlier in its own line.
                values.put(assignment.name().toLowerCase(Locale.ROOT), filledIn(assignment));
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

    private Argument filledIn(Argument argument) {
        Matcher use = USE.matcher(argument.value());
        StringBuilder text = new StringBuilder();
        boolean quoted = argument.quoted();
        while (use.find()) {
            Argument known = values.get(use.group().toLowerCase(Locale.ROOT));
            if (known != null) {
                use.appendReplacement(text, Matcher.quoteReplacement(known.value()));
                quoted |= known.quoted();
                if (text.length() > Bounds.VARIABLE_CHARACTERS) {
                    throw Bounds.exceeded(Bounds.VARIABLE_CHARACTERS, "characters in a value made of variables");
                }
            }
        }
        return new Argument(argument.name(), use.appendTail(text).toString(), quoted);
    }
}
