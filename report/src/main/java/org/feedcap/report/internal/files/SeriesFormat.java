package org.feedcap.report.internal.files;

import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Consumer;
import org.feedcap.simulation.internal.results.SeriesBlock;

/** The formats in which every step of a run can be written. */
public enum SeriesFormat {
    CSV,
    PARQUET;

    /** Takes a scenario's blocks in order, and drafts its file in the folder. */
    public Consumer<SeriesBlock> writer(ResultFolder folder, String scenarioId) {
        Path file = folder.draft("series/" + scenarioId + "." + this);
        return this == CSV ? new SeriesCsv(file) : new SeriesParquet(file);
    }

    /** As the command line and the file's name spell it. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
