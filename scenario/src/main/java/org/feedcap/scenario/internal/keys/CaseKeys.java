package org.feedcap.scenario.internal.keys;

import static org.feedcap.scenario.internal.types.Key.OWN_DEFAULTS;
import static org.feedcap.scenario.internal.types.Key.key;
import static org.feedcap.scenario.internal.types.Key.says;
import static org.feedcap.scenario.internal.types.NumberTypes.number;
import static org.feedcap.scenario.internal.types.NumberTypes.share;
import static org.feedcap.scenario.internal.types.NumberTypes.whole;
import static org.feedcap.scenario.internal.types.ScalarTypes.FLAG;
import static org.feedcap.scenario.internal.types.ScalarTypes.TEXT;
import static org.feedcap.scenario.internal.types.ScalarTypes.choice;

import java.util.List;
import java.util.function.Function;
import org.feedcap.scenario.internal.model.Coordination;
import org.feedcap.scenario.internal.model.FeederSpec;
import org.feedcap.scenario.internal.model.HostingSpec;
import org.feedcap.scenario.internal.model.Scenario;
import org.feedcap.scenario.internal.model.SeriesFile.Unit;
import org.feedcap.scenario.internal.model.Tariff;
import org.feedcap.scenario.internal.model.WeatherFile;
import org.feedcap.scenario.internal.types.BlockType;
import org.feedcap.scenario.internal.types.FilePatterns;
import org.feedcap.scenario.internal.types.JsonSchemas;
import org.feedcap.scenario.internal.types.Key;
import org.feedcap.scenario.internal.types.ListType;
import org.feedcap.scenario.internal.types.NamesType;
import org.feedcap.scenario.internal.types.NumberTypes;
import org.feedcap.scenario.internal.types.ScalarType;
import org.feedcap.scenario.internal.types.ScalarType.Parsed;
import org.feedcap.scenario.internal.types.ScalarTypes;
import org.feedcap.scenario.internal.types.TimeTypes;
import org.feedcap.scenario.internal.types.ValueError;
import org.feedcap.scenario.internal.yaml.CaseLimits;
import org.feedcap.scenario.internal.yaml.YamlBlock;
import org.jspecify.annotations.Nullable;

/**
 * The table of a case's keys; {@link HouseholdKeys} continues it. Checks, defaults, suggestions, the paths of
 * {@code --set} and {@code compare}, and the JSON Schema all follow from it.
 */
public final class CaseKeys {
    public static final String EN_50160 = "en50160";
    public static final String ANSI_C84_1 = "ansi-c84.1";

    public static final String FOLDER = "folder";

    private static final long FORMAT = 1;
    private static final ScalarType PU = number(0.5, 1.5, "pu");

    private static final BlockType SITE = BlockType.of(
            key("latitude", NumberTypes.coordinate(90, "n", "s"), "Degrees north, such as 48.4.")
                    .required(),
            key("longitude", NumberTypes.coordinate(180, "e", "w"), "Degrees east, such as 10.5.")
                    .required(),
            key("timezone", TimeTypes.ZONE, "A name such as Europe/Berlin, or a fixed offset such as \"+01:00\".")
                    .required(),
            key("placeholder", FLAG, "Marks a site that is not the real one; every result then warns of it.")
                    .orElse("false"));

    private static final BlockType PERIOD = BlockType.of(
            key("start", TimeTypes.DATE, "The first day, from local midnight.").orElse("2023-01-01"),
            key("days", whole(1, CaseLimits.DAYS, "days"), "The number of days.")
                    .orElse("365"),
            key("step", TimeTypes.STEP, "From 1s to 1h, and a whole part of an hour.")
                    .orElse("1min"));

    private static final BlockType SOURCE = BlockType.of(
                    key("pu", PU, "A constant voltage.").required(),
                    key("min", PU, "The lowest voltage, at which undervoltage is checked.")
                            .required(),
                    key("max", PU, "The highest voltage, at which overvoltage is checked.")
                            .required())
            .and(SeriesKeys.in(Unit.PU))
            .shorthand("pu")
            .oneOf("pu", "min max", SeriesKeys.WAY)
            .outdating(SeriesKeys::outdated);

