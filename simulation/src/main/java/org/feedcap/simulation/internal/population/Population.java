package org.feedcap.simulation.internal.population;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.feedcap.scenario.internal.model.FeedInCap;
import org.feedcap.scenario.internal.model.HouseholdSpec;
import org.feedcap.simulation.internal.results.HouseholdResult;
import org.jspecify.annotations.Nullable;

/**
 * All households of one run, in the feeder's order. It gives them as configured, or with the new PV changed: that is
 * all PV but the existing plants. Batteries, inverters and caps that are sized by the PV follow it.
 */
public final class Population {
    private final List<HouseholdTemplate> templates;
    private final int addedConnections;
    private final @Nullable FeedInCap newPvCap;

    Population(List<HouseholdTemplate> templates, int addedConnections) {
        this(templates, addedConnections, null);
    }

    private Population(List<HouseholdTemplate> templates, int addedConnections, @Nullable FeedInCap newPvCap) {
        this.templates = templates;
        this.addedConnections = addedConnections;
        this.newPvCap = newPvCap;
    }

    /** The same households with another cap on the new PV. */
    public Population withCap(FeedInCap cap) {
        return new Population(templates, addedConnections, cap);
    }

    /** The same households, with all their configured PV counted as existing. */
    public Population allExisting() {
        return map(place -> templates.get(place).plant() == null
                ? templates.get(place)
                : new PlantExtension(this, place).standing(0));
    }

    Population with(int place, HouseholdTemplate template) {
        return map(each -> each == place ? template : templates.get(each));
    }

    Population map(IntFunction<HouseholdTemplate> byPlace) {
        return new Population(IntStream.range(0, size()).mapToObj(byPlace).toList(), addedConnections, newPvCap);
    }

    HouseholdTemplate template(int place) {
        return templates.get(place);
    }

    /** How many at the end of the list are no customers of the script, but connections added for requests. */
    public int addedConnections() {
        return addedConnections;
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

    /** With some PV wherever a search may put it, which shows all controls that can come to act. */
    public List<Household> eachWithPv() {
        return templates.stream()
                .map(template -> template.household(template.configuredKwp() + 1, cap(template)))
                .toList();
    }

    /** With the PV of a search's result. */
    public List<Household> sized(List<HouseholdResult> found) {
        List<Household> households = new ArrayList<>(baseline());
        for (int place = 0; place < size(); place++) {
            HouseholdTemplate template = templates.get(place);
            double kwp = found.get(place).household().pvKwp();
            if (kwp > template.existingKwp()) {
                households.set(
                        place,
                        template.hasNewPv()
                                ? template.household(kwp, cap(template))
                                : new PlantExtension(this, place).household(kwp - template.existingKwp()));
            }
        }
        return households;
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

    /** Whether any new PV has a flexible cap. */
    public boolean hasFlexibleNewPv() {
        return templates.stream()
                .anyMatch(template -> template.hasNewPv() && cap(template) instanceof FeedInCap.Flexible);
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
