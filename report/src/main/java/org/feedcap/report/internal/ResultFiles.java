package org.feedcap.report.internal;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.feedcap.report.internal.files.CsvFiles;
import org.feedcap.report.internal.files.HeadroomFields;
import org.feedcap.report.internal.files.JsonFiles;
import org.feedcap.report.internal.files.RemedyFiles;
import org.feedcap.report.internal.files.ResultFolder;
import org.feedcap.report.internal.files.ResultTables;
import org.feedcap.report.internal.files.SummaryJson;
import org.feedcap.report.internal.page.ReportPage;
import org.feedcap.simulation.internal.results.StudyResult;

/** Drafts every file of a study's results but the series, which are written as it runs. */
public final class ResultFiles {
    private ResultFiles() {}

    public static void write(StudyResult result, ResultFolder folder) {
        try {
            ObjectNode summary = SummaryJson.of(result);
            JsonFiles.write(summary, folder.draft(ResultFolder.SUMMARY));
            CsvFiles.write(folder.draft("scenarios.csv"), List.of(), ResultTables.scenarios(result));
            CsvFiles.write(folder.draft("households.csv"), List.of(), ResultTables.households(result));
            CsvFiles.write(
                    folder.draft("violations.csv"), ResultTables.VIOLATION_COLUMNS, ResultTables.violations(result));
            CsvFiles.write(folder.draft("hosting.csv"), ResultTables.HOSTING_COLUMNS, ResultTables.hosting(result));
            writeIfAny(folder, "hosting_households.csv", ResultTables.hostingHouseholds(result));
            writeIfAny(
                    folder,
                    "comparisons.csv",
                    result.comparisons().stream().map(SummaryJson::comparison).toList());
            Optional<ObjectNode> geoJson = HeadroomFields.geoJson(result);
            if (geoJson.isPresent()) {
                JsonFiles.write(geoJson.get(), folder.draft("headroom.geojson"));
            }
            RemedyFiles.write(result, folder);
            ReportPage.write(result, summary, folder.draft(ResultFolder.REPORT));
        } catch (IOException e) {
            throw folder.failure(e);
        } catch (UncheckedIOException e) {
            throw folder.failure(Objects.requireNonNull(e.getCause()));
        }
    }

    private static void writeIfAny(ResultFolder folder, String name, List<ObjectNode> rows) throws IOException {
        if (!rows.isEmpty()) {
            CsvFiles.write(folder.draft(name), List.of(), rows);
        }
    }
}
