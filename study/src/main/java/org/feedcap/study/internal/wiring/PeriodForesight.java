package org.feedcap.study.internal.wiring;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import org.feedcap.controllers.internal.forecast.ForecastQuantity;
import org.feedcap.controllers.internal.forecast.Foresight;
import org.feedcap.controllers.internal.household.StrategyContext;
import org.feedcap.simulation.internal.population.Household;
import org.feedcap.simulation.internal.qsts.SimulationSetup;

/** Tells {@code optimum} the very series that its household will be fed. */
record PeriodForesight(Household household, SimulationSetup setup, Consumer<String> notes)
        implements Foresight, StrategyContext {

    @Override
    public Optional<Foresight> foresight() {
        return Optional.of(this);
    }

    @Override
    public double startEpochS() {
        return (double) setup.scenario().period().startEpochS();
    }

    @Override
    public int steps() {
        return setup.scenario().period().steps();
    }

    @Override
    public void fill(ForecastQuantity quantity, double[] byStep) {
        setup.forecastSubject(household).truth(quantity).fill(0, byStep.length, byStep);
    }

    @Override
    public void fillCapKw(double[] byStep) {
        if (household.changingCap() instanceof Household.CapSeries series) {
            series.limit().kw(household.pvKwp()).fill(0, byStep.length, byStep);
        } else {
            Arrays.fill(byStep, household.capKw());
        }
    }

    /** Rounded up to a power of ten, so that many households and sizes make few notes. */
    @Override
    public void leastCostMayBeLower(double byAtMost) {
        notes.accept("The least cost of a household or pool may lie up to "
                + BigDecimal.ONE
                        .scaleByPowerOfTen((int) Math.ceil(Math.log10(byAtMost)))
                        .toPlainString()
                + " below that of 'optimum'. It is exact unless the buy price is negative or below the sell price, or"
                + " the plant exports at negative prices, which 'pv.curtail_below_price: 0' prevents.");
    }
}
