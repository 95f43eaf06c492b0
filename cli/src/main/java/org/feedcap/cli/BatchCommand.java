package org.feedcap.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.feedcap.report.internal.text.TextTable;
import org.feedcap.study.internal.batch.Batch;
import org.feedcap.study.internal.batch.BatchOptions;
import org.feedcap.study.internal.batch.CaseFiles;
import org.feedcap.study.internal.batch.CaseOutcome;
import org.feedcap.study.internal.batch.CaseStatus;
import org.feedcap.study.internal.batch.Cluster;
import org.feedcap.study.internal.batch.Fleet;
import org.feedcap.study.internal.batch.ProgramJars;
import org.feedcap.study.internal.batch.ResourceLimits;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "batch", description = "Runs many cases, here or on Spark, and ranks their feeders.")
@SuppressWarnings("NullAway.Init")
final class BatchCommand implements Callable<Integer> {
    private static final int MOST_JOBS = 1024;
    private static final long LEAST_HEAP_MB = 16;
    private static final Pattern AMOUNT = Pattern.compile("(\\d{1,9}(?:\\.\\d+)?) ?([a-z]+)");
    private static final Map<String, Integer> SECONDS = Map.of("s", 1, "m", 60, "min", 60, "h", 3600);
    private static final Map<String, Integer> MEGABYTES = Map.of("m", 1, "mb", 1, "g", 1024, "gb", 1024);

    private final int cores = Math.min(Runtime.getRuntime().availableProcessors(), MOST_JOBS);

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "CASE.yaml", arity = "1..*", description = "Case files, or folders of them.")
    private List<Path> named;

    @Option(names = "--out", paramLabel = "DIR", required = true, description = "The folder for all results.")
    private Path out;

    @Option(names = "--set", paramLabel = "KEY=VALUE", description = "Changes every case, such as period.days=7.")
    private List<String> sets = new ArrayList<>();

    @Option(names = "--master", paramLabel = "URL", description = "Runs on Spark: local[2], or spark://HOST:7077.")
    private @Nullable String master;

    @Option(
            names = "--jobs",
            paramLabel = "N",
            description = "Cases at once on this machine. Default: one for each core.")
    private int jobs = cores;

    @Option(
            names = "--time-limit",
            paramLabel = "TIME",
            description = "For each case: 90s, 30min, or none. Default: 2h.")
    private String timeLimit = "2h";

    @Option(
            names = "--memory",
            paramLabel = "SIZE",
            description = "For each case, such as 4g. Default: its cores' share of the machine.")
    private @Nullable String memory;

    @Override
    public Integer call() throws IOException, InterruptedException {
        List<Path> cases = CaseFiles.of(named);
        Optional<String> url = Optional.ofNullable(master).or(SparkDriver::submittedMaster);
        BatchOptions options = options(cases.size(), url.isPresent());
        ProgramJars program = ProgramJars.of(BatchCommand.class);
        if (url.isPresent() && !SparkDriver.isThisProcess()) {
            return SparkDriver.launch(
                    program, spec.root().commandLine().getParseResult().originalArgs());
        }
        AtomicInteger ended = new AtomicInteger();
        try {
            return sumUp(Batch.run(
                    cases,
                    options,
                    program,
                    () -> url.map(each -> SparkDriver.connect(each, program, options.resourceLimits()))
                            .orElse(null),
                    outcome -> tell("[" + ended.incrementAndGet() + "/" + cases.size() + "] ", outcome)));
        } catch (Cluster.UnavailableException e) {
            spec.commandLine().getErr().println("feedcap: " + e.getMessage());
            return ExitStatus.COULD_NOT_FINISH;
        }
    }

    private BatchOptions options(int cases, boolean onSpark) {
        if (jobs < 1 || jobs > MOST_JOBS) {
            throw new ParameterException(spec.commandLine(), "--jobs takes 1 to " + MOST_JOBS + ", not " + jobs + ".");
        }
        long timeLimitS = timeLimit.equalsIgnoreCase("none")
                ? ResourceLimits.NO_LIMIT
                : amount(timeLimit, SECONDS, 1, "--time-limit takes a time such as 90s, 30min or 2h, or none");
        long heapMb = memory == null
                ? 0
                : amount(memory, MEGABYTES, LEAST_HEAP_MB, "--memory takes a size such as 500m or 4g");
        int threads = onSpark ? 1 : Math.max(1, cores / Math.min(jobs, cases));
        return new BatchOptions(out, List.copyOf(sets), jobs, new ResourceLimits(timeLimitS, heapMb, threads));
    }

    private long amount(String typed, Map<String, Integer> units, long least, String expected) {
        Matcher parts = AMOUNT.matcher(typed.strip().toLowerCase(Locale.ROOT));
        long amount = parts.matches()
                ? Math.round(Double.parseDouble(parts.group(1)) * units.getOrDefault(parts.group(2), 0))
                : 0;
        if (amount < least) {
            throw new ParameterException(spec.commandLine(), expected + ", not '" + typed + "'.");
        }
        return amount;
    }

    private void tell(String count, CaseOutcome outcome) {
        PrintWriter err = spec.commandLine().getErr();
        err.println(count + TextTable.printable(outcome.stem()) + ": "
                + outcome.status().words());
        outcome.cause().lines().forEach(line -> err.println("    " + TextTable.printable(line)));
    }

    private int sumUp(List<CaseOutcome> outcomes) {
        PrintWriter text = spec.commandLine().getOut();
        List<CaseOutcome> failed = outcomes.stream()
                .filter(outcome -> !outcome.status().hasResults())
                .toList();
        long unchanged = outcomes.stream()
                .filter(outcome -> outcome.status() == CaseStatus.UNCHANGED)
                .count();
        text.println((outcomes.size() - failed.size() - unchanged) + " done, " + unchanged + " unchanged, "
                + failed.size() + " failed");
        for (CaseOutcome outcome : failed) {
            String firstLine = outcome.cause().lines().findFirst().orElse("");
            text.println(TextTable.printable(
                    "  " + outcome.stem() + ": " + outcome.status().words() + ". " + firstLine));
        }
        text.println("Table: " + out.resolve(Fleet.TABLE));
        text.println("Ranking: " + out.resolve(Fleet.PAGE));
        return failed.isEmpty() ? ExitStatus.DONE : ExitStatus.COULD_NOT_FINISH;
    }
}
