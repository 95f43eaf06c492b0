package org.feedcap.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.fail;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;

/** Runs a referee written in Python, with the packages pinned in {@code build/wheels/NAME.txt}. */
public final class Python {
    private static final long PATIENCE_MINUTES = 15;
    private static final Map<String, Python> BY_PINS = new ConcurrentHashMap<>();

    private final String packageFolder;

    private Python(String packageFolder) {
        this.packageFolder = packageFolder;
    }

    /** Fetches the packages on first use. */
    public static Python with(String pins) {
        return BY_PINS.computeIfAbsent(
                pins,
                name -> new Python(new Python("")
                        .run(Checkout.file("build/wheels.py"), "install", name)
                        .strip()));
    }

    /** Returns the standard output. Any exit status but 0 fails the test with the standard error. */
    public String run(Object... arguments) {
        List<String> command = new ArrayList<>(List.of(System.getProperty("feedcap.python", "python3")));
        for (Object argument : arguments) {
            command.add(argument.toString());
        }
        try {
            Path output = Files.createTempFile("feedcap-python", ".out");
            Path errors = Files.createTempFile("feedcap-python", ".err");
            try {
                assertEquals(0, exitStatus(command, output, errors), command + "\n" + Files.readString(errors));
                return Files.readString(output);
            } finally {
                Files.delete(output);
                Files.delete(errors);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }

    private int exitStatus(List<String> command, Path output, Path errors) throws IOException, InterruptedException {
        ProcessBuilder builder =
                new ProcessBuilder(command).redirectOutput(output.toFile()).redirectError(errors.toFile());
        builder.environment().put("PYTHONPATH", packageFolder);
        builder.environment().put("PYTHONUTF8", "1");
        // Without bytecode from an earlier test, importing pandas takes longer than most referees' work.
        builder.environment().remove("PYTHONDONTWRITEBYTECODE");
        builder.environment()
                .put("PYTHONPYCACHEPREFIX", Checkout.file("target/pycache").toString());
        Process process = builder.start();
        if (!process.waitFor(PATIENCE_MINUTES, TimeUnit.MINUTES)) {
            process.destroyForcibly();
            fail(command + " did not end");
        }
        return process.exitValue();
    }
}
