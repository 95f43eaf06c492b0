package org.feedcap.fmu.internal.importer;

import java.util.List;
import org.feedcap.input.internal.NumberText;

/** Pieces of messages. */
final class ImportText {
    private static final int MOST_LISTED = 6;

    private ImportText() {}

    static String number(double value) {
        return NumberText.significant(value, 10);
    }

    static String some(List<String> names) {
        return NumberText.listed(names, MOST_LISTED, ", ");
    }
}
