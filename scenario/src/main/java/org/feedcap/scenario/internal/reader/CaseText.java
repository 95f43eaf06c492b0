package org.feedcap.scenario.internal.reader;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.feedcap.input.internal.DecodedText;
import org.feedcap.scenario.internal.model.Location;
import org.feedcap.scenario.internal.types.FilePatterns;
import org.feedcap.scenario.internal.yaml.CaseLimits;

/** The text of a case file, however an editor saved it. */
final class CaseText {
    private CaseText() {}

    static String read(Path file, Consumer<String> notes) {
        Location at = new Location(file.toString(), 0);
        DecodedText decoded = DecodedText.of(bytes(file, at));
        decoded.codePage()
                .ifPresent(name ->
                        notes.accept(at + " has characters that are not UTF-8; they were read as " + name + "."));
        String text = decoded.text()
                .replace("\uFEFF", "")
                .replace("\r\n", "\n")
                .replace('\r', '\n')
                // Pasted text brings spaces that YAML does not take as such, and the fence of a code block.
                .replaceAll("[\u00A0\u2007\u2009\u202F]", " ")
                .replace("\u200B", "")
                .replaceAll("(?m)^```\\w* *$", "")
                .replaceFirst("\u001A\\s*$", "");
        if (text.chars().anyMatch(c -> c < ' ' && c != '\n' && c != '\t')) {
            throw at.badInput("This is not a text file.", "Name a case file, written in YAML.");
        }
        return text;
    }

    private static byte[] bytes(Path file, Location at) {
        if (Files.isDirectory(file)) {
            throw at.badInput("This is a folder.", "Name a case file, such as cases/village.yaml.");
        }
        if (!Files.exists(file)) {
            throw at.badInput("There is no such file.", FilePatterns.remedy(Path.of(""), file.toString()));
        }
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(CaseLimits.FILE_BYTES + 1);
            if (bytes.length > CaseLimits.FILE_BYTES) {
                throw CaseLimits.exceeded(
                        at, CaseLimits.FILE_BYTES, "bytes in a case file", "Check that this is the case.");
            }
            return bytes;
        } catch (IOException e) {
            String reason = e instanceof AccessDeniedException ? "permission denied" : e.getMessage();
            throw at.badInput("The file cannot be read: " + reason + ".", "Check the file and your rights to it.");
        }
    }
}
