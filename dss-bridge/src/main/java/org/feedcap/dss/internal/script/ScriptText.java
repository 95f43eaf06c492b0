package org.feedcap.dss.internal.script;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.feedcap.input.internal.DecodedText;

/** The text of a script or of one of its tables, however an editor saved it. */
final class ScriptText {
    /** Published scripts hold a stray zero here and there. */
    private static final int LEAST_CHARACTERS_PER_CONTROL_CODE = 50;

    private ScriptText() {}

    static String read(Path file) {
        requireText(file);
        // Files that were joined keep their marks, and DOS ended a file with Ctrl-Z.
        return DecodedText.of(bytes(file))
                .text()
                .replace("\uFEFF", "")
                .replace("\u200B", "")
                .replace("\u001A", "")
                .replace('\0', ' ')
                .replace('\f', ' ')
                .replace('\u00A0', ' ')
                .replace('\u202F', ' ');
    }

    static byte[] bytes(Path file) {
        try {
            if (Files.size(file) > ScriptLimits.FILE_BYTES) {
                throw ScriptLimits.exceeded(
                        ScriptLimits.FILE_BYTES, "bytes in a file, as " + file.getFileName() + " has");
            }
            return Files.readAllBytes(file);
        } catch (IOException e) {
            throw unreadable(file);
        }
    }

    private static CommandError unreadable(Path file) {
        return new CommandError.InFile(
                file + " cannot be read.", () -> "Check that it is a file and that you may read it.");
    }

    /** The start gives a binary file away, whatever its size. */
    private static void requireText(Path file) {
        DecodedText head;
        try (InputStream in = Files.newInputStream(file)) {
            head = DecodedText.of(in.readNBytes(DecodedText.HEAD_BYTES));
        } catch (IOException e) {
            throw unreadable(file);
        }
        long controls = head.controlCodes();
        if (controls > 1
                && controls * LEAST_CHARACTERS_PER_CONTROL_CODE > head.text().length()) {
            throw new CommandError.InFile(
                    file.getFileName() + " is not a text file.",
                    () -> "Name an OpenDSS script, or a table saved as text; unpack an archive first.");
        }
    }
}
