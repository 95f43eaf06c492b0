package org.feedcap.scenario.internal.keys;

import static org.feedcap.scenario.internal.types.Key.OWN_DEFAULTS;
import static org.feedcap.scenario.internal.types.Key.key;
import static org.feedcap.scenario.internal.types.NumberTypes.number;
import static org.feedcap.scenario.internal.types.NumberTypes.share;
import static org.feedcap.scenario.internal.types.ScalarTypes.FLAG;
import static org.feedcap.scenario.internal.types.ScalarTypes.choice;

import java.util.List;
import java.util.function.Predicate;
import org.feedcap.controllers.internal.household.HouseholdParameters;
import org.feedcap.controllers.internal.settings.Parameter;
import org.feedcap.scenario.internal.model.DemandSpec;
import org.feedcap.scenario.internal.model.FeedInCap;
import org.feedcap.scenario.internal.model.InverterSpec;
import org.feedcap.scenario.internal.model.PvSpec;
import org.feedcap.scenario.internal.model.SeriesFile.Unit;
import org.feedcap.scenario.internal.types.BlockType;
import org.feedcap.scenario.internal.types.CurveType;
import org.feedcap.scenario.internal.types.FilePatterns;
import org.feedcap.scenario.internal.types.Key;
import org.feedcap.scenario.internal.types.ListType;
import org.feedcap.scenario.internal.types.NamesType;
import org.feedcap.scenario.internal.types.NumberTypes;
import org.feedcap.scenario.internal.types.ScalarTypes;
import org.feedcap.scenario.internal.types.TimeTypes;
import org.feedcap.scenario.internal.yaml.CaseLimits;
import org.feedcap.scenario.internal.yaml.KeyText;
import org.feedcap.scenario.internal.yaml.YamlBlock;

/** The table of the keys in an entry of {@code households}; {@link StrategyKeys} continues it. */
public final class HouseholdKeys {
    public static final List<String> PV_SIZES = List.of("kwp", "kwp_per_mwh", "yield_to_demand");
    public static final List<String> BATTERY_SIZES = List.of("kwh", "kwh_per_kwp", "kwh_per_mwh");

    private static final double LARGEST = 1e6;
    private static final Predicate<YamlBlock> IS_DC = Key.says("coupling", "dc");

    private static final BlockType DEMAND = BlockType.of(
                    key("annual_kwh", NumberTypes.thousands(0, 1e9, "kWh"), "The yearly demand; it rescales a series.")
                            .orElse("4000")
                            .when(block -> !block.has("file")),
                    key("type", choice(DemandSpec.Type.class), "The kind of generated demand.")
                            .orElse("standard"),
                    key("power_factor", number(0.1, 1, ""), "Inductive.").orElse("0.95"),
                    key("from", ScalarTypes.words("feeder"), "Takes the script's own kW, power factor and load shape."))
            .and(SeriesKeys.in(Unit.W, Unit.KW, Unit.WH, Unit.KWH, Unit.WH_TOTAL, Unit.KWH_TOTAL))
            .and(List.of(SeriesKeys.DEAL))
            .oneOf("type", SeriesKeys.WAY + " deal", "from")
            .oneOf("annual_kwh power_factor", "from")
            .outdating((earlier, later) -> SeriesKeys.outdated(earlier, later, "annual_kwh", "deal"));

    public static final BlockType ROOF = BlockType.of(
            key("share", share(0.001, 1), "The face's share of the kWp; faces without one divide the rest."),
            of("tilt", HouseholdParameters.TILT),
            key("azimuth", ScalarTypes.azimuth(), "Degrees clockwise from north: 180 is south.")
                    .orElse(ScalarTypes.EQUATOR));

