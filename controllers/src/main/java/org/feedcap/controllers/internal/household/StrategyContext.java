package org.feedcap.controllers.internal.household;

import java.util.Optional;
import org.feedcap.controllers.internal.forecast.Forecast;
import org.feedcap.controllers.internal.forecast.ForecastQuantity;
import org.feedcap.controllers.internal.forecast.Foresight;
import org.feedcap.controllers.internal.forecast.Holidays;
import org.feedcap.controllers.internal.settings.Settings;
import org.feedcap.controllers.internal.sun.ClearSkyPv;

/** What a household takes from outside itself, beyond the measurements of each step. Asked once, when it is made. */
public interface StrategyContext {
    /** For a household on its own, as in an FMU without forecast inputs. */
    StrategyContext ALONE = new StrategyContext() {};

    /** A study hands the same curve to all households with the same roof. */
    default ClearSkyPv clearSky(ClearSkyPv.Roof roof) {
        return new ClearSkyPv(roof);
    }

    /** The forecast from outside, if there is one. Without it a strategy falls back on its own persistence. */
    default Optional<Forecast> forecast(ForecastQuantity quantity) {
        return Optional.empty();
    }

    /** Only a study has it, and only for {@code optimum}. */
    default Optional<Foresight> foresight() {
        return Optional.empty();
    }

    /** A study knows them from its case; an FMU finds them among its parameters. */
    default Holidays holidays(Settings settings) {
        return Holidays.in(settings);
    }
}
