package org.feedcap.profiles.internal.supply;

import java.util.List;

/** An export limit from a file, in kW or per kWp. */
public record ExportLimitProfile(Profile values, boolean perKwp) {
    /** For a plant of this size. */
    public Profile kw(double pvKwp) {
        return perKwp ? new SumProfile(List.of(new SumProfile.Term(values, pvKwp, Double.POSITIVE_INFINITY))) : values;
    }
}
