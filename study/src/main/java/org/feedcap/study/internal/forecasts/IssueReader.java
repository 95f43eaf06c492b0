package org.feedcap.study.internal.forecasts;

import de.siegmar.fastcsv.reader.CsvParseException;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.feedcap.study.internal.casefile.SeriesFile;

/** Reads one column of a forecast file, whose rows may come in any order. */
final class IssueReader {
    private static final Pattern UNIX = Pattern.compile("\\d{9,10}(\\.0*)?");
    private static final Pattern NUMBER =
            Pattern.compile("[-+]?(\\d{1,12}([.,]\\d*)?|[.,]\\d+)([eE](-\\d+|\\+?0?\\d))?");
    private static final Pattern MAYBE_GROUPED = Pattern.compile("[1-9]\\d{0,2}[.,]\\d{3}");
    private static final int LONGEST_STEP_S = 86_400;
    private static final int LONGEST_LEAD_S = 366 * 86_400;

    private record Point(int line, long validS, double value) {}

    private final ForecastColumn column;
    private final ZoneId zone;
    private final Mistakes mistakes;
    private final DateTimeFormatter format;
    private final Map<String, Optional<Long>> stamps = new HashMap<>();
    private final Map<Long, List<Point>> issues = new TreeMap<>();
    private int maybeGroupedLine;
    private boolean marksAreDecimal;

    IssueReader(ForecastColumn column, ZoneId siteZone) {
        this.column = column;
        zone = column.spec().timezone() == null ? siteZone : column.spec().timezone();
        mistakes = new Mistakes(column.file(), siteZone);
        SeriesFile.DateOrder order = column.spec().dateOrder();
        String slashed = order == null ? "" : order == SeriesFile.DateOrder.DAY_FIRST ? "[d/M/uuuu]" : "[M/d/uuuu]";
        format = new DateTimeFormatterBuilder()
                .appendPattern("[uuuu-MM-dd][uuuu/MM/dd][d.M.uuuu]" + slashed + "[['T'][ ]H:mm[:ss[.SSS]][ ][XXX][XX]]")
                .parseDefaulting(ChronoField.HOUR_OF_DAY, 0)
                .toFormatter(Locale.ROOT)
                .withResolverStyle(ResolverStyle.STRICT);
    }

    IssuedForecasts read() {
        try {
            ForecastRows.of(column.file()).skip(1).forEach(this::add);
        } catch (CsvParseException e) {
            throw ForecastRows.unsplittable(column.file(), e);
        }
        if (column.inWatts() && maybeGroupedLine > 0 && !marksAreDecimal) {
            mistakes.add(
                    maybeGroupedLine,
                    "The mark in this value may be a decimal mark or separate thousands.",
                    "Save the file without thousands separators.");
        }
        mistakes.throwIfAny();
        issues.values().forEach(points -> points.sort(Comparator.comparingLong(Point::validS)));
        int stepS = stepS();
        long gridS = issues.values().iterator().next().get(0).validS();
        List<IssuedForecasts.Known> all = new ArrayList<>();
        issues.forEach((issuedS, points) -> {
            requireEven(issuedS, points, stepS, gridS);
            double[] values = points.stream()
                    .mapToDouble(point -> point.value() / column.divisor(stepS))
                    .toArray();
            long fromS = points.get(0).validS() - (column.spec().stamp() == SeriesFile.Stamp.END ? stepS : 0);
            all.add(new IssuedForecasts.Known(issuedS, points.get(0).line(), fromS, values));
        });
        mistakes.throwIfAny();
        return new IssuedForecasts(all, stepS, column.unit().perKwp());
    }

