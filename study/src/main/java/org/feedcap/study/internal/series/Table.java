package org.feedcap.study.internal.series;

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
import org.feedcap.study.internal.casefile.SeriesFile;
import org.feedcap.study.internal.series.sheet.Sheet;

/**
 * A sheet with its layout worked out: which rows are readings, when each was taken, and what stands above them.
 *
 * @param blocks never empty; runs of rows under the same header are one block
 */
record Table(Sheet sheet, TimeColumns time, Readings readings, List<Block> blocks) {
    private static final int MOST_BLOCKS = 1000;
    private static final int SHORTEST_SEASON_S = 60 * 86_400;

    /** Readings under one header; {@code title} is empty unless it is needed to tell two blocks apart. */
    record Block(Header header, String title, int[] rows) {}

    static Table of(Sheet sheet, SeriesFile spec, Consumer<String> notes) {
        Dates dates = Dates.find(sheet);
        if (dates.dated().isEmpty()) {
            dates = Reshaping.joinDateParts(sheet).map(Dates::find).orElse(dates);
        }
        if (dates.dated().isEmpty()) {
            throw sheet.rows() == 1 ? onlyHeader(sheet) : dates.noSeries();
        }
        int first = dates.firstReading();
        Optional<Sheet> unfolded = Reshaping.unfoldDays(dates, Header.above(dates.sheet(), 0, first), first, notes);
        if (unfolded.isPresent()) {
            dates = Dates.find(unfolded.get());
            if (dates.dated().isEmpty()) {
                throw dates.noSeries();
            }
            first = dates.firstReading();
        }
        Header header = header(dates, 0, first);
        TimeColumns time = TimeColumns.choose(dates, header, spec.timeColumn());
        Readings readings = Readings.of(dates, time, first, spec.dateOrder());
        Table table = new Table(dates.sheet(), time, readings, new ArrayList<>());
        table.blocks.addAll(table.findBlocks(dates, header, first, notes));
        table.refuseTypicalDays();
        return table;
    }

    Header header() {
        return blocks.get(0).header();
    }

    BadInputException headerRefusal(String cause, String remedy) {
        return sheet.refusal(header().row(), cause, remedy);
    }

    private static Header header(Dates dates, int top, int firstReading) {
        Header header = Header.above(dates.sheet(), top, firstReading);
        boolean oneShort = header.names().size() == dates.sheet().width(firstReading) - 1;
        return dates.sheet().separator() == ' ' && oneShort && !dates.clocks().isEmpty()
                ? header.withNameInserted(dates.clocks().get(0))
                : header;
    }

    private List<Block> findBlocks(Dates dates, Header firstHeader, int first, Consumer<String> notes) {
        Map<List<Object>, Header> headers = new LinkedHashMap<>();
        Map<List<Object>, List<int[]>> runs = new HashMap<>();
        List<Integer> skipped = new ArrayList<>();
        Header header = firstHeader;
        List<Object> key = List.of(header.names(), "");
        for (int row = first; row < sheet.rows(); ) {
            int top = row;
            for (; row < sheet.rows() && !readings.has(row); row++) {
                skip(dates, row, skipped);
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
            throw unreadable(first);
        }
        if (!skipped.isEmpty()) {
            notes.accept("Rows with numbers but no time stamp, such as totals, are left out: line "
                    + Words.list(
                            skipped.stream().map(row -> "" + sheet.line(row)).toList()) + ".");
        }
        List<Block> found = new ArrayList<>();
        headers.forEach((name, above) ->
                found.add(new Block(above, (String) name.get(1), rows(runs.getOrDefault(name, List.of())))));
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

    private static List<Block> titled(List<Block> blocks) {
        boolean needed = blocks.stream().anyMatch(block -> !block.title().isEmpty());
        return blocks.stream()
                .map(block -> needed && block.title().isEmpty()
                        ? new Block(block.header(), block.header().title(), block.rows())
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

    /** Titles, totals and remarks may stand anywhere, but a reading with a broken stamp is a fault. */
    private void skip(Dates dates, int row, List<Integer> skipped) {
        if (Header.isComment(sheet, row)) {
            return;
        }
        String stamp = sheet.cell(row, time.start().date());
        boolean amidReadings = row + 1 < sheet.rows() && readings.has(row + 1) && row > 0 && readings.has(row - 1);
        if (dates.holdsNumber(row)) {
            if (Dates.likeADate(stamp) || (stamp.isEmpty() && amidReadings)) {
                throw unreadable(row);
            }
            skipped.add(row);
        }
    }

    private BadInputException unreadable(int row) {
        return sheet.refusal(
                row,
                sheet.isEmpty(row, time.start().date())
                        ? "The row has no time stamp."
                        : readings.quoted(row) + " is not a valid time stamp in a known spelling.",
                "Write it like 2023-06-01 12:15 or 2023-06-01T12:15:00+02:00, or remove the row if it holds no reading.");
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
                    && (spaced || Numbers.isNumber(sheet, row, width) || Numbers.isNumber(sheet, row, width - 1))) {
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
            if (!Vocabulary.SEASON.fits(sheet.cell(rows[0], column))) {
                continue;
            }
            List<String> seasons = Arrays.stream(rows)
                    .mapToObj(row -> sheet.cell(row, column))
                    .distinct()
                    .filter(Vocabulary.SEASON::fits)
                    .toList();
            if (seasons.size() > 2) {
                throw headerRefusal(
                        "This is no time series but a table of typical days: its dates are dummies, with "
                                + Words.list(seasons) + " within weeks.",
                        "Lay the days onto a calendar year first, or use generated demand.");
            }
        }
    }

    private static BadInputException onlyHeader(Sheet sheet) {
        return sheet.refusal(0, "This is no time series: no rows follow the header.", "Give a row for each time.");
    }
}
