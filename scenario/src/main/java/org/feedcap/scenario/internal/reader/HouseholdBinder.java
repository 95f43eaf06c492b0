package org.feedcap.scenario.internal.reader;

import java.time.Duration;
import java.util.List;
import java.util.OptionalDouble;
import org.feedcap.scenario.internal.keys.HouseholdKeys;
import org.feedcap.scenario.internal.keys.SeriesKeys;
import org.feedcap.scenario.internal.keys.StrategyKeys;
import org.feedcap.scenario.internal.model.BatterySpec;
import org.feedcap.scenario.internal.model.BatterySpec.Coupling;
import org.feedcap.scenario.internal.model.BatterySpec.Power;
import org.feedcap.scenario.internal.model.DemandSpec;
import org.feedcap.scenario.internal.model.FeedInCap;
import org.feedcap.scenario.internal.model.HouseholdSpec;
import org.feedcap.scenario.internal.model.InverterSpec;
import org.feedcap.scenario.internal.model.Location;
import org.feedcap.scenario.internal.model.PvSpec;
import org.feedcap.scenario.internal.model.RoofFace;
import org.feedcap.scenario.internal.model.SeriesFile;
import org.feedcap.scenario.internal.types.CurveType;
import org.feedcap.scenario.internal.types.ReadContext;
import org.feedcap.scenario.internal.yaml.KeyText;
import org.feedcap.scenario.internal.yaml.YamlBlock;
import org.feedcap.scenario.internal.yaml.YamlNode;
import org.feedcap.scenario.internal.yaml.YamlNode.Sequence;
import org.jspecify.annotations.Nullable;

/** Turns the merged and completed keys of one household into records. */
final class HouseholdBinder {
    private static final double SOUTH_DEG = 180;

    /** Three times 33% is a whole. */
    private static final double SHARE_ROUNDING = 0.0101;

    private HouseholdBinder() {}

    /** {@code measuredKwp} is the size that the case file gave to the plant of the PV series, if it did. */
    static HouseholdSpec bind(YamlBlock household, OptionalDouble measuredKwp, boolean southern, Location at) {
        YamlBlock pv = household.find("pv", YamlBlock.class);
        YamlBlock battery = household.find("battery", YamlBlock.class);
        return new HouseholdSpec(
                "",
                demand(household.block("demand")),
                pv == null ? null : pv(pv, measuredKwp, southern),
                battery == null ? null : battery(battery),
                StrategyKeys.bind(household.block("strategy")),
                cap(household.find("feed_in_cap", YamlBlock.class)),
                inverter(household.find("inverter", YamlBlock.class)),
                at);
    }

    private static FeedInCap cap(@Nullable YamlBlock cap) {
        if (cap == null) {
            return new FeedInCap.None();
        }
        if (cap.has("fixed")) {
            return cap.get("fixed", FeedInCap.class);
        }
        if (!cap.has("flexible")) {
            return new FeedInCap.Series(SeriesKeys.bind(cap));
        }
        return new FeedInCap.Flexible(
                cap.get("flexible", FeedInCap.Flexible.Mode.class),
                cap.get("allocation", FeedInCap.Flexible.Allocation.class),
                cap.has("every") ? (int) cap.get("every", Duration.class).toSeconds() : 0,
                cap.get("floor", FeedInCap.class),
                cap.at("flexible"));
    }

    private static DemandSpec demand(YamlBlock demand) {
        if (demand.has("from")) {
            return new DemandSpec.FromFeeder();
        }
        double powerFactor = demand.number("power_factor");
        return demand.has("file")
                ? new DemandSpec.Measured(SeriesKeys.bind(demand), demand.optionalNumber("annual_kwh"), powerFactor)
                : new DemandSpec.Generated(
                        demand.get("type", DemandSpec.Type.class), demand.number("annual_kwh"), powerFactor);
    }

    private static PvSpec pv(YamlBlock written, OptionalDouble measuredKwp, boolean southern) {
        boolean onlyExisting =
                written.has("existing_kwp") && HouseholdKeys.PV_SIZES.stream().noneMatch(written::has);
        YamlBlock pv = onlyExisting ? written.with("kwp", written.get("existing_kwp", YamlNode.Scalar.class)) : written;
        List<RoofFace> roofs = pv.has("roofs") ? roofs(pv, southern) : List.of();
        RoofFace roof = roofs.isEmpty() ? face(pv, 1, southern) : RoofFace.mean(roofs);
        String sizedBy = sizedBy(pv, "pv", HouseholdKeys.PV_SIZES);
        PvSpec.Size size =
                switch (sizedBy) {
                    case "kwp" -> new PvSpec.Size.Kwp(pv.number(sizedBy));
                    case "kwp_per_mwh" -> new PvSpec.Size.KwpPerMwh(pv.number(sizedBy));
                    default -> new PvSpec.Size.YieldToDemand(pv.number(sizedBy));
                };
        SeriesFile series = pv.has("file") ? SeriesKeys.bind(pv) : null;
        return new PvSpec(
                size,
                roof.tiltDeg(),
                roof.azimuthDeg(),
                series,
                series == null ? 0 : seriesKwp(pv, series, measuredKwp),
                pv.number("share"),
                pv.has("kva")
                        ? new PvSpec.Rating.Kva(pv.number("kva"))
                        : new PvSpec.Rating.KvaPerKwp(pv.number("kva_per_kwp")),
                pv.get("phase", PvSpec.Phase.class),
                pv.flag("existing"),
                pv.optionalNumber("existing_kwp").orElse(0),
                pv.optionalNumber("curtail_below_price").orElse(Double.NEGATIVE_INFINITY),
                roofs,
                pv.at());
    }

