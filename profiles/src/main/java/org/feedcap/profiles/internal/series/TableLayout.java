package org.feedcap.profiles.internal.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.feedcap.input.BadInputException;
import org.feedcap.input.internal.table.Sheet;
import org.feedcap.scenario.internal.model.SeriesFile;
import org.jspecify.annotations.Nullable;

/**
 * A sheet with its layout worked out: which rows are readings, when each was taken, and what stands above them.
 *
 * @param typicalYear whether the rows stand for any year
 * @param blocks never empty; runs of rows under the same header are one block
 */
record TableLayout(
        Sheet sheet,
        TimeColumns time,
        ClockReadings readings,
        FileRemarks remarks,
        boolean typicalYear,
        List<RowBlock> blocks) {
    private static final int MOST_BLOCKS = 1000;
    private static final int SHORTEST_SEASON_S = 60 * 86_400;

    /** Readings under one header; {@code title} is empty unless it is needed to tell two blocks apart. */
    record RowBlock(Header header, String title, int[] rows) {}

    static TableLayout of(Sheet file, SeriesFile spec, Consumer<String> notes) {
        Sheet sheet = Nem12.fits(file) ? Nem12.unfolded(file) : file;
        DateCells dates = DateCells.find(sheet);
        if (dates.dated().isEmpty()) {
            dates = Reshaping.joinDateParts(sheet).map(DateCells::find).orElse(dates);
        }
        boolean yearless = dates.dated().isEmpty();
        if (yearless) {
            dates = Reshaping.addYear(sheet).map(DateCells::find).orElse(dates);
        }
        if (dates.dated().isEmpty()) {
            throw sheet.rows() == 1 ? onlyHeader(sheet) : dates.noSeries();
        }
        int first = dates.firstReading();
        Optional<Sheet> unfolded = Reshaping.unfoldDays(dates, Header.above(dates.sheet(), 0, first), first, notes);
        if (unfolded.isPresent()) {
            dates = DateCells.find(unfolded.get());
            if (dates.dated().isEmpty()) {
                throw dates.noSeries();
            }
            first = dates.firstReading();
        }
        Header header = header(dates, 0, first);
        FileRemarks remarks = FileRemarks.of(dates, header, first);
        TimeColumns time = TimeColumns.choose(dates, header, remarks, spec.timeColumn());
        ClockReadings readings = ClockReadings.of(
                dates,
                time,
                first,
                spec.dateOrder() != null ? spec.dateOrder() : time.start().dateOrder(header));
        boolean typicalYear = yearless || readings.joinMonths();
        if (typicalYear) {
            notes.accept((yearless ? "The rows name no year" : "Each month comes from a year of its own")
                    + ", so the file is read as a typical year, which stands for any.");
        }
        TableLayout table = new TableLayout(dates.sheet(), time, readings, remarks, typicalYear, new ArrayList<>());
        table.blocks.addAll(table.findBlocks(dates, header, first, notes));
        table.refuseTypicalDays();
        return table;
    }

    /**
     * Gives other rows of the same file this layout.
     *
     * @param columns which of this layout's columns they have; null if they are whole days, yet to be unfolded
     */
    TableLayout over(Sheet part, @Nullable List<Integer> columns, SeriesFile spec, Consumer<String> notes) {
        DateCells dates = DateCells.find(part);
        int firstLine = sheet.line(blocks.get(0).rows()[0]);
        if (columns == null) {
            int firstDay = firstRow(part, firstLine);
            dates = DateCells.find(Reshaping.unfoldDays(dates, Header.above(part, 0, firstDay), firstDay, notes)
                    .orElse(part));
        }
        int first = firstRow(dates.sheet(), firstLine);
        Header header =
                columns == null ? header() : header().of(columns, Math.min(header().row(), Math.max(0, first - 1)));
        TimeColumns moved = columns == null ? time : time.moved(columns::indexOf);
        ClockReadings clock = ClockReadings.of(
                dates,
                moved,
                first,
                spec.dateOrder() != null ? spec.dateOrder() : moved.start().dateOrder(header));
        TableLayout table =
                new TableLayout(dates.sheet(), moved, clock, remarks, clock.joinMonths(), new ArrayList<>());
        table.blocks.addAll(table.findBlocks(dates, header, first, notes));
        return table;
    }

    /** This layout for another meter's rows, if they have the same stamps. Parsing those is most of the work. */
    Optional<TableLayout> reusedFor(Sheet part, TimeColumns partTime, Header header) {
        if (part.rows() != sheet.rows() || !partTime.equals(time) || blocks.size() > 1) {
            return Optional.empty();
        }
        for (int column : time.all()) {
            for (int row = 0; row < part.rows(); row++) {
                if (!Arrays.equals(
                        part.text(),
                        part.start(row, column),
                        part.end(row, column),
                        sheet.text(),
                        sheet.start(row, column),
                        sheet.end(row, column))) {
                    return Optional.empty();
                }
            }
        }
        int[] rows = blocks.get(0).rows();
        TableLayout table = new TableLayout(
                part,
                time,
                new ClockReadings(readings, part),
                remarks,
                typicalYear,
                List.of(new RowBlock(header, "", rows)));
        table.refuseExtraCells(header, rows[0], part.rows());
        return Optional.of(table);
    }

    private static int firstRow(Sheet sheet, int fromLine) {
        return (int) IntStream.range(0, sheet.rows())
                .takeWhile(row -> sheet.line(row) < fromLine)
                .count();
    }

    Header header() {
        return blocks.get(0).header();
    }

    BadInputException headerRefusal(String cause, String remedy) {
        return sheet.refusal(header().row(), cause, remedy);
    }

    private static Header header(DateCells dates, int top, int firstReading) {
        Header header = Header.above(dates.sheet(), top, firstReading);
        boolean oneShort = header.names().size() == dates.sheet().width(firstReading) - 1;
        return dates.sheet().separator() == ' ' && oneShort && !dates.clocks().isEmpty()
                ? header.withNameInserted(dates.clocks().get(0))
                : header;
    }

    private List<RowBlock> findBlocks(DateCells dates, Header firstHeader, int first, Consumer<String> notes) {
        Map<List<Object>, Header> headers = new LinkedHashMap<>();
        Map<List<Object>, List<int[]>> runs = new HashMap<>();
        List<Integer> skipped = new ArrayList<>();
        Header header = firstHeader;
        List<Object> key = List.of(header.names(), "");
        for (int row = first; row < sheet.rows(); ) {
            int top = row;
            for (; row < sheet.rows() && !readings.has(row); row++) {
                if (!Header.isComment(sheet, row) && dates.holdsNumber(row)) {
                    skipped.add(row);
                }
            }
            int from = row;
            while (row < sheet.rows() && readings.has(row)) {
                row++;
            }
            if (from == row) {
                break;
            }
            Header next = from > top ? header(dates, top, from) : header;
            if (from > top && !next.names().isEmpty() && !dates.holdsNumber(next.row())) {
                header = next;
                key = key(header, from, runs);
            }
            refuseExtraCells(header, from, row);
            headers.putIfAbsent(key, header);
            runs.computeIfAbsent(key, unused -> new ArrayList<>()).add(new int[] {from, row});
            if (headers.size() > MOST_BLOCKS) {
                throw sheet.refusal(from, "The file has over " + MOST_BLOCKS + " different headers.", "Split it.");
            }
        }
        if (headers.isEmpty()) {
            throw readings.unreadable(first);
        }
        if (!skipped.isEmpty()) {
            new SummaryRows(sheet, readings, notes).leaveOut(skipped, time);
        }
        List<RowBlock> found = new ArrayList<>();
        headers.forEach((name, above) ->
                found.add(new RowBlock(above, (String) name.get(1), rows(runs.getOrDefault(name, List.of())))));
        return titled(found);
    }

    /** A header that comes again continues its block, unless the time starts over. */
    private List<Object> key(Header header, int from, Map<List<Object>, List<int[]>> runs) {
        List<Object> untitled = List.of(header.names(), "");
        List<int[]> earlier = runs.get(untitled);
        if (earlier == null || readings.shownS(earlier.get(0)[0]) != readings.shownS(from)) {
            List<Object> titled = List.of(header.names(), header.title());
            return runs.containsKey(titled) ? titled : untitled;
        }
        return List.of(header.names(), header.title().isEmpty() ? "line " + sheet.line(from) : header.title());
    }

    private static List<RowBlock> titled(List<RowBlock> blocks) {
        boolean needed = blocks.stream().anyMatch(block -> !block.title().isEmpty());
        return blocks.stream()
                .map(block -> needed && block.title().isEmpty()
                        ? new RowBlock(block.header(), block.header().title(), block.rows())
                        : block)
                .toList();
    }

    private static int[] rows(List<int[]> runs) {
        int[] rows = new int[runs.stream().mapToInt(run -> run[1] - run[0]).sum()];
        int count = 0;
        for (int[] run : runs) {
            for (int row = run[0]; row < run[1]; row++) {
                rows[count++] = row;
            }
        }
        return rows;
    }

    /** Commas or blanks that split a number would leave its first half to be read as the whole. */
    private void refuseExtraCells(Header header, int from, int to) {
        boolean spaced = sheet.separator() == ' ';
        if (header.names().isEmpty() || !(spaced || sheet.separator() == ',')) {
            return;
        }
        int width = Math.max(header.names().size(), header.units().size());
        for (int row = from; row < to; row++) {
            if (sheet.width(row) > width
                    && (spaced
                            || NumberColumn.isNumber(sheet, row, width)
                            || NumberColumn.isNumber(sheet, row, width - 1))) {
                throw sheet.refusal(
                        row,
                        "The row has more cells than the header's " + width + ".",
                        spaced
                                ? "Separate the columns with commas, semicolons or tabs."
                                : "If its numbers have a decimal comma, separate the columns with semicolons.");
            }
        }
    }

    /** Standard profiles come with made-up dates, on which summer and winter are days apart. */
    private void refuseTypicalDays() {
        int[] rows = blocks.get(0).rows();
        int last = rows[rows.length - 1];
        if (Math.abs(readings.shownS(last) - readings.shownS(rows[0])) > SHORTEST_SEASON_S) {
            return;
        }
        for (int column : IntStream.range(0, sheet.width(rows[0])).toArray()) {
            if (!HeaderWords.SEASON.fits(sheet.cell(rows[0], column))) {
                continue;
            }
            List<String> seasons = Arrays.stream(rows)
                    .mapToObj(row -> sheet.cell(row, column))
                    .distinct()
                    .filter(HeaderWords.SEASON::fits)
                    .toList();
            if (seasons.size() > 2) {
                throw headerRefusal(
                        "This is no time series but a table of typical days: its dates are dummies, with "
                                + SeriesText.list(seasons) + " within weeks.",
                        "Lay the days onto a calendar year first, or use generated demand.");
            }
        }
    }

    private static BadInputException onlyHeader(Sheet sheet) {
        return sheet.refusal(0, "This is no time series: no rows follow the header.", "Give a row for each time.");
    }
}
