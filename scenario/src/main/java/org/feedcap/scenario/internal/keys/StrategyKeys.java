package org.feedcap.scenario.internal.keys;

import static org.feedcap.scenario.internal.types.Key.key;
import static org.feedcap.scenario.internal.types.NumberTypes.share;
import static org.feedcap.scenario.internal.types.ScalarTypes.TEXT;

import java.io.File;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.feedcap.controllers.internal.forecast.ForecastUse;
import org.feedcap.controllers.internal.household.StrategyType;
import org.feedcap.controllers.internal.settings.Parameter;
import org.feedcap.controllers.internal.strategies.Strategies;
import org.feedcap.input.internal.Suggestions;
import org.feedcap.scenario.internal.model.ForecastSpec;
import org.feedcap.scenario.internal.model.SeriesFile.Unit;
import org.feedcap.scenario.internal.model.StrategySpec;
import org.feedcap.scenario.internal.types.BlockType;
import org.feedcap.scenario.internal.types.FilePatterns;
import org.feedcap.scenario.internal.types.JsonSchemas;
import org.feedcap.scenario.internal.types.Key;
import org.feedcap.scenario.internal.types.ListType;
import org.feedcap.scenario.internal.types.NamesType;
import org.feedcap.scenario.internal.types.ReadContext;
import org.feedcap.scenario.internal.types.ScalarType;
import org.feedcap.scenario.internal.types.ScalarTypes;
import org.feedcap.scenario.internal.types.TimeTypes;
import org.feedcap.scenario.internal.types.ValueError;
import org.feedcap.scenario.internal.yaml.KeyText;
import org.feedcap.scenario.internal.yaml.YamlBlock;
import org.feedcap.scenario.internal.yaml.YamlNode;
import org.feedcap.scenario.internal.yaml.YamlNode.Scalar;
import org.jspecify.annotations.Nullable;

/** The keys of {@code strategy}. Names and parameters come from the register of strategies. */
public final class StrategyKeys {
    private static final String DEFAULT = "self-consumption";
    private static final List<String> IMPORTED = List.of("fmu", "variables", "parameters", "step", "timeout", "python");
    private static final List<String> FORECASTS = List.of("pv_forecast", "load_forecast", "price_forecast");
    private static final List<String> POWER_KINDS = List.of("perfect", "persistence", "noisy");
    private static final List<String> PRICE_KINDS = List.of("perfect", "persistence", "noisy", "day-ahead");
    private static final int DAY_S = 86_400;
    private static final List<String> FMU_VARIABLES = List.of(
            "pv_kw",
            "load_kw",
            "load_kvar",
            "voltage_pu",
            "buy_price",
            "sell_price",
            "grid_kw",
            "grid_kvar",
            "battery_kw",
            "curtailed_kw",
            "soc_kwh",
            "loss_kw",
            "pv_kwp",
            "inverter_kw",
            "battery_kwh",
            "battery_kw_max",
            "charge_efficiency",
            "discharge_efficiency",
            "initial_soc",
            "latitude",
            "longitude",
            "tilt",
            "azimuth",
            "start_epoch_s",
            "utc_offset_h",
            "feed_in_cap");

    private static final BlockType VARIABLE = BlockType.of(
                    key("name", TEXT, "The variable's name in the FMU."),
                    key("unit", TEXT, "Its unit there, such as W."),
                    key("sign", sign(), "-1 if the FMU counts the other way round.")
                            .orElse("1"))
            .shorthand("name");

    static final BlockType STRATEGY = strategyBlock();

    private StrategyKeys() {}

    /** Asks the register each time, since a program may have added to it. */
    private static ScalarType strategyName() {
        ScalarType builtIn = ScalarTypes.choice(Strategies.withOptimum(), StrategyType::name);
        return new ScalarType(
                builtIn.expected(),
                (typed, context) -> ScalarTypes.choice(Strategies.available(), StrategyType::name)
                        .parser()
                        .parse(typed, context),
                builtIn::schema);
    }