    private void add(ForecastRows.Row row) {
        List<String> cells = row.cells();
        int needed = Math.max(column.value(), Math.max(column.issued(), column.valid())) + 1;
        if (cells.size() < needed || cells.stream().skip(column.columns()).anyMatch(cell -> !cell.isEmpty())) {
            mistakes.add(
                    row.line(),
                    "The row has " + cells.size() + " cells, but the header has " + column.columns() + ".",
                    "Give each row one cell for each column.");
            return;
        }
        Optional<Long> issuedS = epochS(row, column.issued());
        Optional<Long> validS = epochS(row, column.valid());
        String value = cells.get(column.value());
        if (!NUMBER.matcher(value).matches()) {
            mistakes.add(
                    row.line(),
                    value.isEmpty()
                            ? "The value is missing, which leaves a gap."
                            : quoted(value) + " is not a plain number.",
                    "Write it like 1234.5, with no unit or thousands separator.");
        } else if (issuedS.isPresent() && validS.isPresent()) {
            noteMarks(row.line(), value);
            if (Math.abs(validS.get() - issuedS.get()) > LONGEST_LEAD_S) {
                mistakes.add(row.line(), "The row's two times are more than a year apart.", "Correct the wrong one.");
            }
            issues.computeIfAbsent(issuedS.get(), key -> new ArrayList<>())
                    .add(new Point(row.line(), validS.get(), Double.parseDouble(value.replace(',', '.'))));
        }
    }

    /** Watts written as 950 and 1.204 would be read a thousand times too small. */
    private void noteMarks(int line, String value) {
        if (marksAreDecimal || (value.indexOf('.') < 0 && value.indexOf(',') < 0)) {
            return;
        }
        marksAreDecimal = !MAYBE_GROUPED.matcher(value).matches();
        maybeGroupedLine = maybeGroupedLine == 0 ? line : maybeGroupedLine;
    }

    private Optional<Long> epochS(ForecastRows.Row row, int index) {
        String cell = row.cells().get(index);
        Optional<Long> epochS = stamps.computeIfAbsent(cell, this::parse);
        if (epochS.isEmpty()) {
            mistakes.add(
                    row.line(),
                    quoted(cell) + " is not a time that can be read.",
                    "Write it like 2023-06-21T12:00+02:00, or set 'date_order' for a date with slashes.");
        }
        return epochS;
    }

    private Optional<Long> parse(String cell) {
        if (UNIX.matcher(cell).matches()) {
            return Optional.of((long) Double.parseDouble(cell));
        }
        try {
            TemporalAccessor time = format.parse(cell);
            ZoneId clock = time.isSupported(ChronoField.OFFSET_SECONDS) ? ZoneOffset.from(time) : zone;
            return Optional.of(LocalDateTime.from(time).atZone(clock).toEpochSecond());
        } catch (DateTimeException e) {
            return Optional.empty();
        }
    }

    /** The commonest distance between the valid times of one issue. */
    private int stepS() {
        Map<Long, Integer> counts = new TreeMap<>();
        for (List<Point> points : issues.values()) {
            for (int i = 1; i < points.size(); i++) {
                counts.merge(points.get(i).validS() - points.get(i - 1).validS(), 1, Integer::sum);
            }
        }
        return counts.entrySet().stream()
                .filter(count -> count.getKey() > 0 && count.getKey() <= LONGEST_STEP_S)
                .max(Map.Entry.comparingByValue())
                .map(count -> count.getKey().intValue())
                .orElseThrow(() -> mistakes.refusal(
                        0,
                        "No forecast has two values within a day, so their step is unknown and the horizon too short.",
                        "Give each time of issue a row for every step up to the horizon."));
    }

    private void requireEven(long issuedS, List<Point> points, int stepS, long gridS) {
        for (int i = 0; i < points.size(); i++) {
            Point point = points.get(i);
            long distanceS = i == 0 ? stepS : point.validS() - points.get(i - 1).validS();
            if (distanceS == stepS && (point.validS() - gridS) % stepS == 0) {
                continue;
            }
            String which = "The forecast issued at " + mistakes.time(issuedS);
            String valid = mistakes.time(point.validS());
            if (distanceS == 0) {
                mistakes.add(
                        point.line(),
                        which + " has two values for " + valid + ".",
                        "Remove one, or write times with their offset if the clocks went back then.");
            } else if (distanceS > stepS) {
                mistakes.add(
                        point.line(),
                        which + " has a gap between " + mistakes.time(point.validS() - distanceS) + " and " + valid
                                + ".",
                        "Add the missing rows. If the clocks went back then, write times with their offset.");
            } else {
                mistakes.add(
                        point.line(),
                        which + " has a value for " + valid + ", off the file's step of " + stepS + " s.",
                        "Give all values on one grid of equal steps.");
            }
            return;
        }
    }

    private static String quoted(String cell) {
        String plain = cell.replaceAll("\\p{Cntrl}", " ");
        return "'" + (plain.length() > 40 ? plain.substring(0, 40) + "..." : plain) + "'";
    }
}
