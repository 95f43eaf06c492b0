package org.feedcap.simulation.internal.population;

import java.math.BigDecimal;
import java.util.Objects;
import org.feedcap.scenario.internal.model.BatterySpec;
import org.feedcap.scenario.internal.model.FeedInCap;
import org.feedcap.scenario.internal.model.HouseholdSpec;
import org.feedcap.scenario.internal.model.InverterSpec;
import org.feedcap.scenario.internal.model.PvSpec;
import org.jspecify.annotations.Nullable;

/**
 * PV that one household adds to what it has. The plant keeps its roof and its phase, and what is sized by the PV
 * follows it, as in every search.
 */
public final class PlantExtension {
    private final Population population;
    private final int place;
    private final HouseholdTemplate template;
    private final HouseholdTemplate.PvPlant plant;

    /** The population must have been built for headroom, so that every household has a roof. */
    public PlantExtension(Population population, int place) {
        this(population, place, population.template(place));
    }

    private PlantExtension(Population population, int place, HouseholdTemplate template) {
        this.population = population;
        this.place = place;
        this.template = template;
        plant = Objects.requireNonNull(template.plant());
    }

    /** In the feeder's order. */
    public int place() {
        return place;
    }

    /** As {@link Household.Pv#phase}. */
    public int phase() {
        return plant.phase();
    }

    public double presentKwp() {
        return plant.kwp();
    }

    /** For the household's whole plant. */
    public PlantExtension withCap(FeedInCap cap) {
        return with(place, template.spec().withCap(cap), template.load(), plant, template.battery());
    }

    /** For the household's whole plant. */
    public PlantExtension withInverter(InverterSpec inverter) {
        return with(place, template.spec().withInverter(inverter), template.load(), plant, template.battery());
    }

    /** For the household's whole plant. */
    public PlantExtension onPhase(int phase) {
        return with(
                place, template.spec(), template.load(), resized(plant.spec(), plant.kwp(), phase), template.battery());
    }

    /** The added PV alone, at a connection of its own: with this roof, cap and inverter, but no demand or battery. */
    public PlantExtension movedTo(int connection) {
        HouseholdTemplate vacant = population.template(connection);
        HouseholdSpec spec = vacant.spec()
                .withCap(template.spec().cap())
                .withInverter(template.spec().inverter());
        PvSpec pv = hasOnlyItsOldInverter() ? plant.spec().withRating(new PvSpec.Rating.KvaPerKwp(1)) : plant.spec();
        return with(connection, spec, vacant.load(), resized(pv, 0, 0), null);
    }

    public Household household(double addedKwp) {
        return grown(addedKwp, plant.kwp())
                .household(total(addedKwp), template.spec().cap());
    }

    /** All households once the PV is there. */
    public Population built(double addedKwp) {
        return population.with(place, standing(addedKwp));
    }

    HouseholdTemplate standing(double addedKwp) {
        return grown(addedKwp, total(addedKwp));
    }

    /** A sum of tenths should be the number that a user would type. */
    private double total(double addedKwp) {
        return BigDecimal.valueOf(plant.kwp()).add(BigDecimal.valueOf(addedKwp)).doubleValue();
    }

    private HouseholdTemplate grown(double addedKwp, double existingKwp) {
        PvSpec pv = hasOnlyItsOldInverter()
                ? plant.spec()
                        .withRating(new PvSpec.Rating.Kva(plant.spec().rating().kva(plant.kwp()) + addedKwp))
                : plant.spec();
        return with(
                        place,
                        template.spec(),
                        template.load(),
                        resized(pv, existingKwp, plant.phase()),
                        template.battery())
                .template;
    }

    /** Then the rating in the case is that of a plant that stands, and added PV brings an inverter of its own. */
    private boolean hasOnlyItsOldInverter() {
        PvSpec pv = plant.spec();
        return pv.rating() instanceof PvSpec.Rating.Kva
                && plant.kwp() > 0
                && (pv.existing() || pv.size().equals(new PvSpec.Size.Kwp(pv.existingKwp())));
    }

    private HouseholdTemplate.PvPlant resized(PvSpec spec, double kwp, int phase) {
        return new HouseholdTemplate.PvPlant(
                spec, plant.profile(), plant.profileKwp(), kwp, true, phase, plant.series());
    }

    private PlantExtension with(
            int at,
            HouseholdSpec spec,
            Household.Load load,
            HouseholdTemplate.PvPlant pv,
            @Nullable BatterySpec battery) {
        return new PlantExtension(
                population,
                at,
                new HouseholdTemplate(spec, load, template.annualKwh(), pv, battery, template.capSeries()));
    }
}
