package org.feedcap.profiles.internal.forecasts;

import static org.feedcap.controllers.internal.household.HouseholdParameters.AZIMUTH;
import static org.feedcap.controllers.internal.household.HouseholdParameters.LATITUDE;
import static org.feedcap.controllers.internal.household.HouseholdParameters.LONGITUDE;
import static org.feedcap.controllers.internal.household.HouseholdParameters.PV_KWP;
import static org.feedcap.controllers.internal.household.HouseholdParameters.TILT;
import static org.feedcap.controllers.internal.sun.ClearSkyPv.SLOTS_PER_DAY;
import static org.feedcap.controllers.internal.sun.ClearSkyPv.SLOT_S;

import java.util.List;
import org.feedcap.controllers.Situation;
import org.feedcap.controllers.Strategy;
import org.feedcap.controllers.internal.household.StrategyContext;
import org.feedcap.controllers.internal.household.StrategyType;
import org.feedcap.controllers.internal.settings.Settings;
import org.feedcap.controllers.internal.sun.ClearSkyPv;
import org.feedcap.controllers.internal.sun.Direction;
import org.feedcap.controllers.internal.sun.Sun;

/**
 * The simple form of {@code adaptive-reserve}, kept as a rival: {@code clear-sky-reserve} with its curve scaled by
 * {@code min(1, 0.6 + 0.6 x clearness)} and half the usual midday load taken off.
 */
final class FirstAdaptiveReserve implements Strategy {
    static final StrategyType TYPE = new StrategyType("simple form", "", List.of(), FirstAdaptiveReserve::new);

    private static final int HORIZON_SLOTS = 10 * 3600 / SLOT_S;
    private static final double LOAD_MEMORY_H = 80;

    private final ClearSkyPv clearSky;
    private final double fullKw;
    private double measured;
    private double clear;
    private double weightedLoad;
    private double weights;
    private long reserveSlot;
    private double reserveKwh;

    private FirstAdaptiveReserve(Settings settings, StrategyContext context) {
        clearSky = context.clearSky(new ClearSkyPv.Roof(
                new Sun(settings.get(LATITUDE), settings.get(LONGITUDE)),
                Direction.facing(settings.get(TILT), settings.get(AZIMUTH)),
                3));
        fullKw = 0.85 * settings.get(PV_KWP);
    }

    @Override
    public double requestKw(Situation now) {
        double stepH = now.stepH();
        double clearKw = clearKw((long) (now.epochS() + stepH * 1800) / SLOT_S);
        if (clearKw > 0) {
            double kept = Math.exp(-stepH);
            measured = measured * kept + now.pvKw();
            clear = clear * kept + clearKw;
            weightedLoad = weightedLoad * (1 - stepH / LOAD_MEMORY_H) + clearKw * now.loadKw();
            weights = weights * (1 - stepH / LOAD_MEMORY_H) + clearKw;
        }
        if (now.surplusKw() <= 0 || clear == 0) {
            return now.surplusKw();
        }
        long next = Math.round((now.epochS() + stepH * 3600) / SLOT_S);
        if (next != reserveSlot) {
            double scale = Math.min(1, 0.6 + 0.6 * measured / clear);
            double limitKw = now.capKw() + 0.5 * weightedLoad / weights;
            reserveSlot = next;
            reserveKwh = 0;
            for (long slot = next; slot < next + HORIZON_SLOTS; slot++) {
                reserveKwh += Math.max(0, scale * clearKw(slot) - limitKw) * SLOT_S / 3600;
            }
        }
        return Math.max(0, Math.max(now.surplusKw() - now.capKw(), (now.roomKwh() - reserveKwh) / stepH));
    }

    private double clearKw(long slot) {
        return fullKw * clearSky.dayKwPerKwp(slot / SLOTS_PER_DAY)[(int) (slot % SLOTS_PER_DAY)];
    }
}
