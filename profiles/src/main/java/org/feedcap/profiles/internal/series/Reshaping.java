package org.feedcap.profiles.internal.series;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.feedcap.input.internal.table.Sheet;
import org.feedcap.profiles.internal.series.StampText.Kind;
import org.feedcap.profiles.internal.series.StampText.Style;

/** Rewrites the layouts that have no stamp in each reading's row. */
final class Reshaping {
    private static final int HEADER_ROWS = 100;
    private static final int FEWEST_TIMES = 23;
    private static final Set<Integer> TIMES_A_DAY = Set.of(24, 48, 96);
    private static final Pattern NO_YEAR =
            Pattern.compile("(\\p{L}{3,9} \\d\\d?|\\d\\d?\\.? \\p{L}{3,9}),? +(?=\\d\\d?:)");

    private Reshaping() {}

    /** Joins columns for year, month and day into one date, and those for hour and minute into one time. */
    static Optional<Sheet> joinDateParts(Sheet sheet) {
        for (int header = 0; header < Math.min(HEADER_ROWS, sheet.rows()); header++) {
            List<String> names = sheet.cells(header);
            int year = place(names, HeaderWords.YEAR);
            boolean monthAndDay = place(names, HeaderWords.MONTH) >= 0 && place(names, HeaderWords.DAY) >= 0;
            if (year >= 0 && (monthAndDay || place(names, HeaderWords.DAY_OF_YEAR) >= 0)) {
                return Optional.of(joined(sheet, header, names, ""));
            }
        }
        return Optional.empty();
    }

    /** Dates the rows of a typical year, which have columns for month and day, or stamps such as "Jan 1, 1:00 am". */
    static Optional<Sheet> addYear(Sheet sheet) {
        for (int header = 0; header < Math.min(HEADER_ROWS, sheet.rows() - 1); header++) {
            List<String> names = sheet.cells(header);
            int month = place(names, HeaderWords.MONTH);
            int day = place(names, HeaderWords.DAY);
            if (month >= 0 && day >= 0) {
                int year = TypicalYear.year(IntStream.range(header, sheet.rows())
                        .anyMatch(row -> sheet.cell(row, month).matches("0?2")
                                && sheet.cell(row, day).equals("29")));
                return Optional.of(joined(sheet, header, names, String.valueOf(year)));
            }
        }
        if (!NO_YEAR.matcher(sheet.cell(sheet.rows() / 2, 0)).lookingAt()) {
            return Optional.empty();
        }
        int year = TypicalYear.year(IntStream.range(0, sheet.rows())
                .anyMatch(row -> sheet.cell(row, 0).matches("(?i)(feb\\w* 29|29\\.? feb).*")));
        Sheet dated = sheet.blank();
        for (int row = 0; row < sheet.rows(); row++) {
            List<String> cells = new ArrayList<>(sheet.cells(row));
            Matcher date = NO_YEAR.matcher(cells.get(0));
            if (date.lookingAt()) {
                cells.set(0, date.group(1) + " " + year + " " + cells.get(0).substring(date.end()));
            }
            dated.addRow(sheet.line(row), cells);
        }
        return Optional.of(dated);
    }

    /** {@code year} is for rows that have none. */
    private static Sheet joined(Sheet sheet, int header, List<String> names, String year) {
        int years = place(names, HeaderWords.YEAR);
        int month = place(names, HeaderWords.MONTH);
        boolean counted = month < 0 || place(names, HeaderWords.DAY) < 0;
        int day = place(names, counted ? HeaderWords.DAY_OF_YEAR : HeaderWords.DAY);
        int hour = place(names, HeaderWords.HOUR);
        int minute = place(names, HeaderWords.MINUTE);
        // Loggers write 7:05 as 705, under "HHMM" or the name of their zone.
        int packed = hour < 0 && day + 1 < names.size() && names.get(day + 1).matches("(?i)hhmm|[a-z]{1,2}[sd]t|utc")
                ? day + 1
                : -1;
        // Loggers write the time of day as 0 to 2359, under the name of their zone.
        int clock = IntStream.range(0, names.size())
                .filter(column -> hour < 0 && names.get(column).matches("(?i)hhmm|[ecmp]st|utc|gmt"))
                .findFirst()
                .orElse(-1);
        int last = IntStream.of(clock, years, month, day, hour, minute, packed)
                .max()
                .orElse(0);
        boolean writesMinutes = clock >= 0
                && IntStream.range(header, sheet.rows())
                        .anyMatch(row -> sheet.cell(row, clock).matches("\\d{3,4}"));
        Sheet joined = sheet.blank();
        for (int row = 0; row < sheet.rows(); row++) {
            List<String> cells = new ArrayList<>(sheet.cells(row));
            // pandas writes whole numbers as 1.0 beside others.
            IntStream.of(years, month, day, hour, minute)
                    .filter(column -> column >= 0
                            && column < cells.size()
                            && cells.get(column).endsWith(".0"))
                    .forEach(column -> cells.set(column, cells.get(column).replace(".0", "")));
            if (row > header && cells.size() > last && cells.get(day).matches("\\d{1,3}")) {
                String ownYear = years < 0 ? year : cells.get(years);
                String date = counted
                        ? dayOfYear(ownYear, cells.set(day, ""))
                        : ownYear + "-" + cells.set(month, "") + "-" + cells.set(day, "");
                cells.set(years < 0 ? month : years, date);
                if (packed >= 0 && cells.get(packed).matches("\\d{1,4}")) {
                    int time = Integer.parseInt(cells.get(packed));
                    cells.set(packed, String.format(Locale.ROOT, "%d:%02d", time / 100, time % 100));
                }
                if (clock >= 0 && cells.get(clock).matches("\\d{1,4}") && writesMinutes) {
                    cells.set(clock, ("00" + cells.get(clock)).replaceFirst(".*?(\\d?\\d)(\\d\\d)$", "$1:$2"));
                }
                if (hour >= 0 && minute >= 0) {
                    String minutes =
                            cells.set(minute, "").replaceFirst("\\.0+$", "").replaceFirst("\\.50*$", ":30");
                    cells.set(hour, cells.get(hour) + (minutes.matches("\\d(:30)?") ? ":0" : ":") + minutes);
                }
            }
            joined.addRow(sheet.line(row), cells);
        }
        return joined;
    }

