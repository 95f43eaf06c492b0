package org.feedcap.profiles.internal.series;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.feedcap.input.internal.table.RowGroups;
import org.feedcap.input.internal.table.Sheet;

/** Leads from a series in the sample of a large file to all of its rows. */
final class SampledFile {
    private final RowGroups file;
    private final TableLayout sample;
    private final Map<int[], List<Integer>> groups = new IdentityHashMap<>();
    private final int width;

    /** In a wide file: the columns that are neither readings nor empty, such as a status. Else none. */
    private final List<Integer> described;

    private final boolean wide;

    SampledFile(RowGroups file, TableLayout sample, List<SeriesCells> series) {
        this.file = file;
        this.sample = sample;
        Sheet sheet = sample.sheet();
        Map<Integer, int[]> owners = new HashMap<>();
        for (SeriesCells cells : series) {
            int[] rows = cells.rows();
            for (int group : groups.computeIfAbsent(rows, unused -> groupsOf(rows))) {
                if (group < 0 || sample.blocks().size() > 1 || owners.computeIfAbsent(group, key -> rows) != rows) {
                    throw sheet.refusal(
                            rows[0],
                            "A file of this size must have one header, and its meters in columns of their own or in a"
                                    + " column of ids.",
                            "Give it the columns meter, time and value, or split it into smaller files.");
                }
            }
        }
        width = IntStream.range(0, file.sample().rows())
                .map(file.sample()::width)
                .max()
                .orElse(0);
        // Rows of a whole day have been unfolded, and need all their columns.
        wide = width > ParsedFile.FEW_COLUMNS && sheet == file.sample() && groups.size() == 1;
        described = series.stream()
                .filter(cells -> wide && !cells.reading())
                .filter(cells -> IntStream.of(cells.rows()).anyMatch(row -> !sheet.isEmpty(row, cells.column())))
                .map(SeriesCells::column)
                .toList();
    }

    private List<Integer> groupsOf(int[] rows) {
        return IntStream.of(rows)
                .map(row -> file.groupOf(sample.sheet().line(row)))
                .distinct()
                .boxed()
                .toList();
    }

    /** The columns to fetch with a series, in rising order. */
    List<Integer> columns(SeriesCells series) {
        if (!wide) {
            return IntStream.range(0, width).boxed().toList();
        }
        // Where each meter has a status of its own, it stands beside it.
        IntStream others = described.stream()
                .mapToInt(Integer::intValue)
                .filter(column -> described.size() <= ParsedFile.FEW_COLUMNS || column == series.column() + 1);
        return IntStream.concat(
                        IntStream.concat(others, sample.time().all().stream().mapToInt(Integer::intValue)),
                        IntStream.of(
                                series.column(),
                                series.lengths().column(),
                                sample.time().start().date()))
                .filter(column -> column != TimeColumns.NONE)
                .distinct()
                .sorted()
                .boxed()
                .toList();
    }

    Sheet rows(SeriesCells series, List<Integer> columns) {
        return file.rows(Objects.requireNonNull(groups.get(series.rows())), columns);
    }

    boolean unfolded() {
        return sample.sheet() != file.sample();
    }
}