    private static BlockType strategyBlock() {
        List<Key> builtIn = new ArrayList<>();
        builtIn.add(key("name", strategyName(), "See 'feedcap strategies'.").orElse(DEFAULT));
        // A parameter stays text until its strategy is known, since two may share its name but not its range.
        Strategies.all().stream()
                .flatMap(strategy -> strategy.parameters().stream())
                .forEach(parameter -> builtIn.add(key(parameter.name(), TEXT, parameter.description())));
        builtIn.addAll(List.of(
                key(
                        "pv_forecast",
                        forecast(POWER_KINDS, Unit.W, Unit.KW, Unit.WH, Unit.KWH, Unit.W_PER_KWP, Unit.KW_PER_KWP),
                        "What the strategy is told of future PV."),
                key(
                        "load_forecast",
                        forecast(POWER_KINDS, Unit.W, Unit.KW, Unit.WH, Unit.KWH),
                        "What it is told of future demand."),
                key(
                        "price_forecast",
                        forecast(PRICE_KINDS, Unit.PER_KWH, Unit.CENTS_PER_KWH, Unit.PER_MWH),
                        "What it is told of future prices."),
                key("holidays", new ListType(TimeTypes.DATE), "The days that a load forecast learns apart.")));
        BlockType variables = BlockType.of()
                .and(FMU_VARIABLES.stream()
                        .map(name -> key(name, VARIABLE, "What the FMU has for " + name + "."))
                        .toList());
        return BlockType.of()
                .and(builtIn)
                .and(List.of(
                        key("fmu", FilePatterns.FILE, "An FMU that stands for the whole household.")
                                .required(),
                        key("variables", variables, "The FMU's variables, where they differ from FeedCap's."),
                        key("parameters", new NamesType(TEXT, false), "Start values, by the FMU's own names."),
                        key(
                                "step",
                                TimeTypes.seconds(0.001, DAY_S),
                                "The FMU's own step. Default: the one that it declares."),
                        key("timeout", TimeTypes.seconds(1, DAY_S), "How long one call to the FMU may take.")
                                .orElse("60s"),
                        key("python", python(), "The Python for an FMU written in it. Default: the one on the path.")))
                .shorthand("name")
                .oneOf(
                        String.join(
                                " ",
                                builtIn.stream()
                                        .map(Key::name)
                                        .filter(name -> !FORECASTS.contains(name))
                                        .toList()),
                        String.join(" ", IMPORTED))
                .outdating(StrategyKeys::outdated);
    }

    private static BlockType forecast(List<String> kinds, Unit... units) {
        return BlockType.of(
                        key(
                                        "kind",
                                        ScalarTypes.words(kinds.toArray(String[]::new)),
                                        "One of " + String.join(", ", kinds) + ".")
                                .required(),
                        key("error_now", share(0, 1), "noisy: the relative error now.")
                                .orElse(KeyText.percent(ForecastUse.NOISY_ERROR_NOW))
                                .when(Key.says("kind", "noisy")),
                        key("error_at_horizon", share(0, 1), "noisy: the relative error at the horizon.")
                                .orElse(KeyText.percent(ForecastUse.NOISY_ERROR_AT_HORIZON))
                                .when(Key.says("kind", "noisy")))
                .and(SeriesKeys.in(units))
                .and(List.of(key("issue_column", TEXT, "The column with the time at which a forecast was issued.")))
                .shorthand("kind")
                .oneOf("kind error_now error_at_horizon", SeriesKeys.WAY + " issue_column")
                .outdating((earlier, later) -> SeriesKeys.outdated(earlier, later, "issue_column"));
    }

    /** A path counts from the case's folder, and a bare name that is not there is a command. No link is followed. */
    private static ScalarType python() {
        return new ScalarType(
                "a Python interpreter, or a virtual environment",
                (typed, context) -> {
                    File inCase = new File(context.folder().toAbsolutePath().toFile(), typed);
                    File here = new File(typed);
                    boolean isHere = context.commandLine() && here.exists();
                    return new ScalarType.Parsed(
                            typed, inCase.exists() ? inCase.getPath() : isHere ? here.getAbsolutePath() : typed);
                },
                () -> JsonSchemas.typed("string"));
    }

    private static ScalarType sign() {
        return new ScalarType(
                "1 or -1",
                (typed, context) -> {
                    if (!typed.matches("[-+]?1")) {
                        throw new ValueError(typed, "is not a sign", "Write 1 or -1.");
                    }
                    return new ScalarType.Parsed(typed, Long.parseLong(typed));
                },
                () -> JsonSchemas.typed("integer"));
    }

    /** A new strategy keeps those inherited keys that it has too. */
    private static List<String> outdated(YamlBlock earlier, YamlBlock later) {
        return later.has("name")
                ? earlier.entries().keySet().stream()
                        .filter(key -> !accepts(later, key))
                        .toList()
                : List.of();
    }

    /** Whether the strategy that a block chooses has this key. */
    public static boolean accepts(YamlBlock strategy, String key) {
        if (strategy.has("fmu")) {
            return IMPORTED.contains(key) || FORECASTS.contains(key);
        }
        StrategyType type = typeOf(strategy);
        return type == null || key.equals("name") || keysOf(type).contains(key);
    }

