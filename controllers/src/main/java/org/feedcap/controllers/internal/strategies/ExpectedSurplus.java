package org.feedcap.controllers.internal.strategies;

import java.util.function.Supplier;
import org.feedcap.controllers.Situation;
import org.feedcap.controllers.internal.forecast.ForecastQuantity;
import org.feedcap.controllers.internal.household.PlantRatings;
import org.feedcap.controllers.internal.household.StateExchange;
import org.feedcap.controllers.internal.household.Stateful;
import org.feedcap.controllers.internal.household.StrategyContext;
import org.feedcap.controllers.internal.persistence.Persistence;
import org.feedcap.controllers.internal.settings.Settings;

/** The PV that a strategy expects, less the load, as AC power. */
final class ExpectedSurplus implements Stateful {
    private final Expectation pv;
    private final Expectation load;
    private final double acPerPv;
    private double[] loadKw = {};

    ExpectedSurplus(
            Settings settings,
            StrategyContext context,
            Supplier<Persistence> pvPersistence,
            Supplier<Persistence> loadPersistence) {
        pv = new Expectation(context, ForecastQuantity.PV, pvPersistence);
        load = new Expectation(context, ForecastQuantity.LOAD, loadPersistence);
        // Persistence has observed the AC side all along.
        acPerPv = pv.isFromOutside() ? PlantRatings.of(settings).acPerPv() : 1;
    }

    /** With yesterday as the persistence of PV. */
    ExpectedSurplus(Settings settings, StrategyContext context, Supplier<Persistence> loadPersistence) {
        this(settings, context, () -> new Persistence(new ClearSky(settings, context)), loadPersistence);
    }

    /** How many slots cover a horizon; at least one. */
    static int slots(double horizonH, double slotH) {
        return Math.max(1, (int) Math.ceil(horizonH / slotH - 1e-9));
    }

    boolean isAllPersistence() {
        return !pv.isFromOutside() && !load.isFromOutside();
    }

    /** To be called in every step. */
    void observe(Situation now) {
        pv.observe(now.epochS(), now.pvKw());
        load.observe(now.epochS(), now.loadKw());
    }

    void fill(Situation now, double slotH, double[] surplusKw) {
        if (loadKw.length != surplusKw.length) {
            loadKw = new double[surplusKw.length];
        }
        double slotS = Math.rint(slotH * 3600);
        pv.fill(now.epochS(), slotS, surplusKw);
        load.fill(now.epochS(), slotS, loadKw);
        for (int slot = 0; slot < surplusKw.length; slot++) {
            surplusKw[slot] = surplusKw[slot] * acPerPv - loadKw[slot];
        }
    }

    @Override
    public void exchange(StateExchange state) {
        pv.exchange(state);
        load.exchange(state);
    }
}
