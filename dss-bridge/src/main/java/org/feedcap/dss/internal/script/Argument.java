package org.feedcap.dss.internal.script;

import java.util.ArrayList;
import java.util.List;

/**
 * One {@code name=value} of a command, or a bare value with an empty name.
 *
 * @param quoted whether the value stood in quotes or brackets, which makes the engine read a number as a formula
 */
public record Argument(String name, String value, boolean quoted) {
    private static final String OPENING = "\"'([{";
    private static final String CLOSING = "\"')]}";
    private static final String DELIMITERS = " \t,=!";

    /** Splits a line as the engine's parser does: it ends at a comment or at the first empty value. */
    public static List<Argument> split(String line) {
        List<Argument> arguments = new ArrayList<>();
        Scanner scanner = new Scanner(line);
        while (true) {
            String name = "";
            String value = scanner.next();
            if (scanner.delimiter == '=') {
                name = value;
                value = scanner.next();
            }
            if (value.isEmpty()) {
                return arguments;
            }
            arguments.add(new Argument(name, value, scanner.quoted));
        }
    }

    /** The text as one value of a command, whatever it holds. */
    public static String quote(String text) {
        for (int pair = 0; pair < OPENING.length(); pair++) {
            if (text.indexOf(CLOSING.charAt(pair)) < 0) {
                return OPENING.charAt(pair) + text + CLOSING.charAt(pair);
            }
        }
        if (!isWord(text)) {
            throw new CommandError(
                    "OpenDSS cannot quote " + text + ".", "Use fewer kinds of quotes and brackets in it.");
        }
        return text;
    }

    Argument named(String newName) {
        return new Argument(newName, value, quoted);
    }

    Argument withValue(String newValue) {
        return new Argument(name, newValue, quoted);
    }

    /** Text that the engine splits into exactly this argument again. */
    @Override
    public String toString() {
        String prefix = name.isEmpty() ? "" : (isWord(name) ? name : quote(name)) + "=";
        return prefix + (quoted || !isWord(value) ? quote(value) : value);
    }

    private static boolean isWord(String text) {
        for (int at = 0; at < text.length(); at++) {
            if (endsWord(text, at)) {
                return false;
            }
        }
        return !text.isEmpty() && OPENING.indexOf(text.charAt(0)) < 0;
    }

    private static boolean endsWord(String text, int at) {
        return DELIMITERS.indexOf(text.charAt(at)) >= 0 || text.startsWith("//", at);
    }

    private static final class Scanner {
        private final String line;
        private int at;
        private char delimiter;
        private boolean quoted;

        Scanner(String line) {
            this.line = line;
        }

        String next() {
            skipBlanks();
            int pair = at < line.length() ? OPENING.indexOf(line.charAt(at)) : -1;
            quoted = pair >= 0;
            String token = quoted ? upTo(CLOSING.charAt(pair)) : word();
            skipBlanks();
            delimiter = at < line.length() && "=,".indexOf(line.charAt(at)) >= 0 ? line.charAt(at++) : ' ';
            return token;
        }

        private String upTo(char closing) {
            int start = at + 1;
            int found = line.indexOf(closing, start);
            at = found < 0 ? line.length() : found + 1;
            return line.substring(start, found < 0 ? at : found);
        }

        private String word() {
            int start = at;
            while (at < line.length() && !endsWord(line, at)) {
                at++;
            }
            return line.substring(start, at);
        }

        private void skipBlanks() {
            while (at < line.length() && (line.charAt(at) == ' ' || line.charAt(at) == '\t')) {
                at++;
            }
        }
    }
}
