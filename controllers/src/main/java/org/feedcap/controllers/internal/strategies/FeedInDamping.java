package org.feedcap.controllers.internal.strategies;

import static org.feedcap.controllers.internal.household.HouseholdParameters.LONGITUDE;
import static org.feedcap.controllers.internal.sun.ClearSkyPv.SLOTS_PER_DAY;
import static org.feedcap.controllers.internal.sun.ClearSkyPv.SLOT_S;

import java.util.List;
import org.feedcap.controllers.internal.household.Memoryless;
import org.feedcap.controllers.internal.household.StrategyContext;
import org.feedcap.controllers.internal.household.StrategyType;
import org.feedcap.controllers.internal.settings.Settings;

/** Zeh and Witzmann, as Riesen, Ballif and Wyrsch describe it in section 1. */
final class FeedInDamping implements Memoryless {
    static final StrategyType TYPE = new StrategyType(
            "feed-in-damping",
            "Spreads charging evenly until sunset, and stores what the cap would cut.",
            List.of(),
            FeedInDamping::new);

    private final ClearSky clearSky;
    private final long midnightSlot;

    // Both follow from the solar day alone, so they are no state to save.
    private double dayEndS = Double.NEGATIVE_INFINITY;
    private double sunsetS;

    private FeedInDamping(Settings settings, StrategyContext context) {
        clearSky = new ClearSky(settings, context);
        midnightSlot = (long) Math.rint(-settings.get(LONGITUDE) / 360 * SLOTS_PER_DAY);
    }

    @Override
    public double chargeKw(
            double epochS, double stepH, double surplusKw, double capKw, double expectedCapKw, double roomKwh) {
        double leftH = (sunsetS(epochS) - epochS) / 3600;
        return leftH > 0 ? Math.max(roomKwh / leftH, surplusKw - capKw) : surplusKw;
    }

    /** The end of the solar day's last light: midnight if the sun does not set. */
    private double sunsetS(double epochS) {
        if (epochS >= dayEndS || epochS < dayEndS - 86_400) {
            long slot = ClearSky.slot(epochS);
            long first = slot - Math.floorMod(slot - midnightSlot, SLOTS_PER_DAY);
            long dark = first + SLOTS_PER_DAY;
            dayEndS = (double) dark * SLOT_S;
            while (dark > first && clearSky.kw(dark - 1) == 0) {
                dark--;
            }
            sunsetS = (double) dark * SLOT_S;
        }
        return sunsetS;
    }
}