    private static List<String> keysOf(StrategyType type) {
        List<String> keys = new ArrayList<>();
        type.parameters().forEach(parameter -> keys.add(parameter.name()));
        type.forecasts().quantities().forEach(quantity -> keys.add(quantity.key()));
        if (type.forecasts().takesHolidays()) {
            keys.add("holidays");
        }
        return keys.stream().distinct().toList();
    }

    /** Null if the name is mistaken. */
    private static @Nullable StrategyType typeOf(YamlBlock strategy) {
        if (strategy.peek("name") instanceof Scalar name) {
            return name.value() instanceof StrategyType type ? type : null;
        }
        return Strategies.named(DEFAULT).orElseThrow();
    }

    /** Reads the parameters as the chosen strategy declares them, and adds those left out. */
    public static YamlBlock withParameters(YamlBlock strategy, ReadContext context) {
        StrategyType type = typeOf(strategy);
        if (type == null || IMPORTED.stream().anyMatch(strategy::has)) {
            return strategy;
        }

        strategy.entries().forEach((key, value) -> {
            if (!accepts(strategy, key) && !value.isInvalid()) {
                context.reject(
                        value.at(),
                        "strategy",
                        type.name() + " has no parameter '" + key + "'.",
                        Suggestions.remedy(key, keysOf(type)));
            }
        });
        YamlBlock read = strategy;
        for (Parameter parameter : type.parameters()) {
            YamlNode typed = strategy.entries()
                    .getOrDefault(
                            parameter.name(),
                            Scalar.typed(ParameterText.of(parameter, parameter.defaultValue()), strategy.at()));
            read = read.with(
                    parameter.name(),
                    typed.isInvalid()
                            ? typed
                            : ScalarTypes.of(parameter).read(typed, "strategy." + parameter.name(), context));
        }
        return read;
    }

    public static StrategySpec bind(YamlBlock strategy) {
        if (strategy.has("fmu")) {
            return imported(strategy);
        }
        StrategyType type = strategy.get("name", StrategyType.class);
        Map<String, Double> parameters = new HashMap<>();
        for (Parameter parameter : type.parameters()) {
            parameters.put(parameter.name(), ScalarTypes.parameterValue(strategy.get(parameter.name(), Object.class)));
        }
        return new StrategySpec.BuiltIn(
                type.name(),
                parameters,
                bindForecast(strategy.find("pv_forecast", YamlBlock.class)),
                bindForecast(strategy.find("load_forecast", YamlBlock.class)),
                bindForecast(strategy.find("price_forecast", YamlBlock.class)),
                strategy.list("holidays", LocalDate.class).stream()
                        .sorted()
                        .distinct()
                        .toList(),
                strategy.at("name"));
    }

    private static ForecastSpec bindForecast(@Nullable YamlBlock forecast) {
        if (forecast == null) {
            return new ForecastSpec.Default();
        }
        if (forecast.has("file")) {
            return new ForecastSpec.Issued(SeriesKeys.bind(forecast), forecast.find("issue_column", String.class));
        }
        return switch (forecast.get("kind", String.class)) {
            case "perfect" -> new ForecastSpec.Perfect();
            case "day-ahead" -> new ForecastSpec.Published();
            case "noisy" -> new ForecastSpec.Noisy(forecast.number("error_now"), forecast.number("error_at_horizon"));
            default -> new ForecastSpec.Persistence();
        };
    }

    private static StrategySpec imported(YamlBlock strategy) {
        Map<String, StrategySpec.Variable> variables = new HashMap<>();
        YamlBlock mapping = strategy.has("variables") ? strategy.block("variables") : YamlBlock.empty(strategy.at());
        for (String ours : mapping.entries().keySet()) {
            YamlBlock theirs = mapping.block(ours);
            String name = theirs.has("name") ? theirs.get("name", String.class) : ours;
            variables.put(
                    ours,
                    new StrategySpec.Variable(
                            name, theirs.find("unit", String.class), theirs.whole("sign"), theirs.at()));
        }
        Map<String, String> parameters = new HashMap<>();
        YamlBlock values = strategy.has("parameters") ? strategy.block("parameters") : YamlBlock.empty(strategy.at());
        values.entries().keySet().forEach(name -> parameters.put(name, values.get(name, String.class)));
        Path file = strategy.get("fmu", FilePatterns.Found.class).files().get(0);
        return new StrategySpec.ImportedFmu(
                file,
                variables,
                parameters,
                strategy.find("step", Double.class),
                strategy.get("timeout", Double.class),
                strategy.find("python", String.class),
                bindForecast(strategy.find("pv_forecast", YamlBlock.class)),
                bindForecast(strategy.find("load_forecast", YamlBlock.class)),
                bindForecast(strategy.find("price_forecast", YamlBlock.class)),
                strategy.at("fmu"));
    }
}
