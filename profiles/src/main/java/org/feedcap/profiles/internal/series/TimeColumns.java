package org.feedcap.profiles.internal.series;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.feedcap.input.internal.table.Sheet;
import org.feedcap.profiles.internal.series.StampText.Kind;
import org.feedcap.scenario.internal.model.SeriesFile.DateOrder;
import org.jspecify.annotations.Nullable;

/**
 * The cells that tell a row's time.
 *
 * @param end set if the rows also say when their interval ends
 * @param zone the column that states each row's zone, or {@link #NONE}
 * @param all every column that holds a time or a zone, used or not
 */
record TimeColumns(Source start, @Nullable Source end, int zone, List<Integer> all) {
    static final int NONE = -1;
    static final long UNREADABLE = Long.MIN_VALUE;

    private static final int DAY_S = 86_400;
    private static final int LONGEST_DAY_S = 25 * 3600;

    /**
     * A column of stamps, or one of dates with one for the time of day.
     *
     * @param countedS if the time of day is a plain count of hours or other intervals, their length; else 0
     */
    record Source(int date, int clock, int countedS) {
        boolean counted() {
            return countedS > 0;
        }

        /** {@link #UNREADABLE} unless both cells make sense. Leaves the last of them in {@code clockText}. */
        long readingS(Sheet sheet, int row, StampText dateText, StampText clockText) {
            if (!dateText.parse(sheet, row, date).dated()) {
                return UNREADABLE;
            }
            if (clock == NONE) {
                return dateText.readingS();
            }
            long midnightS = dateText.readingS() - dateText.timeS();
            if (counted()) {
                long sinceMidnightS = (long) count(sheet, row, clock) * countedS;
                return sinceMidnightS < 0 || sinceMidnightS > LONGEST_DAY_S ? UNREADABLE : midnightS + sinceMidnightS;
            }
            return clockText.parse(sheet, row, clock) == Kind.CLOCK ? midnightS + clockText.timeS() : UNREADABLE;
        }

        /** As a name such as "Date (MM/DD/YYYY)" states it. */
        @Nullable
        DateOrder dateOrder(Header header) {
            String name = StampWords.bare(name(header));
            if (name.matches(".*\\bmm?[-/.]dd?[-/.]yy.*")) {
                return DateOrder.MONTH_FIRST;
            }
            return name.matches(".*\\b(dd?|tt|jj)[-/.]mm?[-/.](yy|jj|aa).*") ? DateOrder.DAY_FIRST : null;
        }

        String name(Header header) {
            return (header.name(date) + " " + header.unit(date) + " " + (clock == NONE ? "" : header.name(clock)))
                    .strip();
        }
    }

    static TimeColumns choose(DateCells dates, Header header, FileRemarks remarks, @Nullable String wanted) {
        List<Source> sources = sources(dates, header);
        List<Integer> all = new ArrayList<>(dates.dated());
        all.addAll(dates.clocks());
        sources.stream().filter(Source::counted).forEach(source -> all.add(source.clock()));
        if (wanted != null) {
            return of(dates, header, named(dates, header, sources, wanted), null, all);
        }
        // The date of the export stands in every row, and a date alone says less than a stamp beside it.
        long variety = sources.stream()
                .mapToLong(source -> variety(dates, source))
                .max()
                .orElse(0);
        List<Source> best = sources.stream()
                .filter(source -> 2 * variety(dates, source) > variety)
                .sorted(Comparator.comparing(source -> !universal(dates, header, remarks, source)))
                .toList();
        Source first = best.get(0);
        List<Source> alike = best.stream()
                .filter(source -> universal(dates, header, remarks, source) == universal(dates, header, remarks, first))
                .filter(source -> source.equals(first) || leadS(dates, first, source) != 0)
                .toList();
        if (alike.size() == 1) {
            return of(dates, header, first, null, all);
        }
        // The same moment on two clocks is no interval, even if they are one step apart.
        List<Source> local = alike.stream()
                .filter(source -> HeaderWords.LOCAL.fits(source.name(header)))
                .toList();
        if (local.size() == 1 && alike.stream().noneMatch(source -> HeaderWords.END.fits(source.name(header)))) {
            return of(dates, header, local.get(0), null, all);
        }
        long leadS = leadS(dates, first, alike.get(1));
        if (alike.size() > 2 || !isOneInterval(dates, first, leadS)) {
            throw dates.sheet()
                    .refusal(
                            header.row(),
                            "Several columns hold times: "
                                    + SeriesText.list(alike.stream()
                                            .map(source -> SeriesText.label(source.name(header), source.date()))
                                            .toList())
                                    + ".",
                            "Set 'time_column' to the one at which each interval starts.");
        }
        return leadS > 0 ? of(dates, header, first, alike.get(1), all) : of(dates, header, alike.get(1), first, all);
    }

    /** Beside stamps that are named as UTC, a column of zones only says where the meter is. */
    private static TimeColumns of(
            DateCells dates, Header header, Source start, @Nullable Source end, List<Integer> times) {
        List<Integer> zones = IntStream.range(0, header.names().size())
                .filter(column -> HeaderWords.ZONE.fits(header.name(column)))
                .filter(column -> StatedZone.value(
                                dates.sheet().cell(dates.sample().get(0), column))
                        .isPresent())
                .boxed()
                .toList();
        boolean used = zones.size() == 1
                && StatedZone.in(start.name(header)).filter(StatedZone::fixed).isEmpty();
        return new TimeColumns(
                start,
                end,
                used ? zones.get(0) : NONE,
                Stream.concat(times.stream(), zones.stream()).toList());
    }

