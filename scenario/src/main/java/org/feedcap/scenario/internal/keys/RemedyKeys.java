package org.feedcap.scenario.internal.keys;

import static org.feedcap.scenario.internal.types.Key.key;
import static org.feedcap.scenario.internal.types.NumberTypes.number;
import static org.feedcap.scenario.internal.types.NumberTypes.share;
import static org.feedcap.scenario.internal.types.ScalarTypes.FLAG;
import static org.feedcap.scenario.internal.types.ScalarTypes.TEXT;
import static org.feedcap.scenario.internal.types.ScalarTypes.choice;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.feedcap.scenario.internal.model.CableType;
import org.feedcap.scenario.internal.model.CaseVariants;
import org.feedcap.scenario.internal.model.FeederSpec;
import org.feedcap.scenario.internal.model.InverterSpec;
import org.feedcap.scenario.internal.model.Location;
import org.feedcap.scenario.internal.model.RemedySpec;
import org.feedcap.scenario.internal.model.Site;
import org.feedcap.scenario.internal.model.SupplyRegion;
import org.feedcap.scenario.internal.types.BlockType;
import org.feedcap.scenario.internal.types.KeyType;
import org.feedcap.scenario.internal.types.ListType;
import org.feedcap.scenario.internal.types.NamesType;
import org.feedcap.scenario.internal.types.NumberTypes;
import org.feedcap.scenario.internal.types.ReadContext;
import org.feedcap.scenario.internal.types.ScalarType;
import org.feedcap.scenario.internal.types.ScalarTypes;
import org.feedcap.scenario.internal.yaml.YamlBlock;
import org.jspecify.annotations.Nullable;

/** The keys of {@code remedies} and {@code costs}, and those that reinforce a feeder. */
public final class RemedyKeys {
    private static final String ALL = "all";
    private static final ScalarType CABLE_TYPE = choice(List.of(CableType.values()), CableType::title);
    private static final ScalarType MONEY = NumberTypes.thousands(0, 1e12, "");
    private static final ScalarType YEARS = number(1, 100, "years");

    static final KeyType TRANSFORMER_KVA = new NamesType(NumberTypes.thousands(1, 1e6, "kVA"), true);

    private static final BlockType CABLE = BlockType.of(
            key("along", new ListType(TEXT), "The lines that the cable follows, in their order.")
                    .required(),
            key("type", CABLE_TYPE, "The cable's type.").orElse(CableType.NAYY_4X150.title()),
            key("replace", FLAG, "Whether it takes the lines' place, or lies beside them.")
                    .orElse("false"));

    static final KeyType CABLES = new ListType(CABLE);

    static final KeyType REMEDIES = new ListType(ScalarTypes.words(Stream.concat(
                    Stream.of(ALL), Arrays.stream(RemedySpec.Kind.values()).map(RemedySpec.Kind::key))
            .toArray(String[]::new)));

    static final BlockType COSTS = BlockType.of(
            key("interest", share(0, 0.5), "The yearly interest on investments.")
                    .orElse("5%"),
            key("cable_type", CABLE_TYPE, "The type of new cable.").orElse(CableType.NAYY_4X150.title()),
            key("cable_per_km", MONEY, "A kilometre of that cable, laid.").orElse("60000"),
            key("cable_years", YEARS, "The life of a cable.").orElse("40"),
            key("transformer", MONEY, "A transformer of up to 630 kVA; a larger one costs more in proportion.")
                    .orElse("10000"),
            key("tap_changer", MONEY, "What a regulated transformer costs more than a plain one.")
                    .orElse("20000"),
            key("tap", MONEY, "Moving one transformer's off-load tap.").orElse("500"),
            key("transformer_years", YEARS, "The life of a transformer, and of a change to its tap.")
                    .orElse("40"),
            key("control_per_year", MONEY, "Sending a flexible cap to one household.")
                    .orElse("50"),
            key("losses_per_kwh", number(0, 1e6, ""), "The price of the grid's losses.")
                    .orElse("0.12"),
            key(
                    "volt_var_preset",
                    choice(InverterSpec.Preset.class),
                    "The settings that volt-var tries; those of the site if left out."));

    private RemedyKeys() {}

    public static List<FeederSpec.TransformerSize> transformerSizes(YamlBlock feeder) {
        YamlBlock sizes = feeder.find("transformer_kva", YamlBlock.class);
        return sizes == null
                ? List.of()
                : sizes.entries().keySet().stream()
                        .map(name -> new FeederSpec.TransformerSize(name, sizes.number(name), sizes.at(name)))
                        .toList();
    }

    /** Defaults are not filled in within a list, so they are here. */
    public static List<FeederSpec.Cable> cables(YamlBlock feeder) {
        return feeder.list("cables", YamlBlock.class).stream()
                .map(written -> {
                    ReadContext context = ReadContext.plain();
                    YamlBlock cable = CABLE.complete(written, "feeder.cables", context);
                    context.problems().throwIfAny();
                    return new FeederSpec.Cable(
                            cable.list("along", String.class),
                            cable.get("type", CableType.class),
                            cable.flag("replace"),
                            cable.at("along"));
                })
                .toList();
    }

    /** Null if the completed case asks for none. */
    public static @Nullable RemedySpec remedies(YamlBlock root, Site site, CaseVariants variants) {
        List<String> asked = root.list("remedies", String.class);
        if (asked.isEmpty()) {
            return null;
        }
        Location at = root.at("remedies");
        if (root.find("feeder", YamlBlock.class) == null) {
            throw at.badInput("remedies: There is no feeder to remedy.", "Add 'feeder', or set 'remedies' to none.");
        }
        if (root.whole("runs") > 1) {
            throw at.badInput(
                    "remedies: A remedy is sized for one set of plants, and 'runs' draws several.",
                    "Set 'runs' to 1. To size one for each of several draws, list seeds under 'compare'.");
        }
        YamlBlock costs = root.block("costs");
        InverterSpec.Preset preset = costs.find("volt_var_preset", InverterSpec.Preset.class);
        return new RemedySpec(
                Arrays.stream(RemedySpec.Kind.values())
                        .filter(kind -> asked.contains(ALL) || asked.contains(kind.key()))
                        .toList(),
                new RemedySpec.Costs(
                        costs.number("interest"),
                        costs.get("cable_type", CableType.class),
                        costs.number("cable_per_km"),
                        costs.number("cable_years"),
                        costs.number("transformer"),
                        costs.number("tap_changer"),
                        costs.number("tap"),
                        costs.number("transformer_years"),
                        costs.number("control_per_year"),
                        costs.number("losses_per_kwh"),
                        preset == null ? SupplyRegion.of(site).voltVarPreset() : preset),
                statedCosts(costs),
                variants,
                at);
    }

    private static Set<String> statedCosts(YamlBlock costs) {
        YamlBlock defaults = COSTS.complete(YamlBlock.empty(costs.at()), "costs", ReadContext.plain());
        return costs.entries().keySet().stream()
                .filter(key -> !Objects.equals(costs.peek(key), defaults.peek(key)))
                .collect(Collectors.toUnmodifiableSet());
    }
}
