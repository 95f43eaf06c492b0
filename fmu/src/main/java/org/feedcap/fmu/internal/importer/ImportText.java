package org.feedcap.fmu.internal.importer;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;

/** Pieces of messages. */
final class ImportText {
    private static final int MOST_LISTED = 6;

    private ImportText() {}

    static String number(double value) {
        return new BigDecimal(value)
                .round(new MathContext(10))
                .stripTrailingZeros()
                .toPlainString();
    }

    static String some(List<String> names) {
        int more = names.size() - MOST_LISTED;
        return more > 0
                ? String.join(", ", names.subList(0, MOST_LISTED)) + " and " + more + " more"
                : String.join(", ", names);
    }
}
