package org.feedcap.controllers.internal.strategies;

import java.util.function.Supplier;
import org.feedcap.controllers.Situation;
import org.feedcap.controllers.internal.forecast.Quantity;
import org.feedcap.controllers.internal.household.Memory;
import org.feedcap.controllers.internal.household.Ratings;
import org.feedcap.controllers.internal.household.Stateful;
import org.feedcap.controllers.internal.household.Surroundings;
import org.feedcap.controllers.internal.persistence.Persistence;
import org.feedcap.controllers.internal.settings.Settings;

/** The PV that a strategy expects, less the load, as AC power. */
final class SurplusOutlook implements Stateful {
    private final Outlook pv;
    private final Outlook load;
    private final double acPerPv;
    private double[] loadKw = {};

    SurplusOutlook(
            Settings settings,
            Surroundings surroundings,
            Supplier<Persistence> pvPersistence,
            Supplier<Persistence> loadPersistence) {
        pv = new Outlook(surroundings, Quantity.PV, pvPersistence);
        load = new Outlook(surroundings, Quantity.LOAD, loadPersistence);
        // Persistence has watched the AC side all along.
        acPerPv = pv.isFromOutside() ? Ratings.of(settings).acPerPv() : 1;
    }

    /** With yesterday as the persistence of PV. */
    SurplusOutlook(Settings settings, Surroundings surroundings, Supplier<Persistence> loadPersistence) {
        this(settings, surroundings, () -> new Persistence(new ClearSky(settings, surroundings)), loadPersistence);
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
    public void exchange(Memory memory) {
        pv.exchange(memory);
        load.exchange(memory);
    }
}
