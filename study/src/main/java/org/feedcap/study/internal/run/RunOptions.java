package org.feedcap.study.internal.run;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.feedcap.report.internal.files.SeriesFormat;
import org.jspecify.annotations.Nullable;

/**
 * How to run a case. None of this changes its figures.
 *
 * @param out the folder for the results
 * @param series whether to write every step too
 * @param sets the {@code --set} options as typed, so that the report can say how to repeat the run
 * @param fmuLog hears each line that imported FMUs log or print, from any thread; null if nobody wants them
 */
public record RunOptions(
        Path out,
        boolean series,
        SeriesFormat seriesFormat,
        int threads,
        List<String> sets,
        @Nullable Consumer<String> fmuLog) {
    public RunOptions(Path out, boolean series, SeriesFormat seriesFormat, int threads, List<String> sets) {
        this(out, series, seriesFormat, threads, sets, null);
    }

    public RunOptions(Path out, boolean series, int threads, List<String> sets) {
        this(out, series, SeriesFormat.CSV, threads, sets);
    }
}
