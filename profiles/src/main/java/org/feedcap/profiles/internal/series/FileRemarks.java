package org.feedcap.profiles.internal.series;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.feedcap.input.internal.table.Sheet;

/**
 * What a file says about itself around its readings: in titles, comments, a preamble or a footer.
 *
 * @param lines each as it stands
 * @param clauses such as "time in UTC" or "Unit: kW"; a cell and the one beside or below it read "key: value"
 */
public record FileRemarks(List<String> lines, List<String> clauses) {
    private static final int MOST_ROWS = 120;
    private static final int MOST_CELLS = 30;
    private static final int FOOTER_ROWS = 5;
    private static final int LONGEST = 2000;
    private static final Pattern BETWEEN_CLAUSES = Pattern.compile("[,;{}]|\\. | / ");
    private static final Pattern ABOUT =
            Pattern.compile("(.+?)(?: ?[:=] ?| (?:is |are )?(?:in|en|i) | (?=[(\\[]))(.+)");

    static FileRemarks of(DateCells dates, Header header, int firstReading) {
        Sheet sheet = dates.sheet();
        FileRemarks remarks = new FileRemarks(new ArrayList<>(), new ArrayList<>());
        for (int row = Math.max(0, firstReading - MOST_ROWS); row < firstReading; row++) {
            if (row < header.row() || (row > header.row() && Header.isComment(sheet, row))) {
                remarks.add(sheet, row, row + 1 < header.row());
            }
        }
        StampText text = new StampText(dates.style());
        for (int row = sheet.rows() - 1; row > Math.max(firstReading, sheet.rows() - 1 - FOOTER_ROWS); row--) {
            if (text.parse(sheet, row, dates.dated().get(0)).dated()) {
                break;
            }
            remarks.add(sheet, row, false);
        }
        return remarks;
    }

    /** Before the readings are looked at: those above a header, and what its columns hold in the row below it. */
    public static FileRemarks above(Sheet sheet, int headerRow) {
        FileRemarks remarks = new FileRemarks(new ArrayList<>(), new ArrayList<>());
        for (int row = Math.max(0, headerRow - MOST_ROWS); row < headerRow; row++) {
            remarks.add(sheet, row, row + 1 < headerRow);
        }
        if (headerRow >= 0 && headerRow + 1 < sheet.rows()) {
            remarks.addLabels(sheet, headerRow);
        }
        return remarks;
    }

    /** Wherever a pattern is found, in any letter case: first in whole lines, then in clauses. */
    public Stream<MatchResult> find(String pattern) {
        Pattern compiled = Pattern.compile(pattern, Pattern.CASE_INSENSITIVE);
        return Stream.concat(lines.stream(), clauses.stream())
                .flatMap(text -> compiled.matcher(text).results());
    }

    public boolean mention(String pattern) {
        return find(pattern).findAny().isPresent();
    }

    private void add(Sheet sheet, int row, boolean aboveValues) {
        List<String> cells = sheet.cells(row).stream()
                .filter(cell -> !cell.isEmpty())
                .limit(MOST_CELLS)
                .toList();
        String whole = String.join(sheet.separator() == 0 ? " " : String.valueOf(sheet.separator()), cells);
        lines.add(whole.substring(0, Math.min(LONGEST, whole.length())));
        boolean prose = Header.isComment(sheet, row) || cells.size() == 1 || sheet.separator() == ' ';
        if (cells.size() == 2 && sheet.separator() != ' ') {
            clauses.add(plain(cells.get(0)).replaceFirst(":$", "") + ": " + plain(cells.get(1)));
        }
        if (prose) {
            String line = plain(String.join(sheet.separator() == ' ' ? " " : ",", cells));
            BETWEEN_CLAUSES.splitAsStream(line).map(FileRemarks::plain).forEach(clauses::add);
            return;
        }
        cells.stream()
                .filter(cell -> cell.contains(": "))
                .flatMap(cell -> BETWEEN_CLAUSES.splitAsStream(plain(cell)))
                .forEach(clause -> clauses.add(plain(clause)));
        if (aboveValues) {
            addLabels(sheet, row);
        }
    }

    private void addLabels(Sheet sheet, int row) {
        IntStream.range(0, Math.min(MOST_CELLS, sheet.width(row)))
                .forEach(cell -> clauses.add(plain(sheet.cell(row, cell) + ": " + sheet.cell(row + 1, cell))));
    }

    private static String plain(String text) {
        return text.substring(0, Math.min(LONGEST, text.length()))
                .replaceAll("^[# ]+|[\"']|\\.$", "")
                .strip();
    }

    /** What is said of one thing, as in "NAME: ...", "NAME in ..." or "NAME (...)", unless the file says two things. */
    <T> Optional<T> about(Predicate<String> subject, Function<String, Optional<T>> meaning) {
        List<T> found = new ArrayList<>();
        for (String clause : clauses) {
            // "Units: time in UTC" says something of the time.
            for (Matcher parts = ABOUT.matcher(clause); parts.matches(); parts = ABOUT.matcher(parts.group(2))) {
                if (subject.test(parts.group(1))) {
                    meaning.apply(parts.group(2)).ifPresent(found::add);
                    break;
                }
            }
        }
        return found.stream().distinct().count() == 1 ? Optional.of(found.get(0)) : Optional.empty();
    }
}
