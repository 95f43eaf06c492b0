package org.feedcap.study.internal.casefile;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Names households, and numbers those that share a series so that each gets its next file or column. */
final class SeriesDealer {
    private final Map<List<Object>, Integer> dealt = new HashMap<>();

    HouseholdSpec next(String name, HouseholdSpec kind) {
        PvSpec pv = kind.pv();
        return new HouseholdSpec(
                name,
                deal(kind.demand()),
                pv == null ? null : deal(pv),
                kind.battery(),
                deal(kind.strategy()),
                kind.cap(),
                kind.inverter(),
                kind.location());
    }

    private DemandSpec deal(DemandSpec demand) {
        return demand instanceof DemandSpec.Measured measured
                ? new DemandSpec.Measured(
                        deal("demand", measured.series()), measured.annualKwh(), measured.powerFactor())
                : demand;
    }

    private PvSpec deal(PvSpec pv) {
        SeriesFile series = pv.series();
        if (series == null) {
            return pv;
        }
        return new PvSpec(
                pv.size(),
                pv.tiltDeg(),
                pv.azimuthDeg(),
                deal("pv", series),
                pv.seriesKwp(),
                pv.share(),
                pv.rating(),
                pv.phase(),
                pv.existing(),
                pv.location());
    }

    private StrategySpec deal(StrategySpec strategy) {
        if (!(strategy instanceof StrategySpec.BuiltIn builtIn)) {
            return strategy;
        }
        return new StrategySpec.BuiltIn(
                builtIn.name(),
                builtIn.parameters(),
                deal("pv_forecast", builtIn.pvForecast()),
                deal("load_forecast", builtIn.loadForecast()),
                builtIn.priceForecast(),
                builtIn.holidays(),
                builtIn.location());
    }

    private ForecastSpec deal(String use, ForecastSpec forecast) {
        return forecast instanceof ForecastSpec.Issued issued
                ? new ForecastSpec.Issued(deal(use, issued.series()), issued.issueColumn())
                : forecast;
    }

    private SeriesFile deal(String use, SeriesFile series) {
        List<Object> pile = List.of(use, series.pattern(), String.valueOf(series.column()));
        return series.withOrdinal(dealt.merge(pile, 1, Integer::sum) - 1);
    }
}
