package org.feedcap.study.internal.batch;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the files of bus coordinates that a script names. Only the map reads them, so a feeder does not list them. */
final class CoordinateFiles {
    private static final Pattern COMMAND =
            Pattern.compile("(?im)^[ \\t]*(?:busc|latl)\\w*[ \\t]+(?:file ?= ?)?[\"'(\\[]?([^\"')\\]!\\r\\n]+)");

    private CoordinateFiles() {}

    /** Each name is looked for beside its script and beside the master, which is the first of the files. */
    static List<Path> namedIn(List<Path> files) throws IOException {
        List<Path> found = new ArrayList<>();
        for (Path script : files) {
            Matcher command = COMMAND.matcher(new String(Files.readAllBytes(script), StandardCharsets.UTF_8));
            while (command.find()) {
                String name = command.group(1).split("\\s//")[0].strip().replace('\\', '/');
                Stream.of(script, files.get(0))
                        .flatMap(beside -> locate(beside, name).stream())
                        .forEach(found::add);
            }
        }
        return found;
    }

    /** In any letter case, as on Windows. */
    private static Optional<Path> locate(Path beside, String name) {
        File reached = name.startsWith("/")
                ? new File("/")
                : beside.toAbsolutePath().resolveSibling("").toFile();
        for (String part : name.split("/")) {
            File exact = new File(reached, part);
            reached = exact.exists()
                    ? exact
                    : Stream.ofNullable(reached.listFiles())
                            .flatMap(Stream::of)
                            .filter(entry -> entry.getName().equalsIgnoreCase(part))
                            .findFirst()
                            .orElse(exact);
        }
        return reached.isFile() ? Optional.of(reached.toPath()) : Optional.empty();
    }
}
