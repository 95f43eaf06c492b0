package org.feedcap.dss.internal.script;

import static org.feedcap.input.internal.PathFinder.nameOf;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.feedcap.input.internal.PathFinder;
import org.feedcap.input.internal.Suggestions;

/** Finds the files that a script names, as Windows would: any letter case, either kind of slash. */
final class ScriptFiles {
    /** No file system takes a longer path. */
    private static final int LONGEST_PATH = 4096;

    private static final int MOST_FOLDERS_UP = 3;

    private final Path masterFolder;
    private final ScriptRepairs repairs;
    private final Set<Path> found = new LinkedHashSet<>();
    private final PathFinder finder = new PathFinder();
    private Path folder;

    ScriptFiles(Path master, ScriptRepairs repairs) {
        this.repairs = repairs;
        masterFolder = folderOf(master);
        folder = masterFolder;
        found.add(master);
    }

    /** Where relative paths start. */
    Path folder() {
        return folder;
    }

    void enter(Path newFolder) {
        folder = newFolder;
    }

    /** The master first. */
    List<Path> found() {
        return List.copyOf(found);
    }

    /** The file that the first argument names. An unquoted name with spaces goes on through the next arguments. */
    Path find(List<Argument> arguments) {
        if (arguments.isEmpty()) {
            throw new CommandError("The command names no file.", "Add the file's name.");
        }
        StringBuilder name = new StringBuilder(arguments.get(0).value());
        for (int next = 1; ; next++) {
            String written = name.toString();
            Optional<Path> file = fileAt(folder, written).or(() -> moved(written));
            if (file.isPresent()) {
                found.add(file.get());
                return file.get();
            }
            if (next == arguments.size() || !arguments.get(next).name().isEmpty()) {
                throw missing(written);
            }
            name.append(' ').append(arguments.get(next).value());
        }
    }

    /** The path as it is spelled on disk, as far as it exists. */
    Path locate(String written) {
        return locate(folder, written);
    }

    static Path folderOf(Path file) {
        Path parent = file.getParent();
        return parent == null ? Path.of("") : parent;
    }

    private Optional<Path> fileAt(Path start, String written) {
        return Stream.of(written, written + ".dss")
                .map(name -> locate(start, name))
                .filter(Files::isRegularFile)
                .findFirst();
    }

    /**
     * A path from the author's own disk is looked for by ever shorter ends of it. Above the master's folder, the file's
     * name alone is too little to go by.
     */
    private Optional<Path> moved(String written) {
        if (!written.strip().matches("([A-Za-z]:)?[\\\\/].*")) {
            return Optional.empty();
        }
        List<String> parts = Arrays.asList(written.strip().split("[\\\\/]+"));
        for (int first = 1; first < parts.size(); first++) {
            String end = String.join("/", parts.subList(first, parts.size()));
            Stream<Path> around = Stream.iterate(masterFolder, start -> start.resolve(".."))
                    .limit(first == parts.size() - 1 ? 1 : 1 + MOST_FOLDERS_UP);
            Optional<Path> file = Stream.concat(Stream.of(folder), around)
                    .flatMap(start -> fileAt(start, end).stream())
                    .findFirst();
            if (file.isPresent()) {
                repairs.add(
                        "Paths of another computer were found near the script", "'" + written + "' as " + file.get());
                return file;
            }
        }
        return Optional.empty();
    }

    private Path locate(Path start, String written) {
        if (written.length() > LONGEST_PATH) {
            throw new CommandError("A path has over " + LONGEST_PATH + " characters.", "Put it in quotes.");
        }
        try {
            Path wanted = start.resolve(written.strip().replace('\\', '/'));
            if (Files.exists(wanted)) {
                return PathFinder.tidy(wanted);
            }
            Path path = wanted.isAbsolute() ? wanted.getRoot() : Path.of("");
            for (Path part : wanted) {
                path = respelled(path, part.toString());
            }
            return PathFinder.tidy(path);
        } catch (InvalidPathException e) {
            throw new CommandError.InFile(
                    "'" + written + "' is no valid path here: " + e.getReason() + ".",
                    () -> "Rename the file, or run in a UTF-8 locale if its name has special letters.");
        }
    }

    /** An archive or another code page turns an umlaut into other characters. */
    private Path respelled(Path parent, String name) {
        List<Path> same = finder.named(parent, name);
        if (!same.isEmpty()) {
            return same.get(0);
        }
        boolean ascii = name.chars().allMatch(letter -> letter < 0x80);
        List<Path> garbled =
                ascii ? List.of() : finder.alike(parent, name, text -> text.replaceAll("\\P{ASCII}+", "?"));
        if (garbled.size() != 1) {
            return parent.resolve(name);
        }
        repairs.add("Names were matched whose special letters differ", "'" + name + "' as " + garbled.get(0));
        return garbled.get(0);
    }

    private CommandError missing(String written) {
        Path path = locate(written);
        Path from = folder;
        return new CommandError.InFile("The file '" + written + "' does not exist.", () -> remedy(path, from));
    }

    /** Looks where the file should be, then beside the script and in the folders there. */
    private String remedy(Path path, Path from) {
        List<Path> beside = Stream.concat(finder.entries(folderOf(path)).stream(), finder.entries(from).stream())
                .filter(Files::isRegularFile)
                .toList();
        Optional<Path> below = finder.entries(from).stream()
                .flatMap(entry -> finder.entries(entry).stream())
                .filter(entry -> nameOf(entry).equalsIgnoreCase(nameOf(path)))
                .findFirst();
        return below.or(() -> Suggestions.nearest(
                                nameOf(path),
                                beside.stream().map(PathFinder::nameOf).toList())
                        .flatMap(name -> beside.stream()
                                .filter(entry -> nameOf(entry).equals(name))
                                .findFirst()))
                .map(nearest -> "Did you mean '" + from.toAbsolutePath().relativize(nearest.toAbsolutePath()) + "'?")
                .orElse(
                        Files.isDirectory(folderOf(path))
                                ? "Correct the path, or put the file at " + path + "."
                                : "Correct the path; its folder does not exist either.");
    }
}
