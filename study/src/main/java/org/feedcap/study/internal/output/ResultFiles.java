package org.feedcap.study.internal.output;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import org.feedcap.study.internal.report.Report;
import org.feedcap.study.internal.results.StudyResult;

/** Drafts every file of a study's results but the series, which are written as it runs. */
public final class ResultFiles {
    private ResultFiles() {}

    public static void write(StudyResult result, ResultFolder folder) {
        try {
            ObjectNode summary = SummaryJson.of(result);
            Json.write(summary, folder.draft(ResultFolder.SUMMARY));
            Csv.write(folder.draft("scenarios.csv"), List.of(), Tables.scenarios(result));
            Csv.write(folder.draft("households.csv"), List.of(), Tables.households(result));
            Csv.write(folder.draft("violations.csv"), Tables.VIOLATION_COLUMNS, Tables.violations(result));
            Csv.write(folder.draft("hosting.csv"), Tables.HOSTING_COLUMNS, Tables.hosting(result));
            writeIfAny(folder, "hosting_households.csv", Tables.hostingHouseholds(result));
            writeIfAny(
                    folder,
                    "comparisons.csv",
                    result.comparisons().stream().map(SummaryJson::comparison).toList());

            Report.write(result, summary, folder.draft(ResultFolder.REPORT));
        } catch (IOException e) {
            throw folder.failure(e);
        } catch (UncheckedIOException e) {
            throw folder.failure(Objects.requireNonNull(e.getCause()));
        }
    }

    private static void writeIfAny(ResultFolder folder, String name, List<ObjectNode> rows) throws IOException {
        if (!rows.isEmpty()) {
            Csv.write(folder.draft(name), List.of(), rows);
        }
    }
}
