package org.feedcap.testkit;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.nio.file.Files;
import java.nio.file.Path;

/** Real feeders, meters and weather, whose licences keep them out of the project. */
public final class ReferenceData {
    private static final String VARIABLE = "FEEDCAP_REFERENCE_DATA";

    private ReferenceData() {}

    /** Skips the calling test when no reference data is named, and fails it when the data lacks this file. */
    public static Path file(String relativePath) {
        String root = System.getenv().getOrDefault(VARIABLE, "");
        assumeFalse(root.isBlank(), VARIABLE + " is not set");
        Path file = Path.of(root, relativePath).toAbsolutePath().normalize();
        assertTrue(Files.exists(file), () -> "The reference data lacks " + file);
        return file;
    }
}
