package org.feedcap.dss.internal.script;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.feedcap.input.internal.NumberText;

/** The script's {@code @variables}. They are filled in here, so that the engine gets just what we have seen. */
final class ScriptVariables {
    /** Also inside a formula or an array. A name ends at a dot, as in {@code @bus.1.2}. */
    private static final Pattern USE = Pattern.compile("(?<![^\\s,=|(\\[{])@[^\\s,=|.^)\\]}]+");

    private final Map<String, ScriptVariable> variables = new HashMap<>();

    /**
     * The engine looks up the variables within a variable at each use, but only one level deep.
     *
     * @param whenDefined with all variables filled in, which stands in at the deeper levels
     */
    private record ScriptVariable(Argument written, Argument whenDefined) {}

    /** Takes the arguments as they are written. */
    void define(List<Argument> assignments) {
        for (Argument assignment : assignments) {
            String name = lower(assignment.name());
            if (name.startsWith("@")) {
                Argument filled = filledIn(assignment);
                boolean restsOnItself = USE.matcher(assignment.value())
                        .results()
                        .anyMatch(use -> lower(use.group()).equals(name));
                // A value that is one word, such as @bus.1, is looked up at once.
                ScriptVariable made =
                        new ScriptVariable(restsOnItself || isOneWord(assignment) ? filled : assignment, filled);
                variables.put(name, variables.getOrDefault(lower(assignment.value()), made));
            } else if (!name.isEmpty()) {
                throw new CommandError("'" + assignment.name() + "' is no name for a variable.", "Start it with @.");
            }
        }
    }

    Argument filledIn(Argument argument) {
        return filledIn(argument, variable -> filledIn(variable.written(), ScriptVariable::whenDefined));
    }

    private Argument filledIn(Argument argument, Function<ScriptVariable, Argument> valueOf) {
        if (argument.value().indexOf('@') < 0) {
            return argument;
        }
        Matcher use = USE.matcher(argument.value());
        StringBuilder text = new StringBuilder();
        boolean quoted = argument.quoted();
        while (use.find()) {
            ScriptVariable known = variables.get(lower(use.group()));
            if (known != null) {
                Argument value = valueOf.apply(known);
                use.appendReplacement(text, Matcher.quoteReplacement(workedOut(value.value())));
                quoted |= value.quoted();
                if (text.length() > ScriptLimits.VARIABLE_CHARACTERS) {
                    throw ScriptLimits.exceeded(
                            ScriptLimits.VARIABLE_CHARACTERS, "characters in a value made of variables");
                }
            }
        }
        return new Argument(argument.name(), use.appendTail(text).toString(), quoted);
    }

    /** A formula is one number, also where it stands in an array. */
    private static String workedOut(String value) {
        double number = Formula.isCalculation(value) ? Formula.valueOf(value) : Double.NaN;
        return Double.isFinite(number) ? NumberText.plain(number) : value;
    }

    private static boolean isOneWord(Argument argument) {
        return Argument.split(argument.value()).size() == 1;
    }

    private static String lower(String text) {
        return text.toLowerCase(Locale.ROOT);
    }
}
