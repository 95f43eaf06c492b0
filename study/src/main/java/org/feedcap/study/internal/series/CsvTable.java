package org.feedcap.study.internal.series;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CommentStrategy;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.feedcap.input.BadInputException;
import org.feedcap.input.Problem;
import org.jspecify.annotations.Nullable;

/** Reads a plain CSV file: one line that names the columns, then the rows. */
final class CsvTable {
    private static final char[] SEPARATORS = {'\t', ';', '|', ','};
    private static final int PROBED_LINES = 200;

    /** Lines that say nothing about the table: empty ones, comments and Excel's hint at the separator. */
    private static final Pattern SKIPPED = Pattern.compile("[\\s,;|\"]*|#.*|\"?sep=.\"?", Pattern.DOTALL);

    /** A cell that begins with a date, a time of day or a long number. */
    private static final Pattern STAMPED =
            Pattern.compile("(^|[\t;|,])[ \"']*(\\d{1,4}[-./]\\w{1,3}[-./]\\d|\\d{1,2}:\\d\\d|\\d{8,})");

    private static final Pattern PADDED_QUOTE = Pattern.compile(" \"|\" ");
    private static final Pattern QUOTED = Pattern.compile("\"[^\"]*\"");

    private CsvTable() {}

    static Table read(Path file) {
        String text = TextFile.read(file);
        List<String> lines = text.lines().limit(PROBED_LINES).toList();
        int header = nextFilled(lines, 0);
        if (header == lines.size()) {
            throw refusal(file, 0, "The file is empty.", "Give a file with a header and a row for each time.");
        }
        int firstRow = nextFilled(lines, header + 1);
        refuseOtherLayouts(file, lines, header, firstRow);
        char separator = separator(file, header + 1, lines.get(header), lines.get(firstRow));
        CsvReader.CsvReaderBuilder csv = CsvReader.builder()
                .fieldSeparator(separator)
                .commentStrategy(CommentStrategy.SKIP)
                // Only where it is needed, as it selects a much slower parser.
                .trimWhitespacesAroundQuotes(lines.stream().anyMatch(PADDED_QUOTE.asPredicate()))
                .allowExtraFields(true)
                .allowMissingFields(true);
        Rows rows = null;
        try {
            List<String> names = csv.ofSingleCsvRecord(lines.get(header)).getFields().stream()
                    .map(name -> name.replace('\u00a0', ' ').strip())
                    .toList();
            Table table = new Table(file, names, header + 1, separator == ',', text.length());
            rows = new Rows(table, header + 1);
            csv.build(rows, text).forEach(unused -> {});
            return table;
        } catch (CsvParseException e) {
            if (e.getCause() instanceof BadInputException refusal) {
                throw refusal;
            }
            throw refusal(
                    file,
                    rows == null ? header + 1 : rows.line,
                    "The line cannot be split into cells: a quotation mark is out of place, or it is far too long.",
                    "Correct or remove it.");
        }
    }

    private static void refuseOtherLayouts(Path file, List<String> lines, int header, int firstRow) {
        int stamped = header;
        while (stamped < lines.size() && !STAMPED.matcher(lines.get(stamped)).find()) {
            stamped = nextFilled(lines, stamped + 1);
        }
        if (stamped == header) {
            throw refusal(
                    file,
                    header + 1,
                    "The first line holds a time, so it is not a header that names the columns.",
                    "Begin the file with a line such as 'time,load_kw'.");
        }
        if (firstRow == lines.size()) {
            throw refusal(file, header + 1, "No rows follow the header.", "Give a row for each time.");
        }
        if (stamped == lines.size()) {
            throw refusal(
                    file,
                    firstRow + 1,
                    "No cell holds a time stamp in a known spelling.",
                    "Give each row a time such as 2023-06-01 12:15.");
        }
        if (stamped > firstRow) {
            throw refusal(
                    file,
                    header + 1,
                    "More than one line stands above the first time stamp, which is in line " + (stamped + 1) + ".",
                    "Keep only the line that names the columns, or begin the others with #.");
        }
    }

    private static int nextFilled(List<String> lines, int from) {
        int line = from;
        while (line < lines.size() && SKIPPED.matcher(lines.get(line)).matches()) {
            line++;
        }
        return line;
    }

    private static char separator(Path file, int headerLine, String header, String row) {
        String bareHeader = QUOTED.matcher(header).replaceAll("").strip();
        String bareRow = QUOTED.matcher(row).replaceAll("");
        for (char separator : SEPARATORS) {
            if (bareHeader.indexOf(separator) >= 0 && bareRow.indexOf(separator) >= 0) {
                return separator;
            }
        }
        throw refusal(
                file,
                headerLine,
                "The header and the first row share no separator, so there is no column of values beside the time.",
                "Separate the columns with commas, semicolons or tabs.");
    }

    private static BadInputException refusal(Path file, int line, String cause, String remedy) {
        return new BadInputException(new Problem(file.toString(), line, cause, remedy));
    }

    /** Copies the cells below the header straight from the parser's buffer. */
    private static final class Rows extends AbstractBaseCsvCallbackHandler<Object> {
        private final Table table;
        private final int headerLine;
        private final int columns;
        private int line;

        Rows(Table table, int headerLine) {
            this.table = table;
            this.headerLine = headerLine;
            this.columns = table.names().size();
        }

        @Override
        protected void handleBegin(long startingLine) {
            line = (int) startingLine;
        }

        @Override
        protected void handleField(int column, char[] buffer, int offset, int length, boolean quoted) {
            if (line <= headerLine) {
                return;
            }
            int from = offset;
            int to = offset + length;
            while (from < to && isBlank(buffer[from])) {
                from++;
            }
            while (from < to && isBlank(buffer[to - 1])) {
                to--;
            }
            for (int i = from; quoted && i < to; i++) {
                if (buffer[i] == '\n' || buffer[i] == '\r') {
                    throw refusal(
                            table.file(), line, "A quotation mark is not closed in its line.", "Close or remove it.");
                }
            }
            if (column < columns) {
                table.addCell(buffer, from, to - from);
            } else if (from < to) {
                throw refusal(
                        table.file(),
                        line,
                        "The row has more cells than the header's " + columns + ".",
                        table.commaSeparated()
                                ? "If its numbers have a decimal comma, separate the columns with semicolons."
                                : "Name every column in the header.");
            }
        }

        @Override
        protected @Nullable Object buildRecord() {
            table.endRow(line);
            return null;
        }

        private static boolean isBlank(char c) {
            return c <= ' ' || c == '\u00a0';
        }
    }
}
