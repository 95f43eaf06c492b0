package org.feedcap.input.internal.table;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.feedcap.input.BadInputException;
import org.feedcap.input.internal.NumberText;
import org.jspecify.annotations.Nullable;

/** Reads an .xlsx file. Its worksheets follow one another, each under its name, like the blocks of a CSV file. */
final class Workbook {
    private static final int DAY_S = 86_400;
    private static final Pattern FROM_1904 = Pattern.compile("date1904 ?= ?[\"'](1|true)");
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[(?!h)[^\\]]*]|\\\\.|general");
    private static final Pattern NUMBER = Pattern.compile("-?\\d{1,20}(\\.\\d{1,30})?([eE][-+]?\\d{1,2})?");

    /** A spreadsheet shows 15 digits; those after them are noise. */
    private static final int SHOWN_DIGITS = 15;

    private final LocalDateTime dayZero;

    private Workbook(boolean from1904) {
        dayZero = from1904 ? LocalDateTime.of(1904, 1, 1, 0, 0) : LocalDateTime.of(1899, 12, 30, 0, 0);
    }

    static Sheet read(Path file, byte[] bytes) {
        Sheet sheet = new Sheet(file, '\0', 1024);
        try (ReadableWorkbook book =
                new ReadableWorkbook(new ByteArrayInputStream(bytes), new ReadingOptions(true, true))) {
            Workbook cells = new Workbook(countsFrom1904(bytes));
            var worksheets = book.getSheets().toList();
            for (var worksheet : worksheets) {
                if (worksheets.size() > 1) {
                    sheet.addRow(0, List.of(worksheet.getName()));
                }
                try (Stream<Row> rows = worksheet.openStream()) {
                    rows.forEach(row -> sheet.addRow(row.getRowNum(), cells.texts(row)));
                }
            }
            return sheet;
        } catch (BadInputException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            // The library reports a malformed part with whatever exception it runs into.
            throw Sheet.refusal(file, 0, "The file is no workbook, or a damaged one.", "Save it as .xlsx or CSV.");
        }
    }

    /** The library knows only date1904="true", but Excel writes "1". */
    private static boolean countsFrom1904(byte[] bytes) throws IOException {
        try (ZipFile zip = ZipFile.builder().setByteArray(bytes).get();
                InputStream in = zip.getInputStream(zip.getEntry("xl/workbook.xml"))) {
            return FROM_1904
                    .matcher(new String(in.readAllBytes(), StandardCharsets.UTF_8))
                    .find();
        }
    }

    private List<String> texts(Row row) {
        List<String> texts = new ArrayList<>();
        for (int column = 0; column < Math.min(FileLimits.MOST_COLUMNS, row.getCellCount()); column++) {
            texts.add(text(row.getCell(column)));
        }
        return texts;
    }

    private String text(@Nullable Cell cell) {
        if (cell == null) {
            return "";
        }
        if (!(cell.getValue() instanceof BigDecimal number)) {
            return cell.getText().replaceAll("[\\s\u00a0]+", " ").strip();
        }
        if (!NUMBER.matcher(number.toString()).matches()) {
            return number.toString();
        }
        String format = format(cell);
        boolean date = format.contains("d") || format.contains("y");
        if ((date || format.contains("h")) && number.signum() >= 0 && number.doubleValue() < 1e6) {
            return moment(Math.round(number.doubleValue() * DAY_S), date, format.contains("h"));
        }
        return NumberText.significant(number, SHOWN_DIGITS);
    }

    private static String format(Cell cell) {
        int id = cell.getDataFormatId() == null ? 0 : cell.getDataFormatId();
        if (id >= 14 && id <= 22) {
            return id <= 17 ? "d" : id == 22 ? "d h" : "h";
        }
        String format = cell.getDataFormatString();
        return format == null
                ? ""
                : LITERALS.matcher(format.toLowerCase(Locale.ROOT)).replaceAll("");
    }

    private String moment(long seconds, boolean showsDate, boolean showsTime) {
        if (seconds <= DAY_S) {
            return String.format(Locale.ROOT, "%02d:%02d:%02d", seconds / 3600, seconds / 60 % 60, seconds % 60);
        }
        LocalDateTime moment = dayZero.plusSeconds(seconds);
        return showsDate && !showsTime && seconds % DAY_S == 0
                ? moment.toLocalDate().toString()
                : moment.toString();
    }
}
