package org.feedcap.study.internal.hosting;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.feedcap.study.internal.casefile.HostingSpec;
import org.feedcap.study.internal.casefile.Scenario;
import org.feedcap.study.internal.grid.Grid;
import org.feedcap.study.internal.homes.Settlement;
import org.feedcap.study.internal.intervals.Beats;
import org.feedcap.study.internal.limits.Judge;
import org.feedcap.study.internal.limits.Rules;
import org.feedcap.study.internal.simulation.Setup;

/**
 * One run of a scenario, as a search sees it.
 *
 * @param hints where its own simulation came nearest to the limits
 */
public record Subject(
        Setup setup, Settlement settlement, HostingSpec spec, Rules rules, Judge.Ambient ambient, CriticalBeats hints) {
    Grid grid() {
        return Objects.requireNonNull(setup.grid());
    }

    Beats beats() {
        return grid().beats();
    }

    Subject asking(HostingSpec.Method method, Settlement households) {
        HostingSpec other = new HostingSpec(
                method,
                spec.resolutionKwp(),
                spec.maxKwp(),
                spec.draws(),
                spec.curtailmentBudget(),
                spec.budgetFor(),
                spec.location());
        return new Subject(setup, households, other, rules, ambient, hints);
    }

    /** Equal for two subjects if the same homes would fare alike in both. */
    List<Object> circumstances() {
        Scenario scenario = setup.scenario();
        return Arrays.asList(
                grid(),
                setup.sourcePu(),
                setup.controls(),
                scenario.site(),
                scenario.weather(),
                scenario.weatherYield(),
                scenario.seed(),
                scenario.limits(),
                scenario.tariff(),
                scenario.coordination(),
                scenario.controllers());
    }
}