    private static final BlockType PV = BlockType.of(
                    key("kwp", number(0, LARGEST, "kWp"), "The modules' peak power."),
                    key("kwp_per_mwh", number(0, 1000, "kWp/MWh"), "The size per MWh of yearly demand."),
                    key("yield_to_demand", share(0, 10), "The size at which the yearly yield is this share of demand."),
                    key(
                            "existing_kwp",
                            number(0, LARGEST, "kWp"),
                            "The part of the plant that is already there; searches add to it."),
                    ROOF.key("tilt"),
                    ROOF.key("azimuth"),
                    key("roofs", new ListType(ROOF), "Several roof faces, in place of one tilt and azimuth."),
                    key("share", share(0, 1), "The share of these households that own the plant.")
                            .orElse("100%"),
                    key("kva_per_kwp", number(0.1, 5, "kVA/kWp"), "The inverter's rating per kWp.")
                            .orElse("1"),
                    key("kva", number(0, LARGEST, "kVA"), "The inverter's rating."),
                    key(
                                    "phase",
                                    choice(List.of(PvSpec.Phase.values()), phase -> KeyText.of(phase)
                                            .replaceFirst("^l", "")),
                                    "Where PV and battery of a three-phase household connect.")
                            .orElse("all"),
                    key(
                                    "curtail_below_price",
                                    number(-LARGEST, LARGEST, "per kWh"),
                                    "Nothing is exported while the sell price is below this.")
                            .orNone(),
                    key("existing", FLAG, "Keeps the size, cap and inverter through compare, --set and searches.")
                            .orElse("false"))
            .and(SeriesKeys.in(
                    Unit.W, Unit.KW, Unit.WH, Unit.KWH, Unit.WH_TOTAL, Unit.KWH_TOTAL, Unit.W_PER_KWP, Unit.KW_PER_KWP))
            .and(List.of(
                    SeriesKeys.DEAL,
                    key("series_kwp", number(0.001, LARGEST, "kWp"), "The size of the plant that was measured."),
                    key("downscale", FLAG, "Adds seeded clouds to a series that is coarser than the step.")
                            .orElse("false")))
            .oneOf(PV_SIZES.toArray(String[]::new))
            .oneOf("kva_per_kwp", "kva")
            .oneOf("tilt azimuth", "roofs")
            .oneOf("", SeriesKeys.WAY + " deal series_kwp downscale")
            .outdating((earlier, later) -> SeriesKeys.outdated(earlier, later, "deal", "series_kwp", "downscale"));

    private static final BlockType BATTERY = BlockType.of(
                    key("kwh", number(0, LARGEST, "kWh"), "The usable energy."),
                    key("kwh_per_kwp", number(0, 100, "kWh/kWp"), "The usable energy per kWp of PV."),
                    key("kwh_per_mwh", number(0, 1000, "kWh/MWh"), "The usable energy per MWh of yearly demand."),
                    key("kw_per_kwh", number(0, 100, "kW/kWh"), "The power limit per usable kWh.")
                            .orElse("0.5"),
                    key("kw", number(0, LARGEST, "kW"), "The power limit, both ways."),
                    byCoupling(HouseholdParameters.CHARGE_EFFICIENCY, HouseholdParameters.DC_CHARGE_EFFICIENCY),
                    byCoupling(HouseholdParameters.DISCHARGE_EFFICIENCY, HouseholdParameters.DC_DISCHARGE_EFFICIENCY),
                    of("initial_soc", HouseholdParameters.INITIAL_SOC),
                    key("coupling", ScalarTypes.words("ac", "dc"), "With dc, PV and battery share an inverter.")
                            .orElse("ac"),
                    of("converter_efficiency_10", HouseholdParameters.CONVERTER_EFFICIENCY_10)
                            .when(IS_DC),
                    of("converter_efficiency_100", HouseholdParameters.CONVERTER_EFFICIENCY_100)
                            .when(IS_DC),
                    of("inverter_efficiency_10", HouseholdParameters.INVERTER_EFFICIENCY_10)
                            .when(IS_DC),
                    of("inverter_efficiency_100", HouseholdParameters.INVERTER_EFFICIENCY_100)
                            .when(IS_DC),
                    key("standby_w", number(0, LARGEST, "W"), HouseholdParameters.STANDBY_W.description()),
                    key(
                                    "efficiency_10",
                                    ScalarTypes.of(HouseholdParameters.EFFICIENCY_10),
                                    HouseholdParameters.EFFICIENCY_10.description())
                            .orNone(),
                    key("grid_charge", FLAG, HouseholdParameters.GRID_CHARGE.description())
                            .orElse("false"),
                    key("grid_charge_kw", number(0, LARGEST, "kW"), "The most that the battery takes from the grid.")
                            .orNone(),
                    key("grid_export", FLAG, "The battery may export within the cap, if its strategy trades.")
                            .orElse("false"),
                    key("wear_per_kwh", number(0, LARGEST, "per kWh"), HouseholdParameters.WEAR_PER_KWH.description())
                            .orElse("0"),
                    key("share", share(0, 1), "The share of these households that own the battery.")
                            .orElse("100%"),
                    key(
                            "share_with_pv",
                            share(0, 1),
                            "The share of their PV owners that do; they come first if left out."))
            .oneOf(BATTERY_SIZES.toArray(String[]::new))
            .oneOf("kw_per_kwh", "kw");

