package org.feedcap.controllers.internal.household;

import static org.feedcap.controllers.internal.household.HouseholdParameters.DC_COUPLED;
import static org.feedcap.controllers.internal.household.HouseholdParameters.PV_KWP;

import java.util.Arrays;
import java.util.Optional;
import org.feedcap.controllers.Situation;
import org.feedcap.controllers.Strategy;
import org.feedcap.controllers.internal.inverter.InverterParameters;
import org.feedcap.controllers.internal.settings.Settings;

/** A plant and its strategy. Studies and FMUs run this same class. */
public final class PlantController implements HouseholdController, Situation, Stateful {
    private static final double HOURS_PER_S = 1 / 3600.0;

    private final Battery battery;
    private final Plant plant;
    private final double chargedPerStored;
    private final Strategy strategy;

    private final Optional<LaggedInverter> inverter;

    private final Optional<CapMemory> capMemory;
    private double acPvKw;
    private int nearlyFullSteps;
    private Step step = new Step();

    /** The settings hold values for {@link HouseholdParameters} and for the strategy's own parameters. */
    public PlantController(StrategyType type, Settings settings, StrategyContext context) {
        battery = new Battery(settings);
        Freedoms freedoms =
                type.trades() ? Freedoms.of(settings) : Freedoms.of(settings).withoutTrade();
        plant = settings.isOn(DC_COUPLED)
                ? new DcPlant(battery, freedoms, settings)
                : new AcPlant(battery, freedoms, settings.get(HouseholdParameters.STANDBY_W) / 1000);
        chargedPerStored = 1 / PlantRatings.of(settings).storedPerCharged();
        strategy = type.factory().create(settings, context);

        inverter = InverterParameters.read(settings, settings.get(PV_KWP))
                .map(curves -> new LaggedInverter(curves, settings));
        double memoryH = settings.get(HouseholdParameters.CAP_MEMORY);
        capMemory = memoryH > 0 ? Optional.of(new CapMemory(memoryH)) : Optional.empty();
    }

    @Override
    @SuppressWarnings("ReferenceEquality")
    public void advance(Step next) {
        // Storing a reference costs a write barrier, and it is nearly always the same one.
        if (step != next) {
            step = next;
        }
        acPvKw = plant.acPvKw(next.pvKw);
        if (capMemory.isPresent()) {
            capMemory.get().observe(next.epochS, surplusKw(), next.capKw);
        }
        plant.grant(strategy.requestKw(this), stepH(), next);
        if (inverter.isPresent()) {
            inverter.get().actOn(next);
        }
    }

    /** Whether {@link #advance(StepRows, PlantSums)} serves this household. */
    public boolean takesRows() {
        return plant instanceof AcPlant ac && ac.takesRows() && inverter.isEmpty() && capMemory.isEmpty();
    }

    /**
     * Gives exactly the results that single steps would, in a fraction of their time, and adds them to the sums.
     *
     * @return how many steps left the battery nearly full, which is cheaper to count here than from a row
     */
    public int advance(StepRows steps, PlantSums sums) {
        AcPlant ac = (AcPlant) plant;

        step.lengthS = steps.lengthS();
        Arrays.fill(steps.batteryKw(), 0, steps.count(), 0);
        nearlyFullSteps = 0;
        if (strategy instanceof Memoryless memoryless && !ac.trades()) {
            askWhereNeeded(ac, memoryless, steps, sums);
        } else {
            ask(ac, steps, 0, steps.count(), sums);
        }
        ac.export(steps, sums);
        return nearlyFullSteps;
    }

    private void askWhereNeeded(AcPlant ac, Memoryless memoryless, StepRows steps, PlantSums sums) {
        int t = 0;
        while (t < steps.count()) {
            int chance = memoryless.isIdle() ? steps.count() : ac.firstChance(steps, t);
            nearlyFullSteps += battery.isNearlyFull() ? chance - t : 0;
            if (chance == steps.count()) {
                return;
            }
            t = steps.pvKw()[chance] > steps.loadKw()[chance]
                    ? battery.storeSurpluses(memoryless, chargedPerStored, steps, chance, stepH(), sums)
                    : battery.coverDeficits(steps, chance, stepH(), sums);
            if (t > chance) {
                nearlyFullSteps += battery.nearlyFullSteps(steps.storedKwh(), chance, t);
            } else {
                // This step fills or empties the battery.
                ask(ac, steps, t, t + 1, sums);
                t++;
            }
        }
    }

    private void ask(AcPlant ac, StepRows steps, int from, int to, PlantSums sums) {
        Step now = step;
        double stepH = stepH();
        double[] pvKw = steps.pvKw();
        double[] loadKw = steps.loadKw();
        double[] batteryKw = steps.batteryKw();
        double[] storedKwh = steps.storedKwh();
        for (int t = from; t < to; t++) {
            double surplusKw = pvKw[t] - loadKw[t];
            acPvKw = pvKw[t];
            now.readInputs(steps, t);
            double requestKw = strategy.requestKw(this);
            if (ac.canAct(surplusKw)) {
                batteryKw[t] = ac.batteryKw(requestKw, surplusKw, stepH, now);
                sums.addBattery(batteryKw[t]);
                storedKwh[t] = battery.storedKwh();
            }
            if (battery.isNearlyFull()) {
                nearlyFullSteps++;
            }
        }
    }

    @Override
    public void exchange(StateExchange state) {

        battery.exchange(state);
        inverter.ifPresent(lagged -> lagged.exchange(state));
        capMemory.ifPresent(memory -> memory.exchange(state));
        if (strategy instanceof Stateful stateful) {
            stateful.exchange(state);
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
        return step.capKw;
    }

    @Override
    public double expectedCapKw() {
        return capMemory.isPresent() ? capMemory.get().expectedKw() : step.capKw;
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
