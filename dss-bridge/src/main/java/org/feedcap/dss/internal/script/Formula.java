package org.feedcap.dss.internal.script;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Pattern;

/** Reads a number as a script writes it: plain, or as a formula in reverse Polish notation, with angles in degrees. */
final class Formula {
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d++\\.?\\d*+|\\.\\d++)([eE][-+]?\\d++)?");
    private static final Map<String, DoubleBinaryOperator> OPERATIONS = Map.of(
            "+", Double::sum,
            "-", (a, b) -> a - b,
            "*", (a, b) -> a * b,
            "/", (a, b) -> a / b,
            "^", Math::pow,
            "atan2", (a, b) -> Math.toDegrees(Math.atan2(a, b)));
    private static final Map<String, DoubleUnaryOperator> FUNCTIONS = Map.ofEntries(
            Map.entry("sqrt", Math::sqrt),
            Map.entry("sqr", a -> a * a),
            Map.entry("inv", a -> 1 / a),
            Map.entry("ln", Math::log),
            Map.entry("log10", Math::log10),
            Map.entry("exp", Math::exp),
            Map.entry("sin", a -> Math.sin(Math.toRadians(a))),
            Map.entry("cos", a -> Math.cos(Math.toRadians(a))),
            Map.entry("tan", a -> Math.tan(Math.toRadians(a))),
            Map.entry("asin", a -> Math.toDegrees(Math.asin(a))),
            Map.entry("acos", a -> Math.toDegrees(Math.acos(a))),
            Map.entry("atan", a -> Math.toDegrees(Math.atan(a))));

    private Formula() {}

    /** Whether the text ends in an operation, unlike an array or a name. */
    static boolean isCalculation(String text) {
        List<Argument> tokens = Argument.split(text);
        String last = tokens.size() < 2 ? "" : word(tokens.get(tokens.size() - 1));
        return OPERATIONS.containsKey(last) || FUNCTIONS.containsKey(last);
    }

    /** NaN for anything else. */
    static double valueOf(String text) {
        Deque<Double> stack = new ArrayDeque<>();
        for (Argument token : Argument.split(text)) {
            String word = word(token);
            DoubleBinaryOperator operation = OPERATIONS.get(word);
            DoubleUnaryOperator function = FUNCTIONS.get(word);
            if (operation != null && stack.size() >= 2) {
                double second = stack.pop();
                stack.push(operation.applyAsDouble(stack.pop(), second));
            } else if (function != null && !stack.isEmpty()) {
                stack.push(function.applyAsDouble(stack.pop()));
            } else if (word.equals("swap") && stack.size() >= 2) {
                List.of(stack.pop(), stack.pop()).forEach(stack::push);
            } else if (word.equals("pi")) {
                stack.push(Math.PI);
            } else if (NUMBER.matcher(word).matches()) {
                stack.push(Double.parseDouble(word));
            } else {
                return Double.NaN;
            }
        }
        return stack.isEmpty() ? Double.NaN : stack.pop();
    }

    private static String word(Argument token) {
        return token.value().toLowerCase(Locale.ROOT);
    }
}
