package org.feedcap.controllers.internal.strategies;

import java.util.List;
import org.feedcap.controllers.internal.household.Memoryless;
import org.feedcap.controllers.internal.household.StrategyContext;
import org.feedcap.controllers.internal.household.StrategyType;
import org.feedcap.controllers.internal.settings.Parameter;
import org.feedcap.controllers.internal.settings.Settings;

/** Riesen, Ballif and Wyrsch, section 2.2.1. */
final class ClearSkyReserve implements Memoryless {
    private static final Parameter HORIZON =
            Parameter.duration("horizon", 10, 0, 48, "How far ahead room is kept for clear-sky PV.");

    static final StrategyType TYPE = new StrategyType(
            "clear-sky-reserve",
            "Keeps room for all that a clear sky could deliver above the cap. Needs no forecast.",
            List.of(HORIZON, ClearSky.TURBIDITY, ClearSky.PERFORMANCE_RATIO),
            ClearSkyReserve::new);

    private final ClearSkyExcess clearSky;

    private ClearSkyReserve(Settings settings, StrategyContext context) {
        clearSky = new ClearSkyExcess(settings, context, settings.get(HORIZON));
    }

    @Override
    public double chargeKw(
            double epochS, double stepH, double surplusKw, double capKw, double expectedCapKw, double roomKwh) {
        return Reserve.requestKw(
                surplusKw - capKw, roomKwh, stepH, clearSky.aheadKwh(epochS + stepH * 3600, expectedCapKw));
    }
}
