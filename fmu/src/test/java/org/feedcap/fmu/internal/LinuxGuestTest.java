package org.feedcap.fmu.internal;

import org.feedcap.fmu.internal.archive.Platform;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

@EnabledOnOs(value = OS.LINUX, architectures = "amd64")
class LinuxGuestTest extends GuestChecks {
    LinuxGuestTest() {
        super(Platform.LINUX_X86_64, "x86_64-linux-gnu.2.17", "");
    }
}
