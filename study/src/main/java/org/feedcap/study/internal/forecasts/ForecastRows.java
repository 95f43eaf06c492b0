package org.feedcap.study.internal.forecasts;

import de.siegmar.fastcsv.reader.CommentStrategy;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.feedcap.input.BadInputException;
import org.feedcap.input.Problem;

/** The rows of a forecast file: CSV, perhaps gzipped, with commas, semicolons or tabs. The first names the columns. */
final class ForecastRows {
    /** Its trimmed cells. */
    record Row(int line, List<String> cells) {}

    private static final int MOST_MEGABYTES = 1000;

    private ForecastRows() {}

    static Stream<Row> of(Path file) {
        String text = text(file);
        String header = text.lines()
                .filter(line -> !line.isBlank() && !line.startsWith("#") && !line.startsWith("sep="))
                .findFirst()
                .orElse("");
        char separator = Stream.of(',', ';', '\t')
                .max(Comparator.comparingLong(
                        mark -> header.chars().filter(c -> c == mark).count()))
                .orElseThrow();
        return CsvReader.builder()
                .fieldSeparator(separator)
                .commentStrategy(CommentStrategy.SKIP)
                .trimWhitespacesAroundQuotes(true)
                .allowExtraFields(true)
                .allowMissingFields(true)
                .ofCsvRecord(text)
                .stream()
                .map(ForecastRows::row)
                .filter(row -> !row.cells().stream().allMatch(String::isEmpty)
                        && !row.cells().get(0).startsWith("sep="));
    }

    static BadInputException unsplittable(Path file, CsvParseException cause) {
        return new BadInputException(new Problem(
                file.toString(),
                0,
                "The file cannot be split into cells: " + cause.getMessage() + ".",
                "Check its quotation marks."));
    }

    private static Row row(CsvRecord row) {
        return new Row(
                (int) row.getStartingLineNumber(),
                row.getFields().stream()
                        .map(cell -> cell.replace('\u00a0', ' ').strip())
                        .toList());
    }

    private static String text(Path file) {
        boolean packed = file.toString().toLowerCase(Locale.ROOT).endsWith(".gz");
        try (InputStream raw = Files.newInputStream(file);
                InputStream in = packed ? new GZIPInputStream(raw) : raw) {
            byte[] bytes = in.readNBytes(MOST_MEGABYTES * 1_000_000);
            if (in.read() >= 0) {
                throw new IOException("it holds more than " + MOST_MEGABYTES + " MB");
            }
            boolean utf16 = bytes.length > 1 && (bytes[0] & 0xFE) == 0xFE && (bytes[1] & 0xFE) == 0xFE;
            Charset charset = utf16 ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8;
            String text = new String(bytes, charset);
            return text.startsWith("\ufeff") ? text.substring(1) : text;
        } catch (IOException e) {
            throw new BadInputException(new Problem(
                    file.toString(),
                    0,
                    "The file cannot be read: " + e.getMessage() + ".",
                    "Give a CSV file, plain or gzipped."));
        }
    }
}
