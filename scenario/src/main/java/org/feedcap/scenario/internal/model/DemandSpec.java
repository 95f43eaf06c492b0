package org.feedcap.scenario.internal.model;

import java.util.OptionalDouble;

/** Where a household's demand comes from. Power factors are inductive. */
public sealed interface DemandSpec {

    record Generated(Type type, double annualKwh, double powerFactor) implements DemandSpec {}

    /** A series, rescaled to {@code annualKwh} if that is given. */
    record Measured(SeriesFile series, OptionalDouble annualKwh, double powerFactor) implements DemandSpec {}

    /** The kW, power factor and load shape of the script's own Load. */
    record FromFeeder() implements DemandSpec {}

    /** The kinds of generated demand. */
    enum Type {
        STANDARD,
        DAY_ACTIVE,
        NIGHT_ACTIVE,
        HEAT_PUMP,
        AIR_CONDITIONING,
        BUSINESS
    }
}
