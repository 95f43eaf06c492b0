package org.feedcap.study.internal.batch;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.feedcap.input.Problem;
import org.feedcap.input.internal.Problems;
import org.feedcap.scenario.internal.reader.CaseReader;

/** Turns what the user named into the cases of a batch. */
public final class CaseFiles {
    private static final Set<String> RESERVED = Set.of(Fleet.TABLE, Fleet.PAGE, ".feedcap", ".", "..");

    private CaseFiles() {}

    /** A folder stands for its YAML files. A file that is missing is left in, to fail alone. */
    public static List<Path> of(List<Path> named) {
        Problems problems = new Problems();
        // Some systems take "A" and "a" for one folder.
        Map<String, Path> byStem = new LinkedHashMap<>();
        for (Path path : named) {
            for (Path file : Files.isDirectory(path) ? inFolder(path, problems) : List.of(path)) {
                Path absolute = absolute(file);
                String stem = CaseReader.stem(file).toLowerCase(Locale.ROOT);
                Path other = byStem.putIfAbsent(stem, absolute);
                if (RESERVED.contains(stem) || (other != null && !other.equals(absolute))) {
                    problems.add(new Problem(
                            file.toString(),
                            0,
                            "Its results would go to '" + CaseReader.stem(file) + "', which is taken by "
                                    + (other == null ? "the batch itself" : other) + ".",
                            "Rename the case file."));
                }
            }
        }
        problems.throwIfAny();
        return List.copyOf(byStem.values());
    }

    /** Drops "..", even where it follows a symbolic link. */
    private static Path absolute(Path file) {
        Path absolute = file.toAbsolutePath();
        try {
            return Files.isSameFile(absolute, absolute.normalize()) ? absolute.normalize() : absolute.toRealPath();
        } catch (IOException e) {
            return absolute;
        }
    }

    private static List<Path> inFolder(Path folder, Problems problems) {
        try (Stream<Path> entries = Files.list(folder)) {
            List<Path> files = entries.filter(
                            file -> String.valueOf(file.getFileName()).matches("(?i)[^.].*\\.ya?ml"))
                    .sorted()
                    .toList();
            if (files.isEmpty()) {
                problems.add(new Problem(
                        folder.toString(), 0, "This folder holds no .yaml file.", "Name case files, or their folder."));
            }
            return files;
        } catch (IOException e) {
            throw new UncheckedIOException("Could not list " + folder, e);
        }
    }
}