    /** Faces without a share divide what the others leave. */
    private static List<RoofFace> roofs(YamlBlock pv, boolean southern) {
        List<YamlBlock> faces = pv.list("roofs", YamlBlock.class).stream()
                .map(face -> HouseholdKeys.ROOF.complete(face, "pv.roofs", ReadContext.plain()))
                .toList();
        double stated = faces.stream()
                .mapToDouble(face -> face.optionalNumber("share").orElse(0))
                .sum();
        long open = faces.stream().filter(face -> !face.has("share")).count();
        if (open == 0 ? Math.abs(stated - 1) > SHARE_ROUNDING : stated >= 1) {
            throw pv.at("roofs")
                    .badInput(
                            "pv.roofs: The shares add up to " + KeyText.percent(stated)
                                    + (open == 0 ? "." : ", which leaves nothing for the other faces."),
                            "Make all faces add up to 100%.");
        }
        return faces.stream()
                .map(face -> face(
                        face,
                        open == 0
                                ? face.number("share") / stated
                                : face.optionalNumber("share").orElse((1 - stated) / open),
                        southern))
                .toList();
    }

    private static RoofFace face(YamlBlock face, double share, boolean southern) {
        return new RoofFace(
                share,
                face.number("tilt"),
                face.get("azimuth", Object.class) instanceof Double degrees ? degrees : southern ? 0 : SOUTH_DEG);
    }

    private static double seriesKwp(YamlBlock pv, SeriesFile series, OptionalDouble measuredKwp) {
        double existingKwp = pv.optionalNumber("existing_kwp").orElse(0);
        double kwp = pv.optionalNumber("series_kwp")
                .orElse(
                        existingKwp > 0
                                ? existingKwp
                                : measuredKwp.orElse(pv.optionalNumber("kwp").orElse(0)));
        SeriesFile.Unit unit = series.unit();
        if (kwp == 0 && unit != null && !unit.perKwp()) {
            throw pv.at("unit")
                    .badInput(
                            "pv: A series in " + unit.symbol() + " cannot be scaled without the size of its plant.",
                            "Add 'series_kwp'.");
        }
        return kwp;
    }

    private static BatterySpec battery(YamlBlock battery) {
        String sizedBy = sizedBy(battery, "battery", HouseholdKeys.BATTERY_SIZES);
        BatterySpec.Size size =
                switch (sizedBy) {
                    case "kwh" -> new BatterySpec.Size.Kwh(battery.number(sizedBy));
                    case "kwh_per_kwp" -> new BatterySpec.Size.KwhPerKwp(battery.number(sizedBy));
                    default -> new BatterySpec.Size.KwhPerMwh(battery.number(sizedBy));
                };
        return new BatterySpec(
                size,
                battery.has("kw")
                        ? new Power.Kw(battery.number("kw"))
                        : new Power.KwPerKwh(battery.number("kw_per_kwh")),
                battery.number("charge_efficiency"),
                battery.number("discharge_efficiency"),
                battery.number("initial_soc"),
                coupling(battery),
                battery.optionalNumber("standby_w").orElse(0),
                battery.flag("grid_charge"),
                battery.optionalNumber("grid_charge_kw"),
                battery.flag("grid_export"),
                battery.number("wear_per_kwh"),
                battery.number("share"),
                battery.optionalNumber("share_with_pv"),
                battery.at());
    }

    private static Coupling coupling(YamlBlock battery) {
        if (battery.get("coupling", String.class).equals("ac")) {
            return new Coupling.Ac(battery.optionalNumber("efficiency_10").orElse(1));
        }
        if (battery.optionalNumber("standby_w").orElse(0) > 0) {
            throw battery.at("standby_w")
                    .badInput(
                            "battery.standby_w: Only an AC-coupled battery has a standby draw.",
                            "Leave it out, or use 'coupling: ac'.");
        }
        if (battery.optionalNumber("efficiency_10").isPresent()) {
            throw battery.at("efficiency_10")
                    .badInput(
                            "battery.efficiency_10: This is for an AC-coupled battery.",
                            "With 'coupling: dc', set converter_efficiency_10 and inverter_efficiency_10.");
        }
        return new Coupling.Dc(
                battery.number("converter_efficiency_10"),
                battery.number("converter_efficiency_100"),
                battery.number("inverter_efficiency_10"),
                battery.number("inverter_efficiency_100"));
    }

    private static String sizedBy(YamlBlock block, String name, List<String> sizes) {
        return sizes.stream().filter(block::has).findFirst().orElseThrow(() -> block.at()
                .badInput(name + ": The size is missing.", "Add one of: " + String.join(", ", sizes) + "."));
    }

    private static InverterSpec inverter(@Nullable YamlBlock inverter) {
        if (inverter == null || inverter.entries().isEmpty()) {
            return new InverterSpec.None();
        }
        if (inverter.has("preset")) {
            return inverter.get("preset", InverterSpec.Preset.class);
        }
        return new InverterSpec.Curves(
                curve(inverter, "volt_var"), curve(inverter, "volt_watt"), curve(inverter, "cos_phi"));
    }

    private static List<InverterSpec.Point> curve(YamlBlock inverter, String key) {
        return inverter.list(key, Sequence.class).stream().map(CurveType::point).toList();
    }
}
