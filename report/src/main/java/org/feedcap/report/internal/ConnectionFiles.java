package org.feedcap.report.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.feedcap.report.internal.files.ConnectionFields;
import org.feedcap.report.internal.files.CsvFiles;
import org.feedcap.report.internal.files.JsonFiles;
import org.feedcap.report.internal.files.ResultFolder;
import org.feedcap.report.internal.page.ConnectionPage;
import org.feedcap.simulation.internal.results.ConnectionResult;

/** Drafts the files that answer requests to connect PV. */
public final class ConnectionFiles {
    private ConnectionFiles() {}

    public static void write(ConnectionResult result, ResultFolder folder) {
        try {
            JsonFiles.write(ConnectionFields.all(result), folder.draft("requests.json"));
            CsvFiles.write(folder.draft("requests.csv"), List.of(), ConnectionFields.rows(result));
            for (int index = 0; index < result.answers().size(); index++) {
                Files.writeString(folder.draft(ConnectionResult.page(index)), ConnectionPage.of(result, index));
            }
        } catch (IOException e) {
            throw folder.failure(e);
        }
    }
}
