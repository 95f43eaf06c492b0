package org.feedcap.profiles.internal.forecasts;

import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.feedcap.input.internal.table.Sheet;
import org.feedcap.profiles.internal.series.IssueTable;
import org.feedcap.scenario.internal.model.SeriesFile.Unit;

/** Sorts one column of a forecast file into its issues. The rows may come in any order. */
final class IssueReader {
    private static final int LONGEST_STEP_S = 86_400;
    private static final int LONGEST_LEAD_S = 366 * 86_400;

    private record Point(int line, long validS, double value) {}

    private final ForecastColumn column;
    private final IssueTable table;
    private final ZoneId siteZone;
    private final ForecastProblems mistakes;
    private final Map<Long, List<Point>> issues = new TreeMap<>();

    IssueReader(IssueTable table, ForecastColumn column, ZoneId siteZone) {
        this.column = column;
        this.siteZone = siteZone;
        this.table = table;
        mistakes = new ForecastProblems(table.sheet().file(), siteZone);
    }

    IssuedForecasts read() {
        addRows();
        refuseGroupedWatts();
        mistakes.throwIfAny();
        issues.values().forEach(this::putInOrder);
        int stepS = stepS();
        double hours = column.unit() == Unit.KWH || column.unit() == Unit.WH ? stepS / 3600.0 : 1;
        long lagS = table.stamp().lagS(stepS);
        long gridS = issues.values().iterator().next().get(0).validS();
        List<IssuedForecasts.Known> all = new ArrayList<>();
        issues.forEach((issuedS, points) -> {
            requireEven(issuedS, points, stepS, gridS);
            double[] values =
                    points.stream().mapToDouble(point -> point.value() / hours).toArray();
            all.add(new IssuedForecasts.Known(
                    issuedS, points.get(0).line(), points.get(0).validS() - lagS, values));
        });
        mistakes.throwIfAny();
        return new IssuedForecasts(all, stepS, column.unit().perKwp());
    }

    private void addRows() {
        long[] issuedS = table.issuedEpochS(siteZone);
        long[] validS = table.validEpochS(siteZone);
        double[] values = table.numbers(column.column(), column.unit());
        for (int i = 0; i < values.length; i++) {
            int line = table.sheet().line(table.rows()[i]);
            if (Double.isNaN(values[i])) {
                mistakes.add(line, "The value is missing, which leaves a gap.", "Fill it in.");
            } else if (Math.abs(validS[i] - issuedS[i]) > LONGEST_LEAD_S) {
                mistakes.add(line, "The row's two times are more than a year apart.", "Correct the wrong one.");
            }
            issues.computeIfAbsent(issuedS[i], key -> new ArrayList<>()).add(new Point(line, validS[i], values[i]));
        }
    }

    /** Watts written as 950 and 1.204 would be read a thousand times too small. */
    private void refuseGroupedWatts() {
        Sheet sheet = table.sheet();
        int[] marked = Arrays.stream(table.rows())
                .filter(row -> sheet.cell(row, column.column()).chars().anyMatch(c -> c == '.' || c == ','))
                .toArray();
        if (Set.of(Unit.W, Unit.WH, Unit.W_PER_KWP).contains(column.unit())
                && marked.length > 0
                && Arrays.stream(marked)
                        .allMatch(row -> sheet.cell(row, column.column()).matches("[1-9]\\d{0,2}[.,]\\d{3}"))) {
            mistakes.add(
                    sheet.line(marked[0]),
                    "The mark in this value may be a decimal mark or separate thousands.",
                    "Save the file without thousands separators.");
        }
    }

    /** Where the clocks go back, a local time that an issue names again is the later one. */
    private void putInOrder(List<Point> points) {
        Set<Long> seenS = new HashSet<>();
        points.replaceAll(point -> seenS.add(point.validS())
                ? point
                : new Point(
                        point.line(),
                        Instant.ofEpochSecond(point.validS())
                                .atZone(table.validZone(siteZone))
                                .withLaterOffsetAtOverlap()
                                .toEpochSecond(),
                        point.value()));
        points.sort(Comparator.comparingLong(Point::validS));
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
}
