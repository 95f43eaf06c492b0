package org.feedcap.study;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.feedcap.controllers.Strategy;
import org.feedcap.controllers.internal.household.StrategyType;
import org.feedcap.controllers.internal.strategies.Strategies;
import org.feedcap.report.internal.files.SeriesFormat;
import org.feedcap.scenario.internal.reader.CaseReader;
import org.feedcap.study.internal.run.Progress;
import org.feedcap.study.internal.run.RunOptions;
import org.feedcap.study.internal.run.Study;
import org.jspecify.annotations.Nullable;

/**
 * A case, ready to run. Instances are immutable: each {@code with} method gives a changed copy.
 *
 * <pre>{@code
 * Results results = FeedCap.of(Path.of("village.yaml")).with("period.days", "14").run(Path.of("results"));
 * }</pre>
 */
public final class FeedCap {
    private final Path caseFile;
    private final List<String> sets;
    private final @Nullable SeriesFormat series;
    private final int threads;

    private FeedCap(Path caseFile, List<String> sets, @Nullable SeriesFormat series, int threads) {
        this.caseFile = caseFile;
        this.sets = sets;
        this.series = series;
        this.threads = threads;
    }

    /**
     * Names a case. It is read when it is used.
     *
     * @param caseFile a YAML file, as {@code feedcap run} takes it
     * @return the case as written, on all cores and without series
     */
    public static FeedCap of(Path caseFile) {
        return new FeedCap(
                Objects.requireNonNull(caseFile),
                List.of(),
                null,
                Runtime.getRuntime().availableProcessors());
    }

    /**
     * Lets the cases of this process name another strategy, under {@code strategy} and {@code compare}. It runs in
     * process only, and has no FMU. Adding a name again replaces the earlier strategy.
     *
     * @param name lower-case letters, digits and hyphens, starting with a letter
     * @param factory makes a new instance for every household and every simulation, from any thread
     * @throws IllegalArgumentException if the name is not of that form, or is that of one of FeedCap's strategies;
     *     only {@code adaptive-plan} and {@code optimum} may be replaced
     */
    public static synchronized void addStrategy(String name, Supplier<? extends Strategy> factory) {
        Objects.requireNonNull(factory);
        if (!name.matches("[a-z][a-z0-9-]*") || Strategies.isReserved(name)) {
            throw new IllegalArgumentException("'" + name
                    + "' cannot name a strategy. Use lower-case letters, digits and hyphens, and a name"
                    + " that FeedCap does not use.");
        }
        Strategies.add(new StrategyType(name, "Added by the program.", List.of(), (settings, context) -> factory.get())
                .trading());
    }

    /**
     * Changes the case, as {@code --set} does.
     *
     * @param key a path such as {@code pv.kwp}
     * @param value as a case file spells it, such as {@code 50%}
     * @return the changed copy
     */
    public FeedCap with(String key, String value) {
        return new FeedCap(
                caseFile,
                Stream.concat(sets.stream(), Stream.of(key + "=" + value)).toList(),
                series,
                threads);
    }

    /**
     * Has every step written too, as {@code --series} does.
     *
     * @return the changed copy
     */
    public FeedCap withSeries() {
        return new FeedCap(caseFile, sets, SeriesFormat.CSV, threads);
    }

    /**
     * Has every step written too, as {@code --series --series-format parquet} does.
     *
     * @return the changed copy
     */
    public FeedCap withParquetSeries() {
        return new FeedCap(caseFile, sets, SeriesFormat.PARQUET, threads);
    }

    /**
     * Sets the number of threads. The figures do not depend on it.
     *
     * @param count at least 1
     * @return the changed copy
     */
    public FeedCap withThreads(int count) {
        if (count < 1) {
            throw new IllegalArgumentException("A study needs at least one thread, not " + count + ".");
        }
        return new FeedCap(caseFile, sets, series, count);
    }

    /**
     * Runs all that the case asks for.
     *
     * @param folder takes the result files; earlier results there are replaced only by complete new ones
     * @return the figures of {@code summary.json}
     * @throws org.feedcap.input.BadInputException if the case, its feeder or a series cannot be used
     * @throws java.io.UncheckedIOException if the results cannot be written
     */
    public Results run(Path folder) {
        return new Results(Study.run(
                CaseReader.read(caseFile, sets),
                new RunOptions(
                        folder, series != null, Objects.requireNonNullElse(series, SeriesFormat.CSV), threads, sets),
                Progress.NONE));
    }

    /**
     * Opens the case's feeder, as its first scenario has it, for a program that sets the households' powers itself.
     *
     * @return the feeder with no load; close it after use
     * @throws org.feedcap.input.BadInputException if the case has no feeder, or it cannot be used
     */
    public SteppedFeeder openFeeder() {
        return SteppedFeeder.open(CaseReader.read(caseFile, sets));
    }
}
