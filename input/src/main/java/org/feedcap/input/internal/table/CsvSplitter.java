package org.feedcap.input.internal.table;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.CharBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.io.input.SequenceReader;
import org.feedcap.input.BadInputException;
import org.jspecify.annotations.Nullable;

/** Splits text into cells, at the separator that its rows of numbers share. */
final class CsvSplitter {
    /** A comma comes last, since it may also be the decimal mark. */
    private static final char[] SEPARATORS = {'\t', ';', '|', ','};

    private static final int PROBED_LINES = 300;
    private static final int PROBED_CHARACTERS = 2000;
    private static final Pattern BEGINS_A_NUMBER = Pattern.compile("(^|[\t;|,])[ \"]{0,20}-?\\d");
    private static final Pattern BEGINS_A_ROW = Pattern.compile("[\r\n][^\r\n]{0,200}\\d[-./:]\\d\\d|[\r\n]\\d{8}");
    private static final Pattern PADDED_QUOTE = Pattern.compile("[\t;|,] +\"|\" +([\t;|,]|$)");
    private static final Pattern QUOTED = Pattern.compile("\"[^\"]*\"");
    private static final Pattern QUOTING_COMMENT = Pattern.compile("(?m)^#(?![\t;|,]|N/A)[^\"\r\n]*+\".*");
    private static final Pattern QUOTED_CELL = Pattern.compile("(?<=[\t;|,]) *\"[^\"]*\" *(?=[\t;|,]|$)");
    private static final Pattern BLANKS = Pattern.compile("(?m)^[ \t]+|(?<=[ \t])[ \t]+");

    private CsvSplitter() {}

    static Sheet read(Path file, String written) {
        String text = withPlainComments(written);
        List<String> lines = firstLines(text);
        char separator = separator(lines);
        Sheet sheet = new Sheet(file, separator, text.length());
        Reader plain = new StringReader(separator == ' ' ? BLANKS.matcher(text).replaceAll("") : text);
        try {
            split(file, lines, plain, sheet);
        } catch (IOException e) {
            throw FileBytes.unreadable(file, e);
        }
        return sheet;
    }

    /** For a file whose first lines have been read, and whose separator is no blank. */
    static void read(Path file, String head, Reader rest, RowSink sink) throws IOException {
        String text = withPlainComments(head);
        split(file, firstLines(text), new SequenceReader(new StringReader(text), rest), sink);
    }

    private static List<String> firstLines(String text) {
        return text.lines()
                .filter(line -> !line.isBlank())
                .limit(PROBED_LINES)
                .map(line -> line.substring(0, Math.min(line.length(), PROBED_CHARACTERS)))
                .toList();
    }

    private static void split(Path file, List<String> lines, Reader text, RowSink sink) throws IOException {
        char separator = separator(lines);
        boolean padded = separator != ' ' && lines.stream().anyMatch(PADDED_QUOTE.asPredicate());
        Rows rows = new Rows(file, sink);
        try {
            CsvReader.builder()
                    .fieldSeparator(separator)
                    // Only where it is needed, as it selects a much slower parser.
                    .trimWhitespacesAroundQuotes(padded)
                    .allowExtraCharsAfterClosingQuote(!padded)
                    .allowExtraFields(true)
                    .allowMissingFields(true)
                    .build(rows, text)
                    .forEach(unused -> {});
        } catch (UncheckedIOException e) {
            throw e.getCause();
        } catch (CsvParseException e) {
            if (e.getCause() instanceof BadInputException || e.getCause() instanceof UncheckedIOException) {
                throw (RuntimeException) e.getCause();
            }
            throw Sheet.refusal(
                    file,
                    rows.line,
                    "The line cannot be split into cells: a quotation mark is out of place, or it is far too long.",
                    "Correct or remove it.");
        }
    }

    /** Quotation marks in a comment are text, unless it is a header whose names they enclose. */
    private static String withPlainComments(String text) {
        if (!text.startsWith("#") && !text.contains("\n#")) {
            return text;
        }
        return QUOTING_COMMENT.matcher(text).replaceAll(comment -> {
            String line = comment.group();
            boolean header = QUOTED_CELL.matcher(line).replaceAll("").indexOf('"') < 0;
            return Matcher.quoteReplacement(header ? line : line.replace('"', '\''));
        });
    }

    private static char separator(List<String> lines) {
        List<String> numeric =
                lines.stream().filter(BEGINS_A_NUMBER.asPredicate()).toList();
        List<String> bare = (numeric.isEmpty() ? lines : numeric)
                .stream().map(line -> QUOTED.matcher(line).replaceAll("")).toList();
        for (char separator : SEPARATORS) {
            if (2 * bare.stream().filter(line -> line.indexOf(separator) >= 0).count() > bare.size()) {
                return separator;
            }
        }
        return ' ';
    }

    /** Copies the cells straight from the parser's buffer. */
    private static final class Rows extends AbstractBaseCsvCallbackHandler<Object> {
        private final Path file;
        private final RowSink sink;
        private int line;

        Rows(Path file, RowSink sink) {
            this.file = file;
            this.sink = sink;
        }

        @Override
        protected void handleBegin(long startingLine) {
            line = (int) startingLine;
        }

        @Override
        protected void handleField(int column, char[] buffer, int offset, int length, boolean quoted) {
            if (column >= FileLimits.MOST_COLUMNS) {
                throw FileLimits.tooManyColumns(file, line);
            }
            int from = offset;
            int to = offset + length;
            while (from < to && isBlank(buffer[from])) {
                from++;
            }
            while (from < to && isBlank(buffer[to - 1])) {
                to--;
            }
            if (quoted) {
                joinLines(buffer, from, to);
            } else if (to - from > 2 && buffer[from] == '=' && buffer[from + 1] == '"' && buffer[to - 1] == '"') {
                // Portals write ="0123" to keep a spreadsheet from changing the cell.
                from += 2;
                to--;
            }
            sink.addCell(buffer, from, to - from);
        }

        /** A name or a remark may hold a line break, but an open quote must not swallow readings. */
        private void joinLines(char[] buffer, int from, int to) {
            boolean checked = false;
            for (int i = from; i < to; i++) {
                if (buffer[i] != '\n' && buffer[i] != '\r') {
                    continue;
                }
                if (!checked
                        && BEGINS_A_ROW
                                .matcher(CharBuffer.wrap(buffer, i, to - i))
                                .find()) {
                    throw Sheet.refusal(
                            file, line, "A quotation mark is not closed in its line.", "Close or remove it.");
                }
                checked = true;
                buffer[i] = ' ';
            }
        }

        @Override
        protected @Nullable Object buildRecord() {
            sink.endRow(line);
            return null;
        }

        private static boolean isBlank(char c) {
            return c <= ' ' || c == '\u00a0' || c == '\uFEFF';
        }
    }
}
