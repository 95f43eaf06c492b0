package org.feedcap.simulation.internal.population;

import java.util.List;
import java.util.stream.IntStream;
import org.feedcap.scenario.internal.model.FeedInCap;
import org.feedcap.scenario.internal.model.HouseholdSpec;
import org.jspecify.annotations.Nullable;

/**
 * All households of one run, in the feeder's order. It gives them as configured, or with the new PV changed: that is
 * all PV but the existing plants. Batteries, inverters and caps that are sized by the PV follow it.
 */
public final class Population {
    private final List<HouseholdTemplate> templates;
    private final @Nullable FeedInCap newPvCap;

    Population(List<HouseholdTemplate> templates) {
        this(templates, null);
    }

    private Population(List<HouseholdTemplate> templates, @Nullable FeedInCap newPvCap) {
        this.templates = templates;
        this.newPvCap = newPvCap;
    }

    /** The same households with another cap on the new PV. */
    public Population withCap(FeedInCap cap) {
        return new Population(templates, cap);
    }

    public int size() {
        return templates.size();
    }

    public List<HouseholdSpec> specs() {
        return templates.stream().map(HouseholdTemplate::spec).toList();
    }

    /** Each household's demand in a whole year. */
    public List<Double> annualKwh() {
        return templates.stream().map(HouseholdTemplate::annualKwh).toList();
    }

    public List<Household> asConfigured() {
        return templates.stream()
                .map(template -> template.household(template.configuredKwp(), cap(template)))
                .toList();
    }

    /** Every household with new PV has this much of it, beside any that it has already. */
    public List<Household> uniform(double kwp) {
        return templates.stream()
                .map(template ->
                        template.household(template.existingKwp() + (template.hasNewPv() ? kwp : 0), cap(template)))
                .toList();
    }

    /** Without the new PV and the batteries that come with it. */
    public List<Household> baseline() {
        return templates.stream()
                .map(template -> (template.hasNewPv() && template.existingKwp() == 0) || template.hasOnlyDemand()
                        ? Household.plain(template.spec().name(), template.load())
                        : template.household(template.existingKwp(), cap(template)))
                .toList();
    }

    /** Without any PV or battery. */
    public List<Household> demandAlone() {
        return templates.stream()
                .map(template -> Household.plain(template.spec().name(), template.load()))
                .toList();
    }

    /** The indices of the households with new PV. */
    public List<Integer> newPvOwners() {
        return IntStream.range(0, templates.size())
                .filter(i -> templates.get(i).hasNewPv())
                .boxed()
                .toList();
    }

    public double existingKwp() {
        return templates.stream()
                .filter(template -> !template.hasNewPv() || template.existingKwp() > 0)
                .mapToDouble(HouseholdTemplate::existingKwp)
                .sum();
    }

    private FeedInCap cap(HouseholdTemplate template) {
        return newPvCap != null && template.hasNewPv()
                ? newPvCap
                : template.spec().cap();
    }
}
