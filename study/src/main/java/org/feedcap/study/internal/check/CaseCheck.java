package org.feedcap.study.internal.check;

import static org.feedcap.input.internal.NumberText.count;
import static org.feedcap.input.internal.NumberText.rounded;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.feedcap.powerflow.internal.model.Feeder;
import org.feedcap.profiles.internal.series.SeriesQuantity;
import org.feedcap.scenario.internal.model.Case;
import org.feedcap.scenario.internal.model.DemandSpec;
import org.feedcap.scenario.internal.model.FeedInCap;
import org.feedcap.scenario.internal.model.FeederSpec;
import org.feedcap.scenario.internal.model.HostingSpec;
import org.feedcap.scenario.internal.model.HouseholdSpec;
import org.feedcap.scenario.internal.model.Period;
import org.feedcap.scenario.internal.model.PvSpec;
import org.feedcap.scenario.internal.model.Scenario;
import org.feedcap.scenario.internal.model.SeriesFile;
import org.feedcap.scenario.internal.model.WeatherFile;
import org.feedcap.scenario.internal.reader.CaseReader;
import org.feedcap.simulation.internal.population.Household;
import org.feedcap.simulation.internal.results.FeederFacts;
import org.feedcap.study.internal.run.PreparedCase;
import org.feedcap.study.internal.run.PreparedCase.FirstRun;
import org.jspecify.annotations.Nullable;

/** Opens all that a case names as a run would, and checks the case and each of those files. */
final class CaseCheck {
    private final Findings.Builder findings;
    private final Set<Object> checked = new HashSet<>();
    private final Map<Input, Map<SeriesFile, ProfileCheck.Use>> series = new LinkedHashMap<>();

    private record Input(String pattern, SeriesQuantity quantity) {}

    private CaseCheck(Path file) {
        findings = new Findings.Builder(FileKind.CASE, file);
    }

    static Findings of(Path file, List<String> sets) {
        Case studied = CaseReader.read(file, sets);
        CaseCheck check = new CaseCheck(file);
        try (PreparedCase prepared = new PreparedCase(studied)) {
            check.describe(studied, prepared.firstRuns().get(0));
            prepared.openDssTime().ifPresent(check.findings::understood);
            for (FirstRun firstRun : prepared.firstRuns()) {
                check.checkInputs(firstRun);
                CaseWarnings.of(firstRun).forEach(check.findings::looksWrong);
                FmuTrial.failures(firstRun, check.checked).forEach(check.findings::looksWrong);
            }
            check.series.forEach((input, uses) -> check.findings.input(
                    ProfileCheck.inCase(input.pattern(), input.quantity(), uses.values(), prepared.profiles())));
            check.findings.assumed(studied.notes());
            check.findings.assumed(prepared.notes());
        }
        return check.findings.build();
    }

    private void describe(Case studied, FirstRun first) {
        Scenario scenario = first.scenario();
        Period period = scenario.period();
        int scenarios = studied.scenarios().size();
        findings.understood(studied.name() + ": " + count(scenarios, "scenario")
                + (studied.comparedKeys().isEmpty() ? "" : " by " + String.join(", ", studied.comparedKeys())) + ".");
        String step = period.stepS() % 60 == 0 ? period.stepS() / 60 + " min" : period.stepS() + " s";
        findings.understood(count(period.days(), "day") + " from " + period.startDate() + " in steps of " + step
                + ", at latitude " + rounded(scenario.site().latitudeDeg(), 4) + " and longitude "
                + rounded(scenario.site().longitudeDeg(), 4) + " (" + period.zone() + ").");
        findings.figures()
                .put("name", studied.name())
                .put("scenarios", scenarios)
                .put("start", period.time(0).toLocalDate().toString())
                .put("days", period.days())
                .put("step_s", period.stepS());
        describeHouseholds(first, scenarios == 1 ? "" : "In " + scenario.id() + ": ");
        HostingSpec hosting = scenario.hosting();
        if (hosting != null) {
            String method = hosting.method().name().toLowerCase(Locale.ROOT).replace('_', '-');
            findings.understood("The hosting capacity is searched by the method '" + method + "'.");
        }
    }

    private void describeHouseholds(FirstRun firstRun, String prefix) {
        List<Household> households = firstRun.population().asConfigured();
        double kwh = firstRun.population().annualKwh().stream()
                .mapToDouble(Double::doubleValue)
                .sum();
        double kwp = households.stream().mapToDouble(Household::pvKwp).sum();
        double batteryKwh =
                households.stream().mapToDouble(Household::batteryKwh).sum();
        int lamps = firstRun.feeder() == null
                ? 0
                : FeederFacts.of(firstRun.feeder()).noHouseholds().size();
        findings.understood(prefix + count(households.size() - lamps, "household")
                + (lamps == 0 ? "" : " and " + count(lamps, "other load")) + " with a demand of " + rounded(kwh, 0)
                + " kWh a year; "
                + households.stream().filter(household -> household.pvKwp() > 0).count() + " with PV ("
                + rounded(kwp, 1) + " kWp in all), "
                + households.stream()
                        .filter(household -> household.batteryKwh() > 0)
                        .count() + " with a battery ("
                + rounded(batteryKwh, 1) + " kWh in all).");
        findings.figures()
                .put("households", households.size() - lamps)
                .put("annual_demand_kwh", Double.valueOf(rounded(kwh, 3)))
                .put("pv_kwp", Double.valueOf(rounded(kwp, 3)))
                .put("battery_kwh", Double.valueOf(rounded(batteryKwh, 3)));
    }

    private void checkInputs(FirstRun firstRun) {
        Scenario scenario = firstRun.scenario();
        FeederSpec spec = scenario.feeder();
        Feeder feeder = firstRun.feeder();
        if (spec != null && feeder != null) {
            once(feeder, () -> FeederCheck.of(spec.file(), feeder));
            if (spec.source() instanceof FeederSpec.Source.Measured source) {
                checkSeries(scenario, source.series(), SeriesQuantity.SOURCE_VOLTAGE);
            }
        }
        WeatherFile weather = scenario.weather();
        if (weather != null) {
            once(weather, () -> WeatherCheck.inCase(scenario, weather));
        }
        List<Household> households = firstRun.population().asConfigured();
        List<HouseholdSpec> specs = firstRun.population().specs();
        for (int i = 0; i < households.size(); i++) {
            if (specs.get(i).demand() instanceof DemandSpec.Measured demand) {
                checkSeries(scenario, demand.series(), SeriesQuantity.DEMAND);
            }
            if (specs.get(i).cap() instanceof FeedInCap.Series limit
                    && households.get(i).changingCap() != null) {
                checkSeries(scenario, limit.file(), SeriesQuantity.EXPORT_LIMIT);
            }
            // A run reads no PV for a household that drew none.
            PvSpec pv = specs.get(i).pv();
            checkSeries(scenario, pv == null || households.get(i).pv() == null ? null : pv.series(), SeriesQuantity.PV);
        }
        scenario.tariff().series().forEach(prices -> checkSeries(scenario, prices, SeriesQuantity.PRICE));
    }

    private void checkSeries(Scenario scenario, @Nullable SeriesFile assigned, SeriesQuantity quantity) {
        if (assigned != null) {
            series.computeIfAbsent(new Input(assigned.pattern(), quantity), key -> new LinkedHashMap<>())
                    .putIfAbsent(assigned, new ProfileCheck.Use(scenario, assigned));
        }
    }

    private void once(Object input, Supplier<Findings> check) {
        if (checked.add(input)) {
            findings.input(check.get());
        }
    }
}
