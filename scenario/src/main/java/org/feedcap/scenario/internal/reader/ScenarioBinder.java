package org.feedcap.scenario.internal.reader;

import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.feedcap.input.internal.Problems;
import org.feedcap.scenario.internal.keys.CaseKeys;
import org.feedcap.scenario.internal.keys.RemedyKeys;
import org.feedcap.scenario.internal.keys.SeriesKeys;
import org.feedcap.scenario.internal.keys.TapKeys;
import org.feedcap.scenario.internal.model.CaseVariants;
import org.feedcap.scenario.internal.model.Coordination;
import org.feedcap.scenario.internal.model.FeederSpec;
import org.feedcap.scenario.internal.model.FeederSpec.Source;
import org.feedcap.scenario.internal.model.HostingSpec;
import org.feedcap.scenario.internal.model.HouseholdRules;
import org.feedcap.scenario.internal.model.LimitsSpec;
import org.feedcap.scenario.internal.model.LimitsSpec.Voltage;
import org.feedcap.scenario.internal.model.Period;
import org.feedcap.scenario.internal.model.Scenario;
import org.feedcap.scenario.internal.model.SeriesFile;
import org.feedcap.scenario.internal.model.Site;
import org.feedcap.scenario.internal.model.SupplyRegion;
import org.feedcap.scenario.internal.model.Tariff;
import org.feedcap.scenario.internal.model.WeatherFile;
import org.feedcap.scenario.internal.model.WeatherYield;
import org.feedcap.scenario.internal.types.FilePatterns;
import org.feedcap.scenario.internal.yaml.CaseLimits;
import org.feedcap.scenario.internal.yaml.KeyText;
import org.feedcap.scenario.internal.yaml.YamlBlock;
import org.jspecify.annotations.Nullable;

/** Turns a case's checked and completed keys into records, and checks what involves more than one key. */
final class ScenarioBinder {
    private ScenarioBinder() {}

    static Scenario bind(
            String id,
            List<Scenario.Setting> settings,
            YamlBlock root,
            HouseholdRules households,
            CaseVariants variants) {
        // The constructor would stop at the first mistake, so each part is tried alone before.
        Problems problems = new Problems();
        List<Supplier<?>> parts = List.of(
                () -> period(root),
                () -> root.find("feeder", YamlBlock.class) == null ? "" : feeder(root),
                () -> root.find("hosting", YamlBlock.class) == null ? "" : hosting(root),
                () -> Optional.ofNullable(RemedyKeys.remedies(root, site(root.block("site")), variants)),
                () -> coordination(root),
                () -> limits(root.block("limits")));
        parts.forEach(problems::attempt);
        problems.throwIfAny();

        YamlBlock feeder = root.find("feeder", YamlBlock.class);
        YamlBlock weather = root.find("weather", YamlBlock.class);
        return new Scenario(
                id,
                settings,
                site(root.block("site")),
                period(root),
                root.get("seed", Long.class),
                feeder == null ? null : feeder(root),
                weather == null || !weather.has("file") ? null : weather(weather),
                weather == null || weather.has("file")
                        ? null
                        : new WeatherYield(weather.number("yield_kwh_per_kwp"), weather.at("yield_kwh_per_kwp")),
                households,
                coordination(root),
                tariff(root.block("tariff")),
                limits(root.block("limits")),
                root.find("hosting", YamlBlock.class) == null ? null : hosting(root),
                RemedyKeys.remedies(root, site(root.block("site")), variants),
                root.whole("runs"),
                root.get("engine", Scenario.Engine.class),
                root.get("controllers", Scenario.Controllers.class));
    }

    private static Site site(YamlBlock site) {
        return new Site(
                site.number("latitude"),
                site.number("longitude"),
                site.get("timezone", ZoneId.class),
                site.flag("placeholder"));
    }

    private static Period period(YamlBlock root) {
        YamlBlock period = root.block("period");
        Duration step = period.get("step", Duration.class);
        if (Duration.ofDays(period.whole("days")).dividedBy(step) > CaseLimits.STEPS) {
            throw CaseLimits.exceeded(
                    period.at(), CaseLimits.STEPS, "steps in a period", "Take fewer days or a longer step.");
        }
        ZoneId zone = root.block("site").get("timezone", ZoneId.class);
        return Period.of(zone, period.get("start", LocalDate.class), period.whole("days"), (int) step.toSeconds());
    }

