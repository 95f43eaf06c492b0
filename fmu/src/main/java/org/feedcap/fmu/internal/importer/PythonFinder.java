package org.feedcap.fmu.internal.importer;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.feedcap.fmu.internal.master.EmbeddedPython;
import org.feedcap.input.BadInputException;
import org.jspecify.annotations.Nullable;

/** Asks the user's Python where its interpreter lies as a shared library. */
final class PythonFinder {
    private static final int PATIENCE_S = 60;

    /** A relocated Python, such as conda's or uv's, may state a folder or a static library that is not the one. */
    private static final String ASK =
            """
            import os, sys, sysconfig
            stated = lambda key: str(sysconfig.get_config_var(key) or '')
            folders = [stated('LIBDIR'), os.path.join(stated('LIBDIR'), stated('MULTIARCH'))]
            folders += [os.path.join(sys.base_prefix, name) for name in ('lib', 'lib64', '')]
            stem = 'libpython' + stated('LDVERSION')
            names = [stated('INSTSONAME'), stem + '.so.1.0', stem + '.so', 'python%d%d.dll' % sys.version_info[:2]]
            files = [os.path.join(folder, name) for folder in folders for name in names if not name.endswith('.a')]
            with open(sys.argv[1], 'wb') as answer:
                answer.write('\\n'.join([sys.executable, *filter(os.path.isfile, files)]).encode())
            """;

    private PythonFinder() {}

    /**
     * Refuses with a {@link BadInputException} if there is none that an FMU can run in.
     *
     * @param stated an interpreter, the folder of a virtual environment, or null for the one on the path
     */
    static EmbeddedPython find(@Nullable String stated, String fmuName, Path scratch, VariableMapping.Place place) {
        List<String> answer = commands(stated)
                .flatMap(command -> ask(command, scratch.resolve("python.txt")).stream())
                .findFirst()
                .orElseThrow(() -> new BadInputException(place.problem(
                        fmuName + " is written in Python, but "
                                + (stated == null
                                        ? "there is no python3 or python on the path."
                                        : "'" + stated + "' does not run as Python 3."),
                        "Name the interpreter with 'strategy.python', such as .venv/bin/python.")));
        if (answer.size() < 2) {
            throw new BadInputException(place.problem(
                    fmuName + " needs Python as a shared library, which " + answer.get(0) + " lacks.",
                    "Install it (Debian: apt install libpython3-dev), or name another with 'strategy.python'."));
        }
        return new EmbeddedPython(answer.get(0), answer.get(1));
    }

    private static Stream<String> commands(@Nullable String stated) {
        return stated == null
                ? Stream.of("python3", "python")
                : Stream.of(stated, stated + "/bin/python", stated + "/Scripts/python.exe");
    }

    /** The interpreter's path, and then those of its libraries. */
    private static Optional<List<String>> ask(String command, Path answer) {
        try {
            Files.deleteIfExists(answer);
            Process process = new ProcessBuilder(command, "-c", ASK, answer.toString())
                    .redirectErrorStream(true)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .start();
            try {
                process.getOutputStream().close();
                process.waitFor(PATIENCE_S, TimeUnit.SECONDS);
            } finally {
                process.destroyForcibly();
            }
            return Optional.of(Files.readAllLines(answer, StandardCharsets.UTF_8))
                    .filter(lines -> !lines.isEmpty());
        } catch (IOException noPython) {
            return Optional.empty();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("Interrupted while Python was looked for", e);
        }
    }
}
