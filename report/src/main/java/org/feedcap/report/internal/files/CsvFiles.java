package org.feedcap.report.internal.files;

import com.fasterxml.jackson.core.io.NumberOutput;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** How every CSV file is written: UTF-8, commas, a decimal point, and an empty cell for what is not known. */
public final class CsvFiles {
    private static final Pattern FORMULA = Pattern.compile("\\s*[=+\\-@].*|[\\t\\r].*", Pattern.DOTALL);
    private static final Pattern NUMBER = Pattern.compile("[+-]?[0-9]+(\\.[0-9]+)?%?");

    private CsvFiles() {}

    static CsvWriter open(Path file, OpenOption... options) throws IOException {
        return CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(file, StandardCharsets.UTF_8, options);
    }

    /** The columns are {@code first}, then the rows' other fields in the order in which they appear. */
    public static void write(Path file, List<String> first, List<ObjectNode> rows) throws IOException {
        Set<String> columns = new LinkedHashSet<>(first);
        rows.forEach(row -> row.fieldNames().forEachRemaining(columns::add));
        try (CsvWriter csv = open(file)) {
            csv.writeRecord(columns.stream().map(CsvFiles::text).toList());
            for (ObjectNode row : rows) {
                csv.writeRecord(
                        columns.stream().map(column -> cell(row.path(column))).toList());
            }
        }
    }

    /** A leading apostrophe keeps a spreadsheet from running a name as a formula. */
    static String text(String text) {
        return FORMULA.matcher(text).matches() && !NUMBER.matcher(text).matches() ? "'" + text : text;
    }

    /** The shortest digits that read back as the same number. */
    static String number(double value) {
        return Double.isFinite(value) ? NumberOutput.toString(value + 0.0, true) : "";
    }

    static String number(float value) {
        return Float.isFinite(value) ? NumberOutput.toString(value, true) : "";
    }

    private static String cell(JsonNode value) {
        if (value.isNull() || value.isMissingNode()) {
            return "";
        }
        return value.isFloatingPointNumber()
                ? number(value.doubleValue())
                : value.isTextual() ? text(value.textValue()) : value.asText();
    }
}
