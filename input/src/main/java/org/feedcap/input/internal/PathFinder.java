package org.feedcap.input.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Finds names as Windows would, in any letter case. An instance lists each folder once. */
public final class PathFinder {
    private final Map<Path, List<Path>> listings = new ConcurrentHashMap<>();

    /** The entry that is spelled so, or else all that differ from it in letter case. */
    public List<Path> named(Path folder, String name) {
        Path exact = folder.resolve(name);
        return Files.exists(exact) ? List.of(exact) : alike(folder, name, UnaryOperator.identity());
    }

    /** The entries whose names equal this one, but for letter case, once both are put in the given form. */
    public List<Path> alike(Path folder, String name, UnaryOperator<String> form) {
        String wanted = form.apply(composed(name));
        return entries(folder).stream()
                .filter(entry -> form.apply(composed(nameOf(entry))).equalsIgnoreCase(wanted))
                .toList();
    }

    /** In name order; empty if this is no folder or cannot be read. */
    public List<Path> entries(Path folder) {
        return listings.computeIfAbsent(folder, PathFinder::list);
    }

    /** Drops "." and "..", unless a symbolic link gives them another meaning. */
    public static Path tidy(Path path) {
        try {
            return Files.isSameFile(path, path.normalize()) ? path.normalize() : path;
        } catch (IOException e) {
            return path;
        }
    }

    public static String nameOf(Path path) {
        return String.valueOf(path.getFileName());
    }

    /** macOS stores an umlaut as two characters. */
    private static String composed(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFC);
    }

    private static List<Path> list(Path folder) {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.sorted(Comparator.comparing(PathFinder::nameOf)).toList();
        } catch (IOException | UncheckedIOException e) {
            return List.of();
        }
    }
}
