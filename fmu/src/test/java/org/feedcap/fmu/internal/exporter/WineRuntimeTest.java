package org.feedcap.fmu.internal.exporter;

import java.nio.file.Path;
import org.feedcap.fmu.internal.archive.Platform;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** The Windows binary under Wine. docs/guides/fmu.md has the command. */
@EnabledIfSystemProperty(named = "wine", matches = ".+")
class WineRuntimeTest extends RuntimeChecks {
    WineRuntimeTest() {
        super(Platform.WINDOWS_X86_64, "x86_64-windows-gnu", System.getProperty("wine", ""));
    }

    @Override
    String spelled(Path path) {
        return "Z:" + path;
    }
}
