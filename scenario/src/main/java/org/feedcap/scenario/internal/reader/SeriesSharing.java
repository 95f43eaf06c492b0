package org.feedcap.scenario.internal.reader;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.feedcap.scenario.internal.model.DemandSpec;
import org.feedcap.scenario.internal.model.ForecastSpec;
import org.feedcap.scenario.internal.model.HouseholdSpec;
import org.feedcap.scenario.internal.model.PvSpec;
import org.feedcap.scenario.internal.model.SeriesFile;
import org.feedcap.scenario.internal.model.SeriesTurn;
import org.feedcap.scenario.internal.model.SeriesTurn.Recipients;
import org.feedcap.scenario.internal.model.StrategySpec;

/** Names households, and gives each its turn among those that share a series. */
final class SeriesSharing {
    private final Map<List<Object>, Recipients> sharing = new HashMap<>();
    private final List<String> loads;
    private final SeriesFields fields;
    private final Set<List<Object>> listedFiles = new HashSet<>();
    private String household = "";
    private List<CustomerRow> rows = List.of();

    /** The names of the feeder's Loads in lower case; none without a feeder. */
    SeriesSharing(List<String> loads, SeriesFields fields) {
        this.loads = loads;
        this.fields = fields;
    }

    /** The recipients of its series are complete once the last household has had its turn. */
    HouseholdSpec next(String name, HouseholdSpec kind, List<CustomerRow> itsRows) {
        household = name;
        rows = itsRows;
        PvSpec pv = kind.pv();
        return new HouseholdSpec(
                name,
                deal(kind.demand()),
                pv == null ? null : deal(pv),
                kind.battery(),
                deal(kind.strategy()),
                kind.cap(),
                kind.inverter(),
                rows.isEmpty() ? kind.location() : rows.get(rows.size() - 1).at());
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
                fields.isUnmetered(series, rows) ? null : deal("pv", series),
                pv.seriesKwp(),
                pv.share(),
                pv.rating(),
                pv.phase(),
                pv.existing(),
                pv.existingKwp(),
                pv.curtailBelowPrice(),
                pv.roofs(),
                pv.location());
    }

    private StrategySpec deal(StrategySpec strategy) {
        if (strategy instanceof StrategySpec.ImportedFmu fmu) {
            return fmu.withForecasts(deal("pv_forecast", fmu.pvForecast()), deal("load_forecast", fmu.loadForecast()));
        }
        StrategySpec.BuiltIn builtIn = (StrategySpec.BuiltIn) strategy;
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
        List<Object> key = List.of(use, series.pattern(), String.valueOf(series.column()));
        Recipients recipients = sharing.computeIfAbsent(
                key, unused -> new Recipients(new ArrayList<>(), loads, new HashMap<>(), new ArrayList<>()));
        if (fields.asksForFields(series)) {
            SeriesTurn.Own own = fields.fill(series, household, rows);
            recipients.own().put(household, own);
            own.files().stream()
                    .filter(file -> listedFiles.add(List.of(key, file)))
                    .forEach(recipients.files()::add);
        }
        recipients.households().add(household);
        return series.withTurn(
                new SeriesTurn(series.turn().deal(), recipients.households().size() - 1, recipients));
    }
}
