package org.feedcap.dss.internal.script;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.feedcap.input.internal.Suggestions;

/** Finds and reads the files that a script names, as Windows would: any letter case, either kind of slash. */
final class ScriptFiles {
    private final Path workspace;
    private final Set<Path> read = new LinkedHashSet<>();
    private final Map<Path, String> copies = new HashMap<>();
    private Path folder;

    ScriptFiles(Path folder, Path workspace) {
        this.folder = folder;
        this.workspace = workspace;
    }

    /** Where relative paths start. */
    Path folder() {
        return folder;
    }

    void enter(Path newFolder) {
        folder = newFolder;
    }

    List<Path> read() {
        return List.copyOf(read);
    }

    /** The file that the first argument names. An unquoted name with spaces goes on through the next arguments. */
    Path find(List<Argument> arguments) {
        if (arguments.isEmpty()) {
            throw new Mistake("The command names no file.", "Add the file's name.");
        }
        StringBuilder name = new StringBuilder(arguments.get(0).value());
        for (int next = 1; ; next++) {
            Optional<Path> file = Stream.of(locate(name.toString()), locate(name + ".dss"))
                    .filter(Files::isRegularFile)
                    .findFirst();
            if (file.isPresent()) {
                return file.get();
            }
            if (next == arguments.size() || !arguments.get(next).name().isEmpty()) {
                throw missing(name.toString());
            }
            name.append(' ').append(arguments.get(next).value());
        }
    }

    /** The path as it is spelled on disk, as far as it exists. */
    Path locate(String written) {
        try {
            Path wanted = folder.resolve(written.strip().replace('\\', '/'));
            if (Files.exists(wanted)) {
                return tidy(wanted);
            }
            Path path = wanted.isAbsolute() ? wanted.getRoot() : Path.of("");
            for (Path part : wanted) {
                String name = part.toString();
                path = Files.exists(path.resolve(name))
                        ? path.resolve(name)
                        : path.resolve(namesIn(path).stream()
                                .filter(name::equalsIgnoreCase)
                                .findFirst()
                                .orElse(name));
            }
            return tidy(path);
        } catch (InvalidPathException e) {
            throw new Mistake(
                    "'" + written + "' is no valid path here: " + e.getReason() + ".",
                    "Rename the file, or run in a UTF-8 locale if its name has special letters.");
        }
    }

    List<String> lines(Path file) {
        String text = text(file);
        if (text.indexOf('\0') >= 0) {
            throw new Mistake(file.getFileName() + " is not a text file.", "Name an OpenDSS script.");
        }
        return text.lines().toList();
    }

    /** Copies a data file into the workspace under a plain name, which no quoting or code page can spoil. */
    String copy(Path file, boolean binary) {
        return copies.computeIfAbsent(file, original -> {
            Path copy = workspace.resolve("data-" + copies.size() + ".dat");
            boolean recode = startsWithByteOrderMark(original) && !binary;
            try {
                if (recode) {
                    Files.writeString(copy, text(original));
                } else {
                    try (InputStream in = Files.newInputStream(original)) {
                        Files.copy(in, copy, StandardCopyOption.REPLACE_EXISTING);
                    }
                }
            } catch (IOException e) {
                throw new UncheckedIOException("The temporary folder cannot take a copy of " + original, e);
            }
            read.add(original);
            return copy.getFileName().toString();
        });
    }

    private String text(Path file) {
        try {
            byte[] bytes = Files.readAllBytes(file);
            read.add(file);
            return decode(bytes);
        } catch (IOException e) {
            throw unreadable(file);
        }
    }

    private static String decode(byte[] bytes) {
        if (bytes.length > 0 && Byte.toUnsignedInt(bytes[0]) >= 0xFE) {
            return new String(bytes, StandardCharsets.UTF_16);
        }
        try {
            String text = StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();
            return text.startsWith("\uFEFF") ? text.substring(1) : text;
        } catch (CharacterCodingException notUtf8) {
            return new String(bytes, Charset.forName("windows-1252"));
        }
    }

    private static boolean startsWithByteOrderMark(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return in.read() >= 0xEF;
        } catch (IOException e) {
            throw unreadable(file);
        }
    }

    private static Mistake unreadable(Path file) {
        return new Mistake(file + " cannot be read.", "Check that it is a file and that you may read it.");
    }

    private Mistake missing(String written) {
        Path path = locate(written);
        Path name = path.getFileName();
        String remedy = Suggestions.nearest(String.valueOf(name), namesIn(folderOf(path)))
                .map(nearest -> "Did you mean '" + nearest + "'?")
                .orElse("Correct the path, or put the file at " + path + ".");
        return new Mistake("The file '" + written + "' does not exist.", remedy);
    }

    static Path folderOf(Path file) {
        Path parent = file.getParent();
        return parent == null ? Path.of("") : parent;
    }

    /** Drops "..", unless a symbolic link makes that another file. */
    private static Path tidy(Path path) {
        try {
            return Files.isSameFile(path, path.normalize()) ? path.normalize() : path;
        } catch (IOException e) {
            return path;
        }
    }

    private static List<String> namesIn(Path folder) {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.map(entry -> entry.getFileName().toString()).sorted().toList();
        } catch (IOException e) {
            return List.of();
        }
    }
}
