package org.feedcap.study.internal.batch;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.feedcap.report.internal.files.CsvFiles;
import org.feedcap.report.internal.files.ResultFolder;

/** Ranks the cases of a batch, and drafts {@code fleet.csv} and {@code index.html}. */
public final class Fleet {
    public static final String TABLE = "fleet.csv";
    public static final String PAGE = "index.html";

    private static final List<String> FIRST_COLUMNS =
            List.of("case", "name", "status", "cause", "rank", "ranked_by", "warnings", "scenario");

    private Fleet() {}

    static void write(List<CaseOutcome> outcomes, Path out, ResultFolder folder) {
        List<CaseOutcome> failed = outcomes.stream()
                .filter(outcome -> !outcome.status().hasResults())
                .toList();
        try {
            Map<RankingMeasure, List<BatchEntry>> rankings = rank(outcomes, out);
            List<String> columns = Stream.concat(FIRST_COLUMNS.stream(), BatchEntry.FIGURES.stream())
                    .toList();
            CsvFiles.write(folder.draft(TABLE), columns, rows(failed, rankings));
            FleetPage.write(failed, rankings, folder.draft(PAGE));
        } catch (IOException e) {
            throw new UncheckedIOException("Could not write results to " + out, e);
        }
    }

    private static Map<RankingMeasure, List<BatchEntry>> rank(List<CaseOutcome> outcomes, Path out) throws IOException {
        Map<RankingMeasure, List<BatchEntry>> rankings = new EnumMap<>(RankingMeasure.class);
        for (CaseOutcome outcome : outcomes) {
            if (outcome.status().hasResults()) {
                BatchEntry entry = BatchEntry.read(outcome.stem(), out.resolve(outcome.stem()));
                rankings.computeIfAbsent(entry.measure(), measure -> new ArrayList<>())
                        .add(entry);
            }
        }
        rankings.forEach(
                (measure, entries) -> entries.sort(Comparator.comparing(BatchEntry::tightest, measure.tightestFirst())
                        .thenComparing(BatchEntry::stem)));
        return rankings;
    }

    private static List<ObjectNode> rows(List<CaseOutcome> failed, Map<RankingMeasure, List<BatchEntry>> rankings) {
        List<ObjectNode> rows = new ArrayList<>();
        for (CaseOutcome outcome : failed) {
            rows.add(WorkerProcess.JSON
                    .createObjectNode()
                    .put("case", outcome.stem())
                    .put("status", outcome.status().words().replace(' ', '_'))
                    .put("cause", outcome.cause().replaceAll("\\s*\\R\\s*", " ")));
        }
        rankings.forEach((measure, entries) -> {
            for (int place = 0; place < entries.size(); place++) {
                BatchEntry entry = entries.get(place);
                for (ObjectNode row : entry.rows()) {
                    rows.add(row.put("case", entry.stem())
                            .put("name", entry.name())
                            .put("status", "done")
                            .put("rank", place + 1)
                            .put("ranked_by", measure.column())
                            .put("warnings", entry.warnings()));
                }
            }
        });
        return rows;
    }
}
