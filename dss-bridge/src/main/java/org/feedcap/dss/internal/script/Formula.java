package org.feedcap.dss.internal.script;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.regex.Pattern;

/** Reads a number as a script writes it: plain, or with the four basic operations in reverse Polish notation. */
final class Formula {
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d++\\.?\\d*+|\\.\\d++)([eE][-+]?\\d++)?");
    private static final Map<String, DoubleBinaryOperator> OPERATIONS =
            Map.of("+", Double::sum, "-", (a, b) -> a - b, "*", (a, b) -> a * b, "/", (a, b) -> a / b);

    private Formula() {}

    /** NaN for anything else. */
    static double valueOf(String text) {
        Deque<Double> stack = new ArrayDeque<>();
        for (Argument token : Argument.split(text)) {
            DoubleBinaryOperator operation = OPERATIONS.get(token.value());
            if (operation != null && stack.size() >= 2) {
                double second = stack.pop();
                stack.push(operation.applyAsDouble(stack.pop(), second));
            } else if (NUMBER.matcher(token.value()).matches()) {
                stack.push(Double.parseDouble(token.value()));
            } else {
                return Double.NaN;
            }
        }
        return stack.isEmpty() ? Double.NaN : stack.pop();
    }
}
