package org.feedcap.scenario.internal.keys;

import static org.feedcap.scenario.internal.types.Key.key;
import static org.feedcap.scenario.internal.types.NumberTypes.number;
import static org.feedcap.scenario.internal.types.NumberTypes.share;
import static org.feedcap.scenario.internal.types.NumberTypes.whole;
import static org.feedcap.scenario.internal.types.ScalarTypes.FLAG;
import static org.feedcap.scenario.internal.types.ScalarTypes.TEXT;

import java.time.Duration;
import org.feedcap.scenario.internal.model.FeederSpec;
import org.feedcap.scenario.internal.types.BlockType;
import org.feedcap.scenario.internal.types.Key;
import org.feedcap.scenario.internal.types.ListType;
import org.feedcap.scenario.internal.types.TimeTypes;
import org.feedcap.scenario.internal.yaml.KeyText;
import org.feedcap.scenario.internal.yaml.YamlBlock;
import org.jspecify.annotations.Nullable;

/** The keys of {@code feeder.tap} and {@code feeder.tap_changer}. */
public final class TapKeys {
    /** From the lowest position to the highest, in per unit. */
    private static final double WIDEST_RANGE = 0.6;

    private static final Key TRANSFORMER = key(
            "transformer",
            new ListType(TEXT),
            "The transformer's name, or a list. It may be left out where there is just one.");

    static final BlockType TAP = BlockType.of(
                    key("ratio", number(0.8, 1.2, ""), "A factor on the low side's voltage, such as 0.975.")
                            .required(),
                    TRANSFORMER)
            .shorthand("ratio");

    static final BlockType TAP_CHANGER = BlockType.of(
                    TRANSFORMER,
                    key("positions", whole(2, 65, "positions"), "The number of tap positions.")
                            .orElse("9"),
                    key("step", share(0.001, 0.1), "The change of voltage from one position to the next.")
                            .orElse("2.5%"),
                    key("target_pu", number(0.8, 1.2, "pu"), "The voltage to hold at the low side.")
                            .orElse("1"),
                    key("band", share(0.001, 0.3), "The whole width of the band around the target.")
                            .orElse("4%"),
                    key("delay", TimeTypes.hours(0, 1), "How long the voltage must stay outside the band.")
                            .orElse("10s"),
                    key("enabled", FLAG, "Whether the transformer has the tap changer.")
                            .orElse("true"))
            .shorthand("enabled");

    private TapKeys() {}

    public static FeederSpec.@Nullable Tap tap(YamlBlock feeder) {
        YamlBlock tap = feeder.find("tap", YamlBlock.class);
        return tap == null
                ? null
                : new FeederSpec.Tap(tap.list("transformer", String.class), tap.number("ratio"), tap.at("transformer"));
    }

    public static FeederSpec.@Nullable TapChanger tapChanger(YamlBlock feeder, Duration periodStep) {
        YamlBlock changer = feeder.find("tap_changer", YamlBlock.class);
        if (changer == null || !changer.flag("enabled")) {
            return null;
        }
        double step = changer.number("step");
        double band = changer.number("band");
        int positions = changer.whole("positions");
        if (band < step) {
            throw changer.at("band")
                    .badInput(
                            "feeder.tap_changer: the band of " + percent(band) + " is narrower than a tap's step of "
                                    + percent(step) + ", so one step could cross the whole band.",
                            "'band' is the whole width. Give at least " + percent(step) + ", or a smaller 'step'.");
        }
        if ((positions - 1) * step > WIDEST_RANGE) {
            throw changer.at("positions")
                    .badInput(
                            "feeder.tap_changer: " + positions + " positions of " + percent(step) + " span more than "
                                    + percent(WIDEST_RANGE) + " of the voltage.",
                            "Give fewer 'positions' or a smaller 'step'.");
        }
        double delayS = Math.round(changer.number("delay") * 3_600_000) / 1000.0;
        return new FeederSpec.TapChanger(
                changer.list("transformer", String.class),
                positions,
                step,
                changer.number("target_pu"),
                band,
                delayS,
                delayS >= periodStep.toSeconds(),
                changer.at("transformer"));
    }

    private static String percent(double share) {
        return KeyText.number(Math.round(share * 1e6) / 1e4) + "%";
    }
}
