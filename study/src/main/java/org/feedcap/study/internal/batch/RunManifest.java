package org.feedcap.study.internal.batch;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import org.feedcap.report.internal.files.ResultFolder;
import org.feedcap.simulation.internal.results.InputFile;

/**
 * Says which inputs led to the results in a folder, and what those results were.
 *
 * @param fingerprint of the build, the {@code --set} options, and each input's name and content
 */
record RunManifest(String fingerprint) {
    private static final String FILE = "receipt.txt";
    private static final String FORMAT = "format 1";

    /** Names count from the case file, so a folder of cases may be moved. */
    static RunManifest of(WorkerRequest request, List<Path> inputs) {
        StringJoiner lines = new StringJoiner("\n").add(request.build());
        request.sets().forEach(lines::add);
        Path folder = inputs.get(0).resolveSibling("");
        for (Path input : inputs) {
            boolean sameDrive = Objects.equals(folder.getRoot(), input.getRoot());
            lines.add(InputFile.sha256(input) + " " + (sameDrive ? folder.relativize(input) : input));
        }
        return new RunManifest(sha256(lines.toString()));
    }

    boolean holdsFor(Path results) {
        try {
            return Files.readString(ResultFolder.ownFile(results, FILE)).equals(text(results));
        } catch (IOException | UncheckedIOException missingOrDamaged) {
            return false;
        }
    }

    /** One that is cut short matches nothing, so it needs no draft. */
    void leaveIn(Path results) throws IOException {
        Files.writeString(ResultFolder.ownFile(results, FILE), text(results));
    }

    private String text(Path results) throws IOException {
        StringJoiner lines = new StringJoiner("\n", "", "\n").add(FORMAT).add(fingerprint);
        for (String name : ResultFolder.published(results)) {
            lines.add(InputFile.sha256(results.resolve(name)) + " " + name);
        }
        return lines.toString();
    }

    static String sha256(String text) {
        return sha256(text.getBytes(StandardCharsets.UTF_8));
    }

    static String sha256(byte[] bytes) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
