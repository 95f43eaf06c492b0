package org.feedcap.input.internal.table;

import static org.feedcap.input.internal.table.FileBytes.startsWith;

import java.nio.file.Path;
import org.feedcap.input.internal.DecodedText;

/** The text of a table. What is no table is refused. */
final class SheetEncoding {
    private SheetEncoding() {}

    static String text(Path file, byte[] bytes) {
        if (startsWith(bytes, 0xd0, 0xcf, 0x11, 0xe0)) {
            throw Sheet.refusal(
                    file, 0, "This is an old .xls spreadsheet, or one with a password.", "Save it as .xlsx or CSV.");
        }
        DecodedText decoded = DecodedText.of(bytes);
        String head = decoded.head();
        // Fixed-width exports leave the odd NUL.
        if (decoded.controlCodes() * 16 > head.length()) {
            throw Sheet.refusal(file, 0, "The file is binary, not a table.", "Give a CSV or .xlsx file.");
        }
        if (head.stripLeading().matches("(?s)(<[?!a-zA-Z]|\\{\\s*\"|\\[\\s*[\\[{]).*")) {
            throw Sheet.refusal(file, 0, "The file is XML, HTML or JSON, not a table.", "Export it as CSV or .xlsx.");
        }
        return decoded.text();
    }
}
