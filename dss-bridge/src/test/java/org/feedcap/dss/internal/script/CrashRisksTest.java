package org.feedcap.dss.internal.script;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class CrashRisksTest {
    @Test
    void onlyASourceMayBeGivenItsThreePhasesAgainWithoutACrashProbe() {
        assertThat(CrashRisks.isPlain("vsource", false, Argument.split("basekv=66 phases=3")))
                .isTrue();
        assertThat(CrashRisks.isPlain("vsource", false, Argument.split("phases=4")))
                .isFalse();
        assertThat(CrashRisks.isPlain("line", false, Argument.split("phases=3")))
                .isFalse();
    }
}
