package org.feedcap.scenario.internal.types;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.feedcap.input.internal.PathFinder;
import org.feedcap.input.internal.Suggestions;
import org.feedcap.scenario.internal.model.Glob;
import org.feedcap.scenario.internal.model.Location;
import org.feedcap.scenario.internal.model.Placeholders;
import org.feedcap.scenario.internal.model.SeriesTurn;
import org.feedcap.scenario.internal.types.ScalarType.Parsed;
import org.feedcap.scenario.internal.yaml.CaseLimits;
import org.feedcap.scenario.internal.yaml.KeyText;

/** Finds the files that a case names, also where it was written on Windows: with backslashes, in any letter case. */
public final class FilePatterns {
    /** Holds a {@link Found} with one file. */
    public static final ScalarType FILE =
            new ScalarType("a file's path", FilePatterns::one, () -> JsonSchemas.typed("string"));

    /** Holds a {@link Found}. */
    public static final ScalarType FILES = new ScalarType(
            "a file's path, or a pattern such as meters/*.csv",
            FilePatterns::several,
            () -> JsonSchemas.typed("string"));

    private static final Path WORKING_FOLDER = Path.of("");
    private static final int MOST_MATCHES = CaseLimits.HOUSEHOLDS;

    private FilePatterns() {}

    /**
     * What a pattern matches, in name order.
     *
     * @param template the path as written while its fields are not filled in and no files are known; else empty
     */
    public record Found(List<Path> files, String template) {}

    private static Parsed several(String typed, ReadContext context) {
        try {
            return new Parsed(typed, find(typed, typed.replace(SeriesTurn.NAME, "*"), context));
        } catch (ValueError e) {
            // Braces may also be part of a file's name.
            if (Placeholders.fields(typed).isEmpty()) {
                throw e;
            }
            return new Parsed(typed, new Found(List.of(), typed));
        }
    }

    private static Parsed one(String typed, ReadContext context) {
        Found found = find(typed, typed, context);
        if (found.files().size() > 1) {
            throw new ValueError(typed, "matches " + found.files().size() + " files", "Name one.");
        }
        return new Parsed(typed, found);
    }

    private static Found find(String typed, String pattern, ReadContext context) {
        try {
            List<Path> matches = expand(context.folder(), pattern);
            if (matches.isEmpty() && context.commandLine()) {
                matches = expand(WORKING_FOLDER, pattern);
            }
            List<Path> files = matches.stream()
                    .filter(Files::isRegularFile)
                    .map(PathFinder::tidy)
                    .toList();
            if (!files.isEmpty()) {
                return new Found(files, "");
            }
            if (!matches.isEmpty()) {
                throw new ValueError(
                        typed,
                        "is a folder or a device, not a file",
                        "Name a file, or a pattern such as meters/*.csv.");
            }
            String complaint = Glob.hasWildcards(pattern) ? "matches no file" : "does not exist";
            throw new ValueError(
                    typed, complaint, remedy(context.folder(), pattern) + " Paths start at the case file's folder.");
        } catch (InvalidPathException e) {
            throw new ValueError(
                    typed,
                    "is not a path on this system",
                    "Check it for stray characters, and that the locale is UTF-8.");
        }
    }

    /** The folder that a case names, from the case file's own. */
    public static Path folder(Path own, String typed, Location at) {
        try {
            return expand(own, typed).stream()
                    .filter(Files::isDirectory)
                    .map(PathFinder::tidy)
                    .findFirst()
                    .orElseThrow(() -> at.badInput(
                            "folder: There is no folder " + KeyText.quote(typed) + ".",
                            "Name the folder at which the case's other paths start."));
        } catch (InvalidPathException | ValueError e) {
            throw at.badInput(
                    "folder: " + KeyText.quote(typed) + " is not a folder's path.", "Check it for stray characters.");
        }
    }

    /** Whether a path that was found from the command line starts at the working folder, and not at the case's. */
    public static boolean startsElsewhere(Path folder, String typed) {
        return expand(folder, typed.replace(SeriesTurn.NAME, "*")).isEmpty();
    }

    /** Names the first part of a path that is not there, and the nearest name that is. */
    public static String remedy(Path folder, String typed) {
        List<String> parts = parts(typed);
        Path reached = start(folder, typed);
        for (String part : parts) {
            List<Path> next = step(reached, part);
            if (next.isEmpty()) {
                String shown = reached.toString().isEmpty() ? "The working folder" : "The folder " + reached;
                return Suggestions.nearest(part, names(reached))
                        .map(name -> "Did you mean " + KeyText.quote(name) + " for " + KeyText.quote(part) + "?")
                        .orElse(shown + " holds no " + KeyText.quote(part) + ".");
            }
            reached = next.get(0);
        }
        return "Did you mean " + KeyText.quote(reached.toString()) + "?";
    }

    private static List<Path> expand(Path folder, String typed) {
        List<Path> reached = List.of(start(folder, typed));
        for (String part : parts(typed)) {
            List<Path> next = new ArrayList<>();
            for (Path parent : reached) {
                next.addAll(step(parent, part));
                if (next.size() > MOST_MATCHES) {
                    throw new ValueError(
                            typed, "is past the limit of " + MOST_MATCHES + " files", "Narrow the pattern.");
                }
            }
            reached = next;
        }
        return reached;
    }

    private static List<Path> step(Path folder, String part) {
        if (!Glob.hasWildcards(part)) {
            return new PathFinder().named(folder, part);
        }
        return names(folder).stream()
                // As in a shell, wildcards skip hidden files, and also the lock files of spreadsheets.
                .filter(name -> !name.startsWith(".") && !name.startsWith("~$"))
                .filter(name -> Glob.matches(part, name))
                .map(folder::resolve)
                .toList();
    }

    private static List<String> names(Path folder) {
        return new PathFinder().entries(folder).stream().map(PathFinder::nameOf).toList();
    }

    private static Path start(Path folder, String typed) {
        String root = root(typed);
        return root.equals("~/") ? Path.of(System.getProperty("user.home")) : folder.resolve(root);
    }

    private static List<String> parts(String typed) {
        return Arrays.stream(typed.substring(root(typed).length()).split("[/\\\\]"))
                .filter(part -> !part.isEmpty())
                .toList();
    }

    /** What makes a path absolute: a slash, the home folder, or on Windows a drive or a network share. */
    private static String root(String typed) {
        String roots = File.separatorChar == '\\' ? "~/|[A-Za-z]:/|//[^/]+/[^/]+/|/" : "~/|/";
        return typed.replace('\\', '/').replaceFirst("(?s)^(" + roots + "|).*", "$1");
    }
}