    private static final BlockType FEEDER = BlockType.of(
                    key("file", FilePatterns.FILE, "The OpenDSS master script, or a pandapower JSON file.")
                            .required(),
                    key(
                            "customers",
                            ScalarTypes.words("load", "bus"),
                            "Whether each Load is a household, as by default, or all Loads at one bus are one."),
                    key("nominal_v", number(50, 1e5, "V"), "The customers' nominal voltage, phase to neutral."),
                    key("frequency_hz", number(10, 400, "Hz"), "The frequency, where the script does not show it."),
                    key("source_pu", SOURCE, "Replaces the pu of every Vsource.")
                            .orNone(),
                    key("load_model", choice(FeederSpec.LoadModel.class), "Whether loads keep the script's models.")
                            .orElse("constant-power"),
                    key("generation", FLAG, "Whether the script's PVSystems, Generators and Storage stay.")
                            .orElse("on"),
                    key("tap", TapKeys.TAP, "An off-load tap.").orNone(),
                    key("tap_changer", TapKeys.TAP_CHANGER, "An on-load tap changer; true for a usual one.")
                            .orNone(),
                    key("transformer_kva", RemedyKeys.TRANSFORMER_KVA, "Other ratings for transformers, by name.")
                            .orNone(),
                    key("cables", RemedyKeys.CABLES, "New cables, beside the script's lines or in their place.")
                            .orNone(),
                    key("ratings_a", new NamesType(number(0.1, 1e5, "A"), true), "Rated currents by line code."),
                    key(
                                    "unrated_lines",
                                    choice(FeederSpec.UnratedLines.class),
                                    "Whether lines without a rating get one from their resistance.")
                            .orElse("ignore"),
                    key("unsupplied", choice(FeederSpec.Unsupplied.class), "What becomes of customers without voltage.")
                            .orElse("error"))
            .shorthand("file");

    private static final BlockType WEATHER = BlockType.of(
                    key("file", FilePatterns.FILE, "The weather file.").required(),
                    key("downscale", FLAG, "Adds seeded clouds to weather that is coarser than the step.")
                            .orElse("true"),
                    key("ghi_column", TEXT, "In plain CSV, the column of global horizontal irradiance."),
                    key("dni_column", TEXT, "In plain CSV, the column of direct normal irradiance."),
                    key("dhi_column", TEXT, "In plain CSV, the column of diffuse horizontal irradiance."),
                    key("temperature_column", TEXT, "In plain CSV, the column of air temperature."),
                    key(
                            "unit",
                            choice(List.of(WeatherFile.Unit.values()), WeatherFile.Unit::symbol),
                            "The unit of irradiance."),
                    key(
                            "yield_kwh_per_kwp",
                            number(200, 2500, "kWh/kWp"),
                            "Makes generated weather as sunny as this yearly yield of a 30° roof that faces"
                                    + " the equator."))
            .and(SeriesKeys.TIMING)
            .shorthand("file")
            .oneOf(
                    SeriesKeys.WAY + " downscale ghi_column dni_column dhi_column temperature_column",
                    "yield_kwh_per_kwp")
            .outdating((earlier, later) -> SeriesKeys.outdated(
                    earlier, later, "ghi_column", "dni_column", "dhi_column", "temperature_column"));

    private static final BlockType COORDINATION = BlockType.of(
                    key("mode", choice(Coordination.Mode.class), "Whether batteries act alone or together.")
                            .orElse("individual"),
                    key("bus", TEXT, "The bus of a central battery."))
            .shorthand("mode");

    private static final List<Key> PRICE_SERIES = SeriesKeys.in(Unit.PER_KWH, Unit.CENTS_PER_KWH, Unit.PER_MWH);

    private static final BlockType PRICE = BlockType.of(
                    key("per_kwh", number(-1e6, 1e6, ""), "A constant price.").required())
            .and(PRICE_SERIES)
            .and(List.of(
                    key("factor", number(-100, 100, ""), "Multiplies the series, as a tax does."),
                    key("plus", number(-1e6, 1e6, ""), "Is added to each kWh after the factor, in the currency.")))
            .shorthand("per_kwh")
            .oneOf("per_kwh", SeriesKeys.WAY + " factor plus")
            .outdating(SeriesKeys::outdated);

