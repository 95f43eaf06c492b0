package org.feedcap.dss.internal.opendss;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import org.feedcap.dss.internal.script.CrashGuard;
import org.feedcap.dss.internal.script.ScriptLine;
import org.feedcap.input.BadInputException;
import org.feedcap.input.Problem;
import org.feedcap.input.internal.ChildJvm;
import org.feedcap.input.internal.TemporaryFolder;
import org.feedcap.powerflow.internal.model.Feeder;
import org.feedcap.powerflow.internal.model.PowerFlow;

/**
 * Tries a script in a Java process of its own before this one risks it. No list of checks could be complete: the engine
 * follows a null pointer wherever a control, a geometry or a curve is only half defined.
 */
final class CrashProbe implements CrashGuard {
    private static final int MOST_SILENT_S = 60;
    private static final String SURVIVED = "survived";
    private static final String REACHED = "reached";
    private static final String FOUND = "found";

    private final Path master;
    private final FeederOptions options;
    private final TemporaryFolder workspace;
    private boolean done;

    CrashProbe(Path master, FeederOptions options, TemporaryFolder workspace) {
        this.master = master;
        this.options = options;
        this.workspace = workspace;
    }

    /** The other process. It takes the master and the choice of generation, and logs each step before it takes it. */
    public static void main(String[] arguments) {
        ChildJvm.endWithParent();
        PrintStream log = new PrintStream(new FileOutputStream(FileDescriptor.out), true, StandardCharsets.UTF_8);
        CrashGuard logging = new CrashGuard() {
            @Override
            public void reached(ScriptLine place) {
                log.println(REACHED + "\t" + place.file() + "\t" + place.line());
            }

            @Override
            public void found(Problem problem) {
                log.println(String.join(
                        "\t", FOUND, problem.file(), "" + problem.line(), problem.cause(), problem.remedy()));
            }
        };
        // A customer without voltage must not end the probe before the first solution.
        FeederOptions options = FeederOptions.DEFAULTS
                .with(FeederOptions.Generation.valueOf(arguments[1]))
                .with(new FeederOptions.Fallbacks(null, true, false));
        try (Feeder feeder = FeederLoader.open(Path.of(arguments[0]), options, workspace -> logging);
                PowerFlow flow = feeder.openDss()) {
            flow.solve(feeder.newInjections(2), 2, feeder.newReadings(2));
        } finally {
            // Whatever Java can catch, the first process will meet and report by itself.
            log.println(SURVIVED);
        }
    }

    @Override
    public void beforeRisk() {
        if (done) {
            return;
        }
        done = true;
        Path log = workspace.path().resolve("probe.log");
        try {
            Process process = start(log);
            try {
                boolean ended = await(process, log);
                requireSurvival(new String(Files.readAllBytes(log), StandardCharsets.UTF_8), ended);
            } finally {
                process.destroyForcibly();
            }
        } catch (IOException e) {
            throw new UncheckedIOException("No process can be started to try the feeder in", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("Interrupted while the feeder was tried", e);
        }
    }

    private Process start(Path log) throws IOException {
        return ChildJvm.builder(
                        CrashProbe.class,
                        System.getProperty("java.class.path"),
                        workspace.path(),
                        List.of("-XX:TieredStopAtLevel=1", "-XX:+SuppressFatalErrorMessage"),
                        List.of(master.toString(), options.generation().name()))
                .redirectOutput(log.toFile())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
    }

    /** False if the process has stopped making progress. Its own CPU time counts, so a busy machine is no fault. */
    private static boolean await(Process process, Path log) throws IOException, InterruptedException {
        long size = 0;
        long progressAtS = 0;
        for (long waitedS = 1; !process.waitFor(1, TimeUnit.SECONDS); waitedS++) {
            long workedS =
                    process.info().totalCpuDuration().map(Duration::toSeconds).orElse(waitedS);
            if (Files.size(log) != size) {
                size = Files.size(log);
                progressAtS = workedS;
            } else if (workedS - progressAtS > MOST_SILENT_S) {
                return false;
            }
        }
        return true;
    }

    /** A process that reached no line could not load our classes, as under a cluster's class loader. */
    private static void requireSurvival(String log, boolean ended) {
        List<Problem> problems = new ArrayList<>();
        ScriptLine last = null;
        for (String entry : log.lines().toList()) {
            String[] fields = entry.split("\t", -1);
            if (entry.equals(SURVIVED)) {
                return;
            } else if (fields[0].equals(REACHED) && fields.length == 3) {
                last = new ScriptLine(Path.of(fields[1]), Integer.parseInt(fields[2]));
            } else if (fields[0].equals(FOUND) && fields.length == 5) {
                problems.add(new Problem(fields[1], Integer.parseInt(fields[2]), fields[3], fields[4]));
            }
        }
        if (last != null) {
            // After a mistake, the crash is only its consequence.
            throw new BadInputException(problems.isEmpty() ? List.of(failure(last, ended)) : problems);
        }
    }

    private static Problem failure(ScriptLine place, boolean crashed) {
        String what = crashed ? "crashes" : String.format(Locale.ROOT, "works for over %d s", MOST_SILENT_S);
        return place.problem(
                "OpenDSS " + what + (place.line() > 0 ? " on this line." : " while it solves this circuit."),
                "Look for a control, geometry or curve that is incomplete, or that names an element, terminal or"
                        + " phase that does not exist.");
    }
}
