package org.feedcap.dss.internal.script;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class RisksTest {
    @Test
    void onlyASourceMayBeGivenItsThreePhasesAgainWithoutATrial() {
        assertThat(Risks.isPlain("vsource", false, Argument.split("basekv=66 phases=3")))
                .isTrue();
        assertThat(Risks.isPlain("vsource", false, Argument.split("phases=4"))).isFalse();
        assertThat(Risks.isPlain("line", false, Argument.split("phases=3"))).isFalse();
    }
}
