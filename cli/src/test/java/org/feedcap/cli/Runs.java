package org.feedcap.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.feedcap.input.internal.ChildJvm;
import org.feedcap.study.internal.batch.ProgramJars;
import org.feedcap.testkit.Checkout;

/** What the tests of batches and faults share. */
final class Runs {
    private static final Duration PATIENCE = Duration.ofMinutes(3);

    private Runs() {}

    record Outcome(int status, String out, String err) {}

    static Outcome feedcap(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        String[] words = Stream.of(arguments).map(String::valueOf).toArray(String[]::new);
        int status = FeedCapCommand.execute(new PrintWriter(out, true), new PrintWriter(err, true), false, words);
        return new Outcome(status, out.toString(), err.toString());
    }

    /** The same as a process of its own. */
    static List<String> command(Object... arguments) {
        Stream<String> java = Stream.of(
                ChildJvm.java(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                ProgramJars.of(Main.class).joined(),
                Main.class.getName());
        return Stream.concat(java, Stream.of(arguments).map(String::valueOf)).toList();
    }

    /** A summer day on the village feeder, unless {@code more} says otherwise. */
    static Path village(Path file, String more) throws IOException {
        Files.createDirectories(file.getParent());
        return Files.writeString(
                file,
                """
                format: 1
                site: {latitude: 48.4, longitude: 10.5, timezone: Europe/Berlin}
                households: [{pv: {kwp: 8}}]
                """
                        + (more.contains("period:") ? "" : "period: {start: 2023-06-20, days: 1, step: 10min}\n")
                        + more.replace("VILLAGE", "'" + Checkout.file("feeders/village/master.dss") + "'"));
    }

    /** The visible files of a folder of results, by name. */
    static Map<String, String> contents(Path folder) throws IOException {
        Map<String, String> contents = new TreeMap<>();
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                String name = folder.relativize(file).toString();
                if (!name.contains(".feedcap")) {
                    contents.put(name, Files.readString(file));
                }
            }
        }
        return contents;
    }

    static void await(String what, Callable<Boolean> condition) throws Exception {
        Instant end = Instant.now().plus(PATIENCE);
        while (!condition.call()) {
            assertThat(Instant.now()).as(what).isBefore(end);
            Thread.sleep(20);
        }
    }
}