    /** For a sheet that has only some of the columns. */
    TimeColumns moved(IntUnaryOperator place) {
        UnaryOperator<Source> moved = source ->
                new Source(place.applyAsInt(source.date()), place.applyAsInt(source.clock()), source.countedS());
        return new TimeColumns(
                moved.apply(start),
                end == null ? null : moved.apply(end),
                place.applyAsInt(zone),
                all.stream().map(place::applyAsInt).toList());
    }

    static int count(Sheet sheet, int row, int column) {
        String cell = sheet.cell(row, column);
        boolean digits = !cell.isEmpty() && cell.length() <= 3 && cell.chars().allMatch(c -> c >= '0' && c <= '9');
        return digits ? Integer.parseInt(cell) : NONE;
    }

    /** Each time of day goes with the nearest column of bare dates, by preference the one before it. */
    private static List<Source> sources(DateCells dates, Header header) {
        List<Integer> bare = dates.dated().stream()
                .filter(column -> atMidnight(dates, column))
                .toList();
        List<Source> sources = new ArrayList<>();
        List<Integer> clocks = !dates.clocks().isEmpty()
                ? dates.clocks()
                : IntStream.range(0, header.names().size())
                        .filter(column -> !bare.isEmpty() && countedS(dates, header, column) > 0)
                        .boxed()
                        .toList();
        for (int clock : clocks) {
            bare.stream()
                    .min(Comparator.comparingInt(date -> Math.abs(2 * (clock - date) - 1)))
                    .ifPresent(date -> sources.add(
                            new Source(date, clock, dates.clocks().isEmpty() ? countedS(dates, header, clock) : 0)));
        }
        for (int column : dates.dated()) {
            if (sources.stream().noneMatch(source -> source.date() == column)) {
                sources.add(new Source(column, NONE, 0));
            }
        }
        return sources;
    }

    /** The intervals of a day are as long as their highest number allows; 0 if the column does not count them. */
    private static int countedS(DateCells dates, Header header, int column) {
        Sheet sheet = dates.sheet();
        boolean hours = HeaderWords.HOUR.fits(header.name(column));
        if (!(hours || HeaderWords.SLOT.fits(header.name(column)))
                || count(sheet, dates.sample().get(0), column) == NONE) {
            return 0;
        }
        IntSummaryStatistics counts = IntStream.range(header.row(), sheet.rows())
                .map(row -> count(sheet, row, column))
                .filter(count -> count != NONE)
                .distinct()
                .summaryStatistics();
        return IntStream.of(3600, 1800, 900, 300)
                .filter(lengthS ->
                        counts.getCount() >= (DAY_S - 3600) / lengthS && counts.getMax() <= LONGEST_DAY_S / lengthS)
                .findFirst()
                .orElse(hours ? 3600 : 0);
    }

    private static Source named(DateCells dates, Header header, List<Source> sources, String wanted) {
        int column = ColumnNames.one(
                dates.sheet(),
                header.row(),
                header.names(),
                wanted,
                dates.sheet().width(dates.sample().get(0)));
        return sources.stream()
                .filter(source -> source.date() == column || source.clock() == column)
                .findFirst()
                .orElse(new Source(column, NONE, 0));
    }

    private static boolean atMidnight(DateCells dates, int column) {
        StampText text = new StampText(dates.style());
        return dates.sample().stream().allMatch(row -> {
            Kind kind = text.parse(dates.sheet(), row, column);
            return kind != Kind.UNIX && (!kind.dated() || text.timeS() == 0);
        });
    }

    private static boolean universal(DateCells dates, Header header, FileRemarks remarks, Source source) {
        Kind kind =
                new StampText(dates.style()).parse(dates.sheet(), dates.sample().get(0), source.date());
        return kind == Kind.OFFSET
                || kind == Kind.UNIX
                || StatedZone.of(source.name(header), remarks)
                        .filter(StatedZone::fixed)
                        .isPresent();
    }

    private static long[] readings(DateCells dates, Source source) {
        StampText date = new StampText(dates.style());
        StampText clock = new StampText(dates.style());
        return dates.sample().stream()
                .mapToLong(row -> source.readingS(dates.sheet(), row, date, clock))
                .toArray();
    }

    private static long variety(DateCells dates, Source source) {
        return LongStream.of(readings(dates, source)).distinct().count();
    }

    /** By how much the second source is ahead, in the middle case. */
    private static long leadS(DateCells dates, Source first, Source second) {
        long[] from = readings(dates, first);
        long[] to = readings(dates, second);
        return IntStream.range(0, from.length)
                .mapToLong(i -> to[i] - from[i])
                .sorted()
                .toArray()[from.length / 2];
    }

    /** A second column is the interval's end if it is about where the next row starts, not an hour's offset away. */
    private static boolean isOneInterval(DateCells dates, Source source, long leadS) {
        long[] times =
                LongStream.of(readings(dates, source)).distinct().sorted().toArray();
        long lengthS = Math.abs(leadS);
        return lengthS <= DAY_S
                && (times.length < 2
                        || IntStream.range(1, times.length)
                                .anyMatch(i -> Math.abs(times[i] - times[i - 1] - lengthS) <= 60));
    }
}