    private static String dayOfYear(String year, String day) {
        try {
            return LocalDate.ofYearDay(Integer.parseInt(year), Integer.parseInt(day))
                    .toString();
        } catch (NumberFormatException | DateTimeException e) {
            // Refused later, with its line.
            return year + "-00-" + day;
        }
    }

    /** Gives each time a row of its own, if the sheet has a row for each day and a column for each time of day. */
    static Optional<Sheet> unfoldDays(DateCells dates, Header header, int firstReading, Consumer<String> notes) {
        Sheet sheet = dates.sheet();
        StampText text = new StampText(dates.style());
        if (header.names().size() <= FEWEST_TIMES
                || !dates.clocks().isEmpty()
                || text.parse(sheet, firstReading, dates.dated().get(0)) != Kind.DATE) {
            return Optional.empty();
        }
        List<String> times = timesOfDay(header.names());
        if (times.stream().filter(time -> !time.isEmpty()).count() < FEWEST_TIMES) {
            return Optional.empty();
        }
        notes.accept("Each row is read as one day, with a column for each time of day.");
        // The day's own numbers, such as its total, are no readings.
        List<Integer> kept = IntStream.range(0, times.size())
                .filter(column -> times.get(column).isEmpty())
                .filter(column -> dates.dated().contains(column)
                        || HeaderWords.IDENTITY.fits(header.name(column))
                        || !NumberColumn.isNumber(sheet, firstReading, column))
                .boxed()
                .toList();
        Sheet unfolded = sheet.blank();
        for (int row = 0; row < sheet.rows(); row++) {
            if (row == header.row()) {
                unfolded.addRow(sheet.line(row), cells(sheet, row, kept, "time", valueName(header, times)));
            } else if (row < header.row()) {
                unfolded.addRow(sheet.line(row), sheet.cells(row));
            } else if (row < firstReading
                    || !text.parse(sheet, row, dates.dated().get(0)).dated()) {
                unfolded.addRow(sheet.line(row), sheet.cells(row).subList(0, Math.min(2, sheet.width(row))));
            } else {
                for (int column = 0; column < times.size(); column++) {
                    if (!times.get(column).isEmpty()) {
                        unfolded.addRow(
                                sheet.line(row), cells(sheet, row, kept, times.get(column), sheet.cell(row, column)));
                    }
                }
            }
        }
        return Optional.of(unfolded);
    }

    /** For each name, the time of day that it stands for, or nothing. */
    private static List<String> timesOfDay(List<String> names) {
        StampText text = new StampText(Style.ANY);
        List<String> clocks = names.stream()
                .map(name -> name.replaceAll("^[^\\d]*|(?i)[ _(\\[]+k?wh?[)\\]]?$", ""))
                .map(name -> text.parse(name) == Kind.CLOCK ? name : "")
                .toList();
        if (clocks.stream().anyMatch(name -> !name.isEmpty())) {
            return clocks;
        }
        // Numbered 1 to 24, 48 or 96.
        List<Integer> numbered = IntStream.range(0, names.size())
                .filter(column -> names.get(column).matches("(?i)(h|hh|he|hour|p|v|q|t)?[ _]?\\d{1,2}"))
                .boxed()
                .toList();
        if (!TIMES_A_DAY.contains(numbered.size())) {
            return clocks;
        }
        int stepMinutes = 1440 / numbered.size();
        return IntStream.range(0, names.size())
                .map(column -> numbered.indexOf(column) * stepMinutes)
                .mapToObj(minute -> minute < 0 ? "" : String.format(Locale.ROOT, "%d:%02d", minute / 60, minute % 60))
                .toList();
    }

    private static String valueName(Header header, List<String> times) {
        int first = IntStream.range(0, times.size())
                .filter(column -> !times.get(column).isEmpty())
                .findFirst()
                .orElseThrow();
        return SeriesUnits.inName(header.name(first) + " " + header.unit(first))
                .map(unit -> "value " + unit.symbol())
                .orElse("value");
    }

    private static List<String> cells(Sheet sheet, int row, List<Integer> kept, String time, String value) {
        List<String> cells = new ArrayList<>();
        kept.forEach(column -> cells.add(sheet.cell(row, column)));
        cells.addAll(List.of(time, value));
        return cells;
    }

    private static int place(List<String> names, HeaderWords meaning) {
        return IntStream.range(0, names.size())
                .filter(column -> meaning.fits(names.get(column)))
                .findFirst()
                .orElse(-1);
    }
}
