package org.feedcap.testkit;

import java.nio.file.Path;

/** The project's own files, such as the shipped feeders and cases. */
public final class Checkout {
    private Checkout() {}

    public static Path file(String relativePath) {
        return Path.of(System.getProperty("feedcap.checkout", ".."), relativePath)
                .toAbsolutePath()
                .normalize();
    }
}