    private static FeederSpec feeder(YamlBlock root) {
        YamlBlock feeder = root.block("feeder");
        YamlBlock ratings = feeder.has("ratings_a") ? feeder.block("ratings_a") : YamlBlock.empty(feeder.at());
        return new FeederSpec(
                feeder.get("file", FilePatterns.Found.class).files().get(0),
                feeder.optionalNumber("nominal_v"),
                feeder.optionalNumber("frequency_hz"),
                source(feeder.find("source_pu", YamlBlock.class)),
                feeder.get("load_model", FeederSpec.LoadModel.class),
                feeder.flag("generation"),
                ratings.entries().keySet().stream()
                        .sorted()
                        .map(code -> new FeederSpec.Rating(code, ratings.number(code), ratings.at(code)))
                        .toList(),
                feeder.get("unsupplied", FeederSpec.Unsupplied.class),
                feeder.get("unrated_lines", FeederSpec.UnratedLines.class),
                SupplyRegion.of(site(root.block("site"))).frequencyHz(),
                TapKeys.tap(feeder),
                TapKeys.tapChanger(feeder, root.block("period").get("step", Duration.class)),
                RemedyKeys.transformerSizes(feeder),
                RemedyKeys.cables(feeder),
                feeder.at("file"));
    }

    private static Source source(@Nullable YamlBlock source) {
        if (source == null) {
            return new Source.AsScripted();
        }
        if (source.has("pu")) {
            return new Source.Fixed(source.number("pu"));
        }
        if (source.has("file")) {
            return new Source.Measured(SeriesKeys.bind(source));
        }
        if (source.number("min") > source.number("max")) {
            throw source.at("min").badInput("feeder.source_pu: 'min' is above 'max'.", "Swap them.");
        }
        return new Source.Range(source.number("min"), source.number("max"));
    }

    private static WeatherFile weather(YamlBlock weather) {
        return new WeatherFile(
                weather.get("file", FilePatterns.Found.class).files().get(0),
                new WeatherFile.Columns(
                        weather.find("time_column", String.class),
                        weather.find("ghi_column", String.class),
                        weather.find("dni_column", String.class),
                        weather.find("dhi_column", String.class),
                        weather.find("temperature_column", String.class)),
                weather.find("unit", WeatherFile.Unit.class),
                weather.find("timezone", ZoneId.class),
                weather.find("stamp", SeriesFile.Stamp.class),
                weather.get("gaps", SeriesFile.Gaps.class),
                weather.flag("downscale"),
                weather.find("date_order", SeriesFile.DateOrder.class),
                weather.at("file"));
    }

    private static Coordination coordination(YamlBlock root) {
        YamlBlock coordination = root.block("coordination");
        Coordination.Mode mode = coordination.get("mode", Coordination.Mode.class);
        if (mode != Coordination.Mode.CENTRAL || root.find("feeder", YamlBlock.class) == null) {
            return new Coordination(mode, null, coordination.at("mode"));
        }
        if (!coordination.has("bus")) {
            throw coordination
                    .at("mode")
                    .badInput("coordination: A central battery needs a bus.", "Write {mode: central, bus: NAME}.");
        }
        return new Coordination(mode, KeyText.lower(coordination.get("bus", String.class)), coordination.at("bus"));
    }

    private static Tariff tariff(YamlBlock tariff) {
        YamlBlock market = tariff.find("unpaid_when_negative", YamlBlock.class);
        return new Tariff(
                price(tariff.block("buy")),
                price(tariff.block("sell")),
                market == null ? null : SeriesKeys.bind(market),
                tariff.number("peak_per_kw"),
                tariff.get("peak_period", Tariff.PeakPeriod.class));
    }

    private static Tariff.Price price(YamlBlock price) {
        return price.has("file")
                ? new Tariff.Price.Series(
                        SeriesKeys.bind(price),
                        price.optionalNumber("factor").orElse(1),
                        price.optionalNumber("plus").orElse(0))
                : new Tariff.Price.Fixed(price.number("per_kwh"));
    }

