package org.feedcap.fmu.internal.exporter;

import org.feedcap.fmu.internal.archive.Platform;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

@EnabledOnOs(value = OS.LINUX, architectures = "amd64")
class LinuxRuntimeTest extends RuntimeChecks {
    LinuxRuntimeTest() {
        super(Platform.LINUX_X86_64, "x86_64-linux-gnu.2.17", "");
    }
}
