package org.feedcap.fmu.internal.exporter;

import org.feedcap.fmu.internal.archive.Platform;
import org.junit.jupiter.api.Disabled;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** The Linux arm64 binary under QEMU. docs/guides/fmu.md has the command. */
@EnabledIfSystemProperty(named = "qemu", matches = ".+")
class Arm64RuntimeTest extends RuntimeChecks {
    Arm64RuntimeTest() {
        super(Platform.LINUX_ARM64, "aarch64-linux-gnu.2.17", System.getProperty("qemu", ""));
    }

    @Test
    @Override
    @Disabled("This would measure the emulator, which keeps the code it translates in every cycle.")
    void aThousandCyclesOfLoadingAndUnloadingLeaveMemoryFlat() throws Exception {
        super.aThousandCyclesOfLoadingAndUnloadingLeaveMemoryFlat();
    }
}
