package org.feedcap.study.internal;

import org.feedcap.study.internal.casefile.FeederSpec;
import org.feedcap.study.internal.casefile.Scenario;
import org.feedcap.study.internal.homes.Settlement;
import org.feedcap.study.internal.limits.Judge;
import org.feedcap.study.internal.limits.Rules;
import org.feedcap.study.internal.simulation.Setup;
import org.jspecify.annotations.Nullable;

/**
 * One run of one scenario, ready to simulate.
 *
 * @param run counted from 0; runs differ in who owns what
 * @param feeder null in an energy-only study
 */
record Variant(Setup setup, int run, Settlement settlement, @Nullable OnFeeder feeder) {
    /**
     * What a variant with a feeder has besides.
     *
     * @param whyOpenDss why {@code auto} did not take the reduced engine; null if it did, or was not asked
     */
    record OnFeeder(FeederSpec spec, Rules rules, Judge.Ambient ambient, @Nullable String whyOpenDss) {}

    Scenario scenario() {
        return setup.scenario();
    }
}