    private static final BlockType TARIFF = BlockType.of(
            key("buy", PRICE, "The price of a kWh from the grid, or a series.").orElse("0.28"),
            key("sell", PRICE, "The price of a kWh fed in, or a series.").orElse("0.12"),
            key(
                            "unpaid_when_negative",
                            BlockType.of().and(PRICE_SERIES).shorthand("file").outdating(SeriesKeys::outdated),
                            "A series of market prices; while they are negative, export earns nothing.")
                    .orNone(),
            key("peak_per_kw", number(0, 1e6, ""), "The charge on each kW of peak export.")
                    .orElse("0"),
            key("peak_period", choice(Tariff.PeakPeriod.class), "The time of which each peak is charged.")
                    .orElse("period"));

    private static final BlockType VOLTAGE = BlockType.of(
                    key("standard", ScalarTypes.words(EN_50160, ANSI_C84_1), "Left out for a plain band."),
                    key("min_pu", PU, "No 10-minute value may be lower.").orElse(byStandard("0.85", "0.95")),
                    key("max_pu", PU, "No 10-minute value may be higher.").orElse(byStandard("1.1", "1.05")),
                    key("weekly_min_pu", PU, "EN 50160: the weekly band's lower edge.")
                            .orElse(byStandard("0.9", null)),
                    key("weekly_max_pu", PU, "EN 50160: the weekly band's upper edge.")
                            .orElse(byStandard("1.1", null)),
                    key("weekly_share", share(0, 1), "EN 50160: the share of a week's values in that band.")
                            .orElse(byStandard("95%", null)),
                    key("range_b_min_pu", PU, "ANSI C84.1: range B's lower edge.")
                            .orElse(byStandard(null, "0.9167")),
                    key("range_b_max_pu", PU, "ANSI C84.1: range B's upper edge.")
                            .orElse(byStandard(null, "1.0583")))
            .shorthand("standard")
            .outdating(CaseKeys::outdatedByNewRule);

    private static final BlockType TRANSFORMER_HEAT = BlockType.of(
            key("top_oil_rise_k", number(1, 150, "K"), "Top oil over ambient at rated load.")
                    .orElse("55"),
            key("hot_spot_gradient_k", number(1, 100, "K"), "Hot spot over top oil at rated load.")
                    .orElse("23"),
            key("loss_ratio", number(0.1, 100, ""), "Load losses at rated current over no-load losses.")
                    .orElse("5"),
            key("oil_exponent", number(0.1, 3, ""), "The oil exponent x.").orElse("0.8"),
            key("winding_exponent", number(0.1, 3, ""), "The winding exponent y.")
                    .orElse("1.6"),
            key("k11", number(0.1, 10, ""), "The thermal constant k11.").orElse("1"),
            key("k21", number(0.1, 10, ""), "The thermal constant k21.").orElse("1"),
            key("k22", number(0.1, 10, ""), "The thermal constant k22.").orElse("2"),
            key("oil_time_constant_min", number(1, 1e4, "min"), "The oil's time constant.")
                    .orElse("180"),
            key("winding_time_constant_min", number(0.1, 1e3, "min"), "The winding's time constant.")
                    .orElse("4"),
            key("ambient_c", number(-60, 70, "°C"), "A constant ambient temperature; the weather's if left out."));

    private static final BlockType LIMITS = BlockType.of(
            key("voltage", VOLTAGE, "A standard, or a plain band.").orNone().orElse(EN_50160),
            key("voltage_rise", share(0.001, 0.5), "The rise in voltage that generation may cause.")
                    .orNone()
                    .orElse("none"),
            key("unbalance", share(0.001, 0.5), "Negative over positive sequence voltage.")
                    .orNone()
                    .orElse("none"),
            key("unbalance_weekly_share", share(0, 1), "The share of a week's values that must keep it.")
                    .orElse("95%"),
            key("transformer", share(0.01, 5), "Current over rated current.")
                    .orNone()
                    .orElse("100%"),
            key("lines", share(0.01, 5), "Current over rated current.").orNone().orElse("100%"),
            key("hot_spot_c", number(40, 250, "°C"), "The transformer winding's temperature.")
                    .orNone()
                    .orElse("none"),
            key("transformer_heat", TRANSFORMER_HEAT, "The thermal model of IEC 60076-7.")
                    .orElse(OWN_DEFAULTS),
            key("existing_tolerance", share(0, 0.2), "By how much PV may worsen a violation that demand causes.")
                    .orElse("0.5%"));

