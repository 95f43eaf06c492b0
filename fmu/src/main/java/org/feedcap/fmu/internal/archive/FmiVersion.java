package org.feedcap.fmu.internal.archive;

import org.feedcap.input.BadInputException;
import org.feedcap.input.Problem;

/** The versions of the FMI standard that FeedCap writes. */
public enum FmiVersion {
    FMI_2(2),
    FMI_3(3);

    private final int number;

    FmiVersion(int number) {
        this.number = number;
    }

    /** Reads the value of {@code --fmi}. */
    public static FmiVersion parse(String text) {
        return switch (text.strip()) {
            case "2", "2.0" -> FMI_2;
            case "3", "3.0" -> FMI_3;
            default ->
                throw new BadInputException(
                        new Problem("--fmi", 0, "FeedCap does not write FMI version '" + text + "'.", "Use 2 or 3."));
        };
    }

    public int number() {
        return number;
    }
}
