package org.feedcap.input.internal;

import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Starts a Java process for native code that may crash. The process ends with its parent, however that ends. */
public final class ChildJvm {
    private static final String PARENT = "feedcap.parent";
    private static final long LOOK_EVERY_NS = TimeUnit.MILLISECONDS.toNanos(200);
    private static final Pattern SIGNAL = Pattern.compile("#\\s+((?:SIG|EXCEPTION_)\\w+).*");

    private ChildJvm() {}

    /** The Java that runs this process. */
    public static String java() {
        return Path.of(System.getProperty("java.home"), "bin", "java").toString();
    }

    /** The jar or the folder that a class comes from. */
    public static Path location(Class<?> type) {
        try {
            return Path.of(
                    type.getProtectionDomain().getCodeSource().getLocation().toURI());
        } catch (URISyntaxException e) {
            throw new IllegalStateException(e);
        }
    }

    /**
     * The child's {@code main} must call {@link #endWithParent}.
     *
     * @param folder takes the child's temporary files and its crash report
     */
    public static ProcessBuilder builder(
            Class<?> main, String classPath, Path folder, List<String> options, List<String> arguments) {
        List<String> command = new ArrayList<>(List.of(
                java(),
                "-XX:+IgnoreUnrecognizedVMOptions",
                "--enable-native-access=ALL-UNNAMED",
                "-XX:-CreateCoredumpOnCrash",
                "-XX:-UsePerfData",
                "-XX:ErrorFile=" + folder.resolve("crash-%p.log"),
                "-Djava.io.tmpdir=" + folder,
                "-D" + PARENT + "=" + ProcessHandle.current().pid()));
        // Java refuses two collectors.
        if (!(System.getenv("JAVA_TOOL_OPTIONS") + System.getenv("JDK_JAVA_OPTIONS")).matches("(?s).*\\+Use\\w*GC.*")) {
            command.add("-XX:+UseSerialGC");
        }
        command.addAll(options);
        command.addAll(List.of("-cp", classPath, main.getName()));
        command.addAll(arguments);
        ProcessBuilder builder = new ProcessBuilder(command);
        if (System.getProperty("os.name").equals("Linux") && !"UTF-8".equals(System.getProperty("native.encoding"))) {
            // A Spark worker often has the C locale, in which Java cannot open a file with an umlaut in its name.
            builder.environment().put("LC_ALL", "C.UTF-8");
        }
        return builder;
    }

    /** In the child: watches the parent from a thread of its own, since the main one may hang in native code. */
    public static void endWithParent() {
        Optional<Long> parent = Optional.of(Long.getLong(PARENT));
        Thread watcher = new Thread(() -> {
            while (ProcessHandle.current().parent().map(ProcessHandle::pid).equals(parent)) {
                LockSupport.parkNanos(LOOK_EVERY_NS);
            }
            end();
        });
        watcher.setDaemon(true);
        watcher.start();
    }

    /** In the child, once the parent is gone: ends what it has started, removes the folder, and halts. */
    public static void end() {
        try {
            ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly);
            TemporaryFolder.adopt(Path.of(System.getProperty("java.io.tmpdir"))).close();
        } finally {
            Runtime.getRuntime().halt(0);
        }
    }

    /** Such as "SIGSEGV in [model.so+0x1f]", if what a child has printed holds Java's report of a crash. */
    public static Optional<String> crash(List<String> lines) {
        int frame = lines.indexOf("# Problematic frame:") + 1;
        String where =
                frame > 0 && frame < lines.size() ? " in " + lines.get(frame).replaceFirst("#\\s*\\w\\s+", "") : "";
        return lines.stream()
                .map(SIGNAL::matcher)
                .filter(Matcher::matches)
                .map(match -> match.group(1) + where)
                .findFirst();
    }
}
