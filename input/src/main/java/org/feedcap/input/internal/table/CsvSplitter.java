package org.feedcap.input.internal.table;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import java.nio.CharBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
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
        String text = written.startsWith("#") || written.contains("\n#") ? withPlainComments(written) : written;
        List<String> lines = text.lines()
                .filter(line -> !line.isBlank())
                .limit(PROBED_LINES)
                .map(line -> line.substring(0, Math.min(line.length(), PROBED_CHARACTERS)))
                .toList();
        char separator = separator(lines);
        boolean padded = separator != ' ' && lines.stream().anyMatch(PADDED_QUOTE.asPredicate());
        Sheet sheet = new Sheet(file, separator, text.length());
        Rows rows = new Rows(sheet);
        try {
            CsvReader.builder()
                    .fieldSeparator(separator)
                    // Only where it is needed, as it selects a much slower parser.
                    .trimWhitespacesAroundQuotes(padded)
                    .allowExtraCharsAfterClosingQuote(!padded)
                    .allowExtraFields(true)
                    .allowMissingFields(true)
                    .build(rows, separator == ' ' ? BLANKS.matcher(text).replaceAll("") : text)
                    .forEach(unused -> {});
            return sheet;
        } catch (CsvParseException e) {
            if (e.getCause() instanceof BadInputException refusal) {
                throw refusal;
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
        private final Sheet sheet;
        private int line;

        Rows(Sheet sheet) {
            this.sheet = sheet;
        }

        @Override
        protected void handleBegin(long startingLine) {
            line = (int) startingLine;
        }

        @Override
        protected void handleField(int column, char[] buffer, int offset, int length, boolean quoted) {
            if (column >= FileLimits.MOST_COLUMNS) {
                throw Sheet.refusal(
                        sheet.file(),
                        line,
                        "The row has more than the limit of " + FileLimits.MOST_COLUMNS + " cells.",
                        "Give a row for each time, and split the columns over several files.");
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
            sheet.addCell(buffer, from, to - from);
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
                            sheet.file(), line, "A quotation mark is not closed in its line.", "Close or remove it.");
                }
                checked = true;
                buffer[i] = ' ';
            }
        }

        @Override
        protected @Nullable Object buildRecord() {
            sheet.endRow(line);
            return null;
        }

        private static boolean isBlank(char c) {
            return c <= ' ' || c == '\u00a0' || c == '\uFEFF';
        }
    }
}