    private static final BlockType INVERTER = BlockType.of(
                    key("preset", choice(InverterSpec.Preset.class), "The settings of a grid code."),
                    key(
                            "volt_var",
                            new CurveType(number(0.5, 1.5, "pu"), share(-1, 1)),
                            "Points [voltage in pu, kvar per rated kVA], injection positive."),
                    key(
                            "volt_watt",
                            new CurveType(number(0.5, 1.5, "pu"), share(0, 1)),
                            "Points [voltage in pu, highest kW per rated kVA]."),
                    key(
                            "cos_phi",
                            new CurveType(share(0, 1), number(0.1, 1, "")),
                            "Points [kW per rated kVA, absorbing power factor]."))
            .shorthand("preset")
            .oneOf("preset", "volt_var volt_watt cos_phi")
            .oneOf("volt_var", "cos_phi");

    private static final BlockType CAP = BlockType.of(
                    key("fixed", ScalarTypes.CAP, "A share of the kWp, or a power.")
                            .required(),
                    key(
                                    "flexible",
                                    choice(FeedInCap.Flexible.Mode.class),
                                    "A limit that follows the state of the feeder.")
                            .required(),
                    key(
                                    "allocation",
                                    choice(FeedInCap.Flexible.Allocation.class),
                                    "How the feeder's room is shared out.")
                            .orElse("by-size"),
                    key("every", TimeTypes.STEP, "How long each flexible limit holds; one step for on-demand.")
                            .orElse("5min")
                            .when(Key.says("flexible", "envelope")),
                    key(
                                    "floor",
                                    ScalarTypes.CAP,
                                    "The least that a flexible limit allows: a share of the kWp, or a power.")
                            .orElse("0 kW"))
            .and(SeriesKeys.in(Unit.W, Unit.KW, Unit.SHARE, Unit.PERCENT))
            .shorthand("fixed")
            .oneOf("fixed", "flexible allocation every floor", SeriesKeys.WAY)
            .outdating(SeriesKeys::outdated);

    public static final BlockType ENTRY = BlockType.of(
                    key(
                            "match",
                            new ListType(ScalarTypes.TEXT),
                            "The loads that this entry is for; * and ? are wildcards."),
                    key(
                            "count",
                            NumberTypes.whole(1, CaseLimits.HOUSEHOLDS, "households"),
                            "With no feeder: adds so many households."),
                    key(
                                    "table",
                                    FilePatterns.FILE,
                                    "A customer table, CSV or xlsx: each row applies as an entry would.")
                            .required(),
                    key(
                            "columns",
                            new NamesType(ScalarTypes.TEXT, false),
                            "What the table's titles stand for, where they are not our own."),
                    key(
                                    "customer",
                                    ScalarTypes.TEXT,
                                    "Loads with the same customer are one household; none is for a street lamp.")
                            .orNone(),
                    key("demand", DEMAND, "Generated, from a file, or from the feeder's script.")
                            .orElse(OWN_DEFAULTS),
                    key("pv", PV, "The PV plant.").orNone(),
                    key("battery", BATTERY, "The battery.").orNone(),
                    key("strategy", StrategyKeys.STRATEGY, "What controls the battery.")
                            .orElse(OWN_DEFAULTS),
                    key(
                                    "feed_in_cap",
                                    CAP,
                                    "The highest net export: a share of the kWp, a power, a series, or flexible.")
                            .orNone()
                            .orElse("none"),
                    key("inverter", INVERTER, "Voltage support: a preset or curves.")
                            .orNone()
                            .orElse("none"))
            .oneOf("match count", "table columns");

    private HouseholdKeys() {}

    private static Key byCoupling(Parameter parameter, double dcDefault) {
        return of(parameter.name(), parameter)
                .orElse(block -> KeyText.number(IS_DC.test(block) ? dcDefault : parameter.defaultValue()));
    }

    private static Key of(String name, Parameter parameter) {
        return key(name, ScalarTypes.of(parameter), parameter.description())
                .orElse(KeyText.number(parameter.defaultValue()));
    }
}
