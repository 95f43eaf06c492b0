package org.feedcap.study.internal.casefile;

import java.util.List;
import org.feedcap.study.internal.casefile.Node.Scalar;

/**
 * The keys and values that a case file knows but the simulation does not support yet. They are refused by name, never
 * ignored. Saying what is the default anyway is allowed.
 *
 * @param paths each a key, or a key and one of its values
 */
record NotBuilt(List<String> paths) {
    static final NotBuilt NOTHING = new NotBuilt(List.of());

    static final NotBuilt TODAY = new NotBuilt(List.of(
            "strategy.pv_forecast",
            "strategy.load_forecast",
            "strategy.price_forecast",
            "strategy.holidays",
            "battery.coupling",
            "battery.converter_efficiency_10",
            "battery.converter_efficiency_100",
            "battery.inverter_efficiency_10",
            "battery.inverter_efficiency_100",
            "tariff.buy.file",
            "tariff.sell.file",
            "tariff.peak_per_kw",
            "coordination.mode",
            "coordination.bus",
            "pv.share",
            "pv.kwp_per_mwh",
            "pv.yield_to_demand",
            "battery.share",
            "battery.share_with_pv",
            "battery.kwh_per_mwh",
            "runs",
            "demand.type",
            "strategy.fmu",
            "limits.voltage.standard=ansi-c84.1",
            "limits.voltage.weekly_min_pu",
            "limits.voltage.weekly_max_pu",
            "limits.voltage.weekly_share",
            "limits.voltage_rise",
            "limits.unbalance",
            "limits.unbalance_weekly_share",
            "limits.hot_spot_c",
            "limits.transformer_heat",
            "limits.existing_tolerance",
            "hosting.method=adoption",
            "hosting.method=best-cap",
            "hosting.method=safe-cap",
            "inverter",
            "pv.existing",
            "pv.kva",
            "pv.kva_per_kwp",
            "pv.phase",
            "feeder.ratings_a",
            "feeder.source_pu.min",
            "feeder.source_pu.file",
            "weather",
            "pv.downscale"));

    /** Gives the value back if it can be simulated. */
    Node check(Key key, Node value, String path, Reading reading) {
        String text = value instanceof Scalar scalar ? scalar.text() : "";
        boolean isDefault = value.isOff() || text.equals(key.fallback().apply(Block.empty(value.at())));
        if (value.isInvalid() || isDefault || !(paths.contains(path) || paths.contains(path + "=" + text))) {
            return value;
        }
        String what = text.isEmpty() ? "This" : Words.quote(text);
        return reading.reject(
                value.at(), path, what + " is not supported by this version of FeedCap.", "Leave it out.");
    }
}