    private static LimitsSpec limits(YamlBlock limits) {
        YamlBlock heat = limits.block("transformer_heat");
        return new LimitsSpec(
                voltage(limits.find("voltage", YamlBlock.class)),
                limits.optionalNumber("voltage_rise"),
                limits.optionalNumber("unbalance"),
                limits.number("unbalance_weekly_share"),
                limits.optionalNumber("transformer"),
                limits.optionalNumber("lines"),
                limits.optionalNumber("hot_spot_c"),
                new LimitsSpec.TransformerHeat(
                        heat.number("top_oil_rise_k"),
                        heat.number("hot_spot_gradient_k"),
                        heat.number("loss_ratio"),
                        heat.number("oil_exponent"),
                        heat.number("winding_exponent"),
                        heat.number("k11"),
                        heat.number("k21"),
                        heat.number("k22"),
                        heat.number("oil_time_constant_min"),
                        heat.number("winding_time_constant_min"),
                        heat.optionalNumber("ambient_c")),
                limits.number("existing_tolerance"));
    }

    private static Voltage voltage(@Nullable YamlBlock voltage) {
        if (voltage == null) {
            return new Voltage.Band(0, Double.POSITIVE_INFINITY);
        }
        String standard = voltage.find("standard", String.class);
        requireStandard(voltage, "weekly_", CaseKeys.EN_50160);
        requireStandard(voltage, "range_b_", CaseKeys.ANSI_C84_1);
        Voltage.Band band = band(voltage, "");
        if (standard == null) {
            return band;
        }
        if (standard.equals(CaseKeys.ANSI_C84_1)) {
            Voltage.Band rangeB = band(voltage, "range_b_");
            return new Voltage.AnsiC841(band.minPu(), band.maxPu(), rangeB.minPu(), rangeB.maxPu());
        }
        Voltage.Band weekly = band(voltage, "weekly_");
        return new Voltage.En50160(
                band.minPu(), band.maxPu(), weekly.minPu(), weekly.maxPu(), voltage.number("weekly_share"));
    }

    private static void requireStandard(YamlBlock voltage, String prefix, String standard) {
        for (String key : voltage.entries().keySet()) {
            if (key.startsWith(prefix) && !standard.equals(voltage.find("standard", String.class))) {
                throw voltage.at(key)
                        .badInput(
                                "limits.voltage: '" + key + "' belongs to " + standard + ".",
                                "Add 'standard: " + standard + "', or leave it out.");
            }
        }
    }

    private static Voltage.Band band(YamlBlock voltage, String prefix) {
        String min = prefix + "min_pu";
        String max = prefix + "max_pu";
        if (!voltage.has(min) || !voltage.has(max)) {
            throw voltage.at()
                    .badInput(
                            "limits.voltage: A plain band needs both 'min_pu' and 'max_pu'.",
                            "Give both, or add 'standard: en50160' to change one figure of that standard.");
        }
        if (voltage.number(min) >= voltage.number(max)) {
            throw voltage.at(min)
                    .badInput(
                            "limits.voltage: '" + min + "' is not below '" + max + "'.",
                            "Give a band such as 0.9 to 1.1.");
        }
        return new Voltage.Band(voltage.number(min), voltage.number(max));
    }

    private static HostingSpec hosting(YamlBlock root) {
        YamlBlock hosting = root.block("hosting");
        if (root.find("feeder", YamlBlock.class) == null) {
            throw hosting.at()
                    .badInput("hosting: There is no feeder to host PV.", "Add 'feeder', or set 'hosting' to none.");
        }
        if (hosting.number("resolution_kwp") > hosting.number("max_kwp")) {
            throw hosting.at("resolution_kwp")
                    .badInput("hosting: 'resolution_kwp' is above 'max_kwp'.", "Take a smaller step.");
        }
        HostingSpec.Method method = hosting.get("method", HostingSpec.Method.class);
        HostingSpec.Basis basis = hosting.get("basis", HostingSpec.Basis.class);
        if (method == HostingSpec.Method.BEST_CAP && basis == HostingSpec.Basis.NAMEPLATE) {
            throw hosting.at("basis")
                    .badInput(
                            "hosting: 'best-cap' weighs curtailed energy, which the nameplate case does not have.",
                            "Use 'basis: time-series', or another method.");
        }
        return new HostingSpec(
                method,
                basis,
                hosting.number("resolution_kwp"),
                hosting.number("max_kwp"),
                hosting.whole("draws"),
                hosting.number("curtailment_budget"),
                hosting.get("budget_for", HostingSpec.BudgetFor.class),
                hosting.at());
    }
}
