package org.feedcap.study.internal.run;

import java.nio.file.Path;
import java.util.List;
import org.feedcap.report.internal.files.SeriesFormat;

/**
 * How to run a case. None of this changes its figures.
 *
 * @param out the folder for the results
 * @param series whether to write every step too
 * @param sets the {@code --set} options as typed, so that the report can say how to repeat the run
 */
public record RunOptions(Path out, boolean series, SeriesFormat seriesFormat, int threads, List<String> sets) {
    public RunOptions(Path out, boolean series, int threads, List<String> sets) {
        this(out, series, SeriesFormat.CSV, threads, sets);
    }
}
