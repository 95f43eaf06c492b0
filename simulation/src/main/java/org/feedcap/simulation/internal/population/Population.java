package org.feedcap.simulation.internal.population;

import java.util.List;
import java.util.stream.IntStream;
import org.feedcap.scenario.internal.model.FeedInCap;
import org.feedcap.scenario.internal.model.HouseholdSpec;
import org.jspecify.annotations.Nullable;

/**
 * All households of one run, in the feeder's order. It gives them as configured, or with the PV under trial changed:
 * that is all PV but the existing plants. Batteries, inverters and caps that are sized by the PV follow it.
 */
public final class Population {
    private final List<HouseholdTemplate> plots;
    private final @Nullable FeedInCap trialCap;

    Population(List<HouseholdTemplate> plots) {
        this(plots, null);
    }

    private Population(List<HouseholdTemplate> plots, @Nullable FeedInCap trialCap) {
        this.plots = plots;
        this.trialCap = trialCap;
    }

    /** The same households with another cap on the PV under trial. */
    public Population withCap(FeedInCap cap) {
        return new Population(plots, cap);
    }

    public int size() {
        return plots.size();
    }

    public List<HouseholdSpec> specs() {
        return plots.stream().map(HouseholdTemplate::spec).toList();
    }

    /** Each household's demand in a whole year. */
    public List<Double> annualKwh() {
        return plots.stream().map(HouseholdTemplate::annualKwh).toList();
    }

    public List<Household> asConfigured() {
        return plots.stream()
                .map(template -> template.household(template.configuredKwp(), cap(template)))
                .toList();
    }

    /** Every plant under trial has this size. */
    public List<Household> uniform(double kwp) {
        return plots.stream()
                .map(template ->
                        template.household(template.underTrial() ? kwp : template.configuredKwp(), cap(template)))
                .toList();
    }

    /** Without the PV under trial and the batteries that come with it. */
    public List<Household> baseline() {
        return plots.stream()
                .map(template -> template.underTrial() || template.hasOnlyDemand()
                        ? Household.plain(template.spec().name(), template.load())
                        : template.household(template.configuredKwp(), cap(template)))
                .toList();
    }

    /** Without any PV or battery. */
    public List<Household> demandAlone() {
        return plots.stream()
                .map(template -> Household.plain(template.spec().name(), template.load()))
                .toList();
    }

    /** The places of the households whose PV is under trial. */
    public List<Integer> underTrial() {
        return IntStream.range(0, plots.size())
                .filter(i -> plots.get(i).underTrial())
                .boxed()
                .toList();
    }

    public double existingKwp() {
        return plots.stream()
                .filter(template -> !template.underTrial())
                .mapToDouble(HouseholdTemplate::configuredKwp)
                .sum();
    }

    private FeedInCap cap(HouseholdTemplate template) {
        return trialCap != null && template.underTrial()
                ? trialCap
                : template.spec().cap();
    }
}
