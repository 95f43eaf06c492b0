package org.feedcap.dss.internal.script;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;

/** Copies a script's tables into the workspace, under plain names and in the one form that the engine reads right. */
final class DataFiles {
    private static final Pattern NUMBER_OR_PAIR = Pattern.compile("[-+]?\\d+(,\\d+([eE][-+]?\\d+)?)?");

    private static final Pattern WHOLE_NUMBERS = Pattern.compile("[-+\\d,]+");

    /** No second column is written 05 or 5E-2, and a table has its separator in every row. */
    private static final Pattern SURELY_ONE_NUMBER = Pattern.compile("[-+]?\\d+(,0\\d.*|,\\d+[eE].*)?");

    private final Path workspace;
    private final ScriptRepairs repairs;
    private final Map<Source, Copy> copies = new HashMap<>();

    /** How a file holds its numbers. */
    enum Form {
        TEXT(0),
        FLOATS(Float.BYTES),
        DOUBLES(Double.BYTES);

        private final int bytes;

        Form(int bytes) {
            this.bytes = bytes;
        }
    }

    /**
     * A file in the workspace.
     *
     * @param rows or numbers, in a binary file
     * @param twoWays whether each row, such as "0,52", is either one number or two
     * @param wholeNumbers how many a row has at most, if there are no others; any two may be one with a decimal comma
     */
    record Copy(String name, Path original, long rows, boolean twoWays, int wholeNumbers) {}

    private record Source(Path file, Form form) {}

    DataFiles(Path workspace, ScriptRepairs repairs) {
        this.workspace = workspace;
        this.repairs = repairs;
    }

    Copy copy(Path file, Form form) {
        return copies.computeIfAbsent(new Source(file, form), source -> {
            String name = "data-" + copies.size() + ".dat";
            try {
                return form == Form.TEXT ? text(file, name) : binary(file, name, form);
            } catch (IOException e) {
                throw new UncheckedIOException("The temporary folder cannot take a copy of " + file, e);
            }
        });
    }

    private Copy binary(Path file, String name, Form form) throws IOException {
        byte[] bytes = ScriptText.bytes(file);
        Files.write(workspace.resolve(name), bytes);
        return new Copy(name, file, bytes.length / form.bytes, false, 0);
    }

    /** The engine would read blank rows at the end as zeros, and drop a last row of one character. */
    private Copy text(Path file, String name) throws IOException {
        String text =
                ScriptText.read(file).replace("\r\n", "\n").replace('\r', '\n').stripTrailing();
        boolean twoWays = false;
        boolean semicolons = text.lines().limit(2).allMatch(row -> row.contains(";")) && !text.isEmpty();
        if (semicolons) {
            text = text.replace(',', '.').replace(';', ',');
            repairs.add("Read with semicolons between columns", String.valueOf(file.getFileName()));
        } else if (text.contains(",") && text.lines().skip(1).allMatch(row -> matches(NUMBER_OR_PAIR, row))) {
            twoWays = text.lines().noneMatch(row -> matches(SURELY_ONE_NUMBER, row));
            if (!twoWays) {
                text = text.replace(',', '.');
                repairs.add("Read with decimal commas", String.valueOf(file.getFileName()));
            }
        }
        Files.writeString(workspace.resolve(name), text + "\n");
        return new Copy(name, file, text.lines().count(), twoWays, semicolons ? 0 : wholeNumbers(text));
    }

    private static int wholeNumbers(String text) {
        if (!text.lines().skip(1).allMatch(row -> matches(WHOLE_NUMBERS, row))) {
            return 0;
        }
        return text.lines().skip(1).mapToInt(row -> row.split(",").length).max().orElse(0);
    }

    private static boolean matches(Pattern pattern, String row) {
        return pattern.matcher(row.strip()).matches();
    }
}
