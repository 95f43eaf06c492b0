package org.feedcap.simulation.internal.results;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * A file that a study read.
 *
 * @param path relative to the case file's folder where it can be, with forward slashes
 */
public record InputFile(String path, String sha256) {
    /** The case file, then each other file once. */
    public static List<InputFile> all(Path caseFile, List<Path> others) {
        Path folder = caseFile.toAbsolutePath().normalize().resolveSibling("");
        return Stream.concat(Stream.of(caseFile), others.stream())
                .map(file -> file.toAbsolutePath().normalize())
                .distinct()
                .map(file -> new InputFile(name(folder, file), sha256(file)))
                .toList();
    }

    private static String name(Path folder, Path file) {
        Path shown = Objects.equals(folder.getRoot(), file.getRoot()) ? folder.relativize(file) : file;
        return shown.toString().replace(file.getFileSystem().getSeparator(), "/");
    }

    public static String sha256(Path file) {
        try (DigestInputStream bytes =
                new DigestInputStream(Files.newInputStream(file), MessageDigest.getInstance("SHA-256"))) {
            bytes.transferTo(OutputStream.nullOutputStream());
            return HexFormat.of().formatHex(bytes.getMessageDigest().digest());
        } catch (IOException e) {
            throw new UncheckedIOException("Could not read " + file, e);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