    private static final BlockType HOSTING = BlockType.of(
                    key("method", choice(HostingSpec.Method.class), "What to search for.")
                            .orElse("uniform"),
                    key("basis", choice(HostingSpec.Basis.class), "The whole period, or one moment at full output.")
                            .orElse("time-series"),
                    key("resolution_kwp", number(0.001, 1e4, "kWp"), "The search's step, per household.")
                            .orElse("0.1"),
                    key("max_kwp", number(0.001, 1e6, "kWp"), "Where the search ends, per household.")
                            .orElse("50"),
                    key("draws", whole(1, CaseLimits.DRAWS, "draws"), "adoption: the number of random orders.")
                            .orElse("100"),
                    key(
                                    "curtailment_budget",
                                    share(0, 0.9),
                                    "best-cap, and uniform under a flexible limit: the share of PV energy that may be curtailed.")
                            .orElse("3%"),
                    key("budget_for", choice(HostingSpec.BudgetFor.class), "Whose energy the curtailment budget is of.")
                            .orElse("household"))
            .shorthand("method");

    public static final BlockType CASE = BlockType.of(
            key("format", format(), "The version of the case file: 'format: 1'.")
                    .required(),
            key("name", TEXT, "The title of the results; the file's name if left out."),
            key(FOLDER, TEXT, "Where the case's paths start, from the case file's own folder."),
            key("site", SITE, "Where the households stand: {latitude: 48.4, longitude: 10.5, timezone: Europe/Berlin}.")
                    .required(),
            key("period", PERIOD, "The simulated time.").orElse(OWN_DEFAULTS),
            key("seed", whole(Long.MIN_VALUE, Long.MAX_VALUE, ""), "Fixes all that is random.")
                    .orElse("1"),
            key("feeder", FEEDER, "The OpenDSS model; left out for an energy-only study.")
                    .orNone(),
            key("weather", WEATHER, "A weather file, or how sunny generated weather is.")
                    .orNone(),
            key("households", new ListType(HouseholdKeys.ENTRY), "A list of entries, such as '- pv: {kwp: 8}'.")
                    .required(),
            key("coordination", COORDINATION, "Whether batteries act alone or together.")
                    .orElse(OWN_DEFAULTS),
            key("tariff", TARIFF, "What households pay and earn.").orElse(OWN_DEFAULTS),
            key("limits", LIMITS, "What the feeder is checked against.").orElse(OWN_DEFAULTS),
            key("hosting", HOSTING, "The search for hosting capacity.").orNone(),
            key("remedies", RemedyKeys.REMEDIES, "What to try where a limit is broken: all, or a list.")
                    .orNone(),
            key("costs", RemedyKeys.COSTS, "What the remedies cost.")
                    .orElse(OWN_DEFAULTS)
                    .when(block -> block.has("remedies")),
            key("runs", whole(1, CaseLimits.RUNS, "runs"), "Repeats with new random ownership.")
                    .orElse("1"),
            key("engine", choice(Scenario.Engine.class), "The power flow.").orElse("auto"),
            key("controllers", choice(Scenario.Controllers.class), "How strategies are stepped.")
                    .orElse("in-process"));

    private CaseKeys() {}

    /** A standard or a whole band starts afresh, while a single figure amends what is there. */
    private static List<String> outdatedByNewRule(YamlBlock earlier, YamlBlock later) {
        boolean whole = later.has("standard") || (later.has("min_pu") && later.has("max_pu"));
        return whole ? List.copyOf(earlier.entries().keySet()) : List.of();
    }

    private static Function<YamlBlock, @Nullable String> byStandard(@Nullable String en50160, @Nullable String ansi) {
        return block -> {
            if (says("standard", EN_50160).test(block)) {
                return en50160;
            }
            return says("standard", ANSI_C84_1).test(block) ? ansi : null;
        };
    }

    private static ScalarType format() {
        return new ScalarType(
                "1",
                (typed, context) -> {
                    if (!typed.matches(FORMAT + "([.,]0+)?")) {
                        throw new ValueError(
                                typed,
                                "is not a format that this FeedCap reads",
                                "Write 'format: 1', or use a newer FeedCap.");
                    }
                    return new Parsed(String.valueOf(FORMAT), FORMAT);
                },
                () -> JsonSchemas.typed("integer").put("const", FORMAT));
    }
}
