package org.feedcap.controllers.internal.household;

import static org.feedcap.controllers.internal.household.HouseholdParameters.DC_COUPLED;
import static org.feedcap.controllers.internal.household.HouseholdParameters.FEED_IN_CAP;
import static org.feedcap.controllers.internal.household.HouseholdParameters.PV_KWP;

import java.util.Optional;
import org.feedcap.controllers.Situation;
import org.feedcap.controllers.Strategy;
import org.feedcap.controllers.internal.inverter.InverterParameters;
import org.feedcap.controllers.internal.settings.Settings;

/** A plant, its strategy and its cap. Studies and FMUs run this same class. */
public final class ControlledHousehold implements Household, Situation, Stateful {
    private static final double HOURS_PER_S = 1 / 3600.0;

    private final Battery battery;
    private final Plant plant;
    private final double chargedPerStored;
    private final Strategy strategy;
    private final double pvKwp;
    private final Optional<LaggedInverter> inverter;
    private double capKw;
    private double acPvKw;
    private Step step = new Step();

    /** The settings hold values for {@link HouseholdParameters} and for the strategy's own parameters. */
    public ControlledHousehold(StrategyType type, Settings settings, Surroundings surroundings) {
        battery = new Battery(settings);
        plant = settings.isOn(DC_COUPLED) ? new DcPlant(battery, settings) : new AcPlant(battery);
        chargedPerStored = 1 / Ratings.of(settings).storedPerCharged();
        strategy = type.factory().create(settings, surroundings);
        pvKwp = settings.get(PV_KWP);
        inverter = InverterParameters.read(settings, pvKwp).map(curves -> new LaggedInverter(curves, settings));
        setFeedInCap(settings.get(FEED_IN_CAP));
    }

    /** Changes the cap from the next step on; a negative share lifts it. */
    public void setFeedInCap(double shareOfKwp) {
        capKw = shareOfKwp < 0 ? Double.POSITIVE_INFINITY : shareOfKwp * pvKwp;
    }

    @Override
    @SuppressWarnings("ReferenceEquality")
    public void advance(Step next) {
        // Storing a reference costs a write barrier, and it is nearly always the same one.
        if (step != next) {
            step = next;
        }
        acPvKw = plant.acPvKw(next.pvKw);
        plant.grant(strategy.requestKw(this), capKw, stepH(), next);
        if (inverter.isPresent()) {
            inverter.get().actOn(next);
        }
    }

    @Override
    public void exchange(Memory memory) {
        capKw = memory.keep(capKw);
        battery.exchange(memory);
        inverter.ifPresent(lagged -> lagged.exchange(memory));
        if (strategy instanceof Stateful stateful) {
            stateful.exchange(memory);
        }
    }

    @Override
    public double epochS() {
        return step.epochS;
    }

    @Override
    public double stepH() {
        return step.lengthS * HOURS_PER_S;
    }

    @Override
    public double pvKw() {
        return acPvKw;
    }

    @Override
    public double loadKw() {
        return step.loadKw;
    }

    @Override
    public double surplusKw() {
        return acPvKw - step.loadKw;
    }

    @Override
    public double capKw() {
        return capKw;
    }

    @Override
    public double storedKwh() {
        return battery.storedKwh();
    }

    @Override
    public double roomKwh() {
        return battery.freeKwh() * chargedPerStored;
    }

    @Override
    public double buyPrice() {
        return step.buyPrice;
    }

    @Override
    public double sellPrice() {
        return step.sellPrice;
    }
}
