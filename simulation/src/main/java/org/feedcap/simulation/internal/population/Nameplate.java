package org.feedcap.simulation.internal.population;

import org.feedcap.powerflow.internal.model.Feeder;
import org.feedcap.powerflow.internal.model.ScriptDemand;
import org.feedcap.profiles.internal.supply.ConstantProfile;
import org.feedcap.profiles.internal.supply.Profile;
import org.feedcap.scenario.internal.model.DemandSpec;
import org.feedcap.scenario.internal.model.FeedInCap;
import org.feedcap.scenario.internal.model.HouseholdSpec;

/** Households as a nameplate check sees them: plants at their rating or fixed cap, no batteries, little demand. */
public final class Nameplate {
    /** Of each household's mean demand. */
    private static final double DEMAND_SHARE = 0.1;

    private static final int HOURS_PER_YEAR = 8760;

    /** In kW for each kWp. */
    public static final Profile FULL_SUN = new ConstantProfile(1);

    private Nameplate() {}

    public static Population of(Population population, Feeder feeder) {
        return population.map(place -> template(
                population.template(place), feeder.customers().get(place).demand()));
    }

    private static HouseholdTemplate template(HouseholdTemplate real, ScriptDemand script) {
        HouseholdSpec spec = real.spec();
        double kvarPerKw = spec.demand() instanceof DemandSpec.FromFeeder
                ? (script.kw() == 0 ? 0 : script.kvar() / script.kw())
                : real.load().kvarFactor();
        Profile kw = new ConstantProfile(DEMAND_SHARE * real.annualKwh() / HOURS_PER_YEAR);
        boolean changing = spec.cap() instanceof FeedInCap.Series || spec.cap() instanceof FeedInCap.Flexible;
        HouseholdTemplate.PvPlant plant = real.plant();
        return new HouseholdTemplate(
                spec.withStrategy(Household.IDLE).withCap(changing ? new FeedInCap.None() : spec.cap()),
                new Household.Load(kw, kw, kvarPerKw, real.load().series()),
                real.annualKwh(),
                plant == null
                        ? null
                        : new HouseholdTemplate.PvPlant(
                                plant.spec().curtailingBelow(Double.NEGATIVE_INFINITY),
                                FULL_SUN,
                                1,
                                plant.kwp(),
                                plant.existing(),
                                plant.phase(),
                                plant.series()),
                null,
                null);
    }
}
