package org.feedcap.profiles.internal.series;

import java.util.List;
import org.feedcap.scenario.internal.model.SeriesFile.Unit;

/** What a series is read as. */
public enum SeriesQuantity {
    /** In kW. */
    DEMAND("demand"),
    /** In kW, or kW per kWp. */
    PV("PV"),
    /** Per kWh. */
    PRICE("a price"),
    /** In per unit. */
    SOURCE_VOLTAGE("a source voltage"),
    /** In kW, or as a share of the kWp. */
    EXPORT_LIMIT("an export limit");

    private final String words;

    SeriesQuantity(String words) {
        this.words = words;
    }

    public String words() {
        return words;
    }

    /** Some units are read from a header, but are too rare to be a case's choice. */
    boolean accepts(Unit unit) {
        return units().contains(unit)
                || ((this == DEMAND || this == PV) && (unit == Unit.MW || unit == Unit.MWH))
                || (this == DEMAND && unit == Unit.W_PER_MWH)
                || (this == EXPORT_LIMIT && unit.perKwp());
    }

    List<Unit> units() {
        return switch (this) {
            case DEMAND -> List.of(Unit.W, Unit.KW, Unit.WH, Unit.KWH, Unit.WH_TOTAL, Unit.KWH_TOTAL);
            case PV ->
                List.of(
                        Unit.W,
                        Unit.KW,
                        Unit.WH,
                        Unit.KWH,
                        Unit.WH_TOTAL,
                        Unit.KWH_TOTAL,
                        Unit.W_PER_KWP,
                        Unit.KW_PER_KWP);
            case PRICE -> List.of(Unit.PER_KWH, Unit.CENTS_PER_KWH, Unit.PER_MWH);
            case SOURCE_VOLTAGE -> List.of(Unit.PU);
            case EXPORT_LIMIT -> List.of(Unit.W, Unit.KW, Unit.SHARE, Unit.PERCENT);
        };
    }
}
