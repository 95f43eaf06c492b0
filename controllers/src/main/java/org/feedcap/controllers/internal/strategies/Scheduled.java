package org.feedcap.controllers.internal.strategies;

import static org.feedcap.controllers.internal.household.HouseholdParameters.UTC_OFFSET_H;

import java.util.List;
import org.feedcap.controllers.internal.household.Memoryless;
import org.feedcap.controllers.internal.household.StrategyType;
import org.feedcap.controllers.internal.settings.Parameter;
import org.feedcap.controllers.internal.settings.Settings;

/** Rascon, Resch, Bühler and Sumper, section 2.5.2. */
final class Scheduled implements Memoryless {
    private static final Parameter FROM = Parameter.timeOfDay("from", 9, "Start of charging, local standard time.");
    private static final Parameter TO = Parameter.timeOfDay("to", 15, "End of charging, local standard time.");
    private static final Parameter ABSORB_ABOVE_CAP =
            Parameter.flag("absorb_above_cap", false, "Also store what the cap would cut, at any time.");

    static final StrategyType TYPE = new StrategyType(
            "scheduled",
            "Spreads charging evenly over a fixed window of the day.",
            List.of(FROM, TO, ABSORB_ABOVE_CAP),
            (settings, context) -> new Scheduled(settings));

    private static final double DAY_S = 86_400;

    private final double opensUtcS;
    private final double windowS;
    private final boolean absorbsAboveCap;

    private Scheduled(Settings settings) {
        double windowH = settings.get(TO) - settings.get(FROM);
        opensUtcS = Math.rint((settings.get(FROM) - settings.get(UTC_OFFSET_H)) * 3600);
        windowS = Math.rint((windowH < 0 ? windowH + 24 : windowH) * 3600);
        absorbsAboveCap = settings.isOn(ABSORB_ABOVE_CAP);
    }

    @Override
    public double chargeKw(
            double epochS, double stepH, double surplusKw, double capKw, double expectedCapKw, double roomKwh) {
        double sinceOpeningS = epochS - opensUtcS;
        double leftH = (windowS - (sinceOpeningS - DAY_S * Math.floor(sinceOpeningS / DAY_S))) / 3600;
        double evenKw = leftH > 0 ? roomKwh / leftH : 0;
        return absorbsAboveCap ? Math.max(evenKw, surplusKw - capKw) : evenKw;
    }
}
