package org.feedcap.study.internal.check;

import static org.feedcap.input.internal.NumberText.count;

import com.fasterxml.jackson.databind.node.ArrayNode;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.feedcap.input.BadInputException;
import org.feedcap.profiles.internal.series.IssueTable;
import org.feedcap.profiles.internal.series.SeriesText;
import org.feedcap.scenario.internal.model.Scenario;
import org.feedcap.scenario.internal.model.SeriesFile;
import org.feedcap.scenario.internal.model.SeriesFile.Unit;

/** Checks a file of forecasts on its own. Whether they cover a period and a horizon shows only in a case. */
final class ForecastCheck {
    private static final Pattern ISSUED = Pattern.compile("(?i)issue|init|created|published|reference|run");
    private static final String ISSUE_COLUMN = "(?i)\\s*issue_column\\s*=\\s*";

    private ForecastCheck() {}

    /**
     * Empty if the file holds no forecasts.
     *
     * @param head the file's start, so that a large meter export is not parsed for nothing
     */
    static Optional<Findings> of(Path file, String head, List<String> sets) {
        Optional<String> issueColumn = sets.stream()
                .filter(set -> set.matches(ISSUE_COLUMN + ".*"))
                .map(set -> set.replaceFirst(ISSUE_COLUMN, ""))
                .findFirst();
        if (issueColumn.isEmpty()
                && !ISSUED.matcher(head).find()
                && !file.toString().matches("(?i).*\\.(gz|zip|xlsx)")) {
            return Optional.empty();
        }
        List<String> others =
                sets.stream().filter(set -> !set.matches(ISSUE_COLUMN + ".*")).toList();
        Scenario scenario = SingleFileCase.of(SingleFileCase.quantityOf(others), file, others);
        SeriesFile spec = SingleFileCase.series(scenario);
        ZoneId zone = scenario.site().zone();
        List<String> notes = new ArrayList<>();
        IssueTable table;
        try {
            table = new IssueTable(file, spec, issueColumn.orElse(null), notes::add);
            if (issueColumn.isEmpty() && !looksAhead(table.issuedEpochS(zone), table.validEpochS(zone))) {
                return Optional.empty();
            }
        } catch (BadInputException e) {
            if (issueColumn.isPresent()) {
                throw e;
            }
            return Optional.empty();
        }
        Findings.Builder findings = new Findings.Builder(FileKind.FORECAST, file);
        describe(table, spec, zone, findings);
        findings.assumed(notes);
        return Optional.of(findings.build());
    }

    /** A meter export may also say when it was created, but that is after its readings. */
    private static boolean looksAhead(long[] issuedS, long[] validS) {
        return 2 * Arrays.stream(issuedS).distinct().count() <= issuedS.length
                && 2
                                * IntStream.range(0, validS.length)
                                        .filter(i -> validS[i] >= issuedS[i])
                                        .count()
                        > validS.length;
    }

    private static void describe(IssueTable table, SeriesFile spec, ZoneId siteZone, Findings.Builder findings) {
        ZoneId zone = table.validZone(siteZone);
        int issues =
                (int) Arrays.stream(table.issuedEpochS(siteZone)).distinct().count();
        LongSummaryStatistics validS =
                Arrays.stream(table.validEpochS(siteZone)).summaryStatistics();
        findings.understood(count(issues, "issue") + " of forecasts, for " + SeriesText.time(validS.getMin(), zone)
                + " to " + SeriesText.time(validS.getMax(), zone) + ".");
        ArrayNode series = findings.figures().put("issues", issues).putArray("series");
        for (int column : table.values(spec.column() == null ? "*" : spec.column())) {
            Optional<Unit> unit = Optional.ofNullable(spec.unit()).or(() -> table.unit(column));
            String symbol = unit.map(Unit::symbol).orElse(null);
            series.addObject().put("name", table.name(column)).put("unit", symbol);
            findings.understood("Column '" + table.name(column) + "'"
                    + (symbol == null ? " states no unit." : " in " + symbol + "."));
            if (unit.isPresent()
                    && Arrays.stream(table.numbers(column, unit.get())).anyMatch(Double::isNaN)) {
                findings.looksWrong("Column '" + table.name(column) + "' lacks values.");
            }
        }
    }
}
