package org.feedcap.dss.internal.pandapower;

import java.util.List;
import java.util.Locale;
import org.feedcap.dss.internal.pandapower.NetBuses.Bus;

/** A two-winding transformer, as pandapower's T model has it. */
final class NetTransformer {
    private static final double DELTA_WYE_DEG = 30;

    /** A share of the transformer's impedance that changes no result. */
    private static final double NEGLIGIBLE = 1e-5;

    private final NetRow row;
    private final Bus lowBus;
    private final String group;
    private double highTap = 1;
    private double lowTap = 1;
    private double shiftDeg;
    private boolean tapIgnored;

    NetTransformer(NetRow row, Bus lowBus) {
        this.row = row;
        this.lowBus = lowBus;
        group = row.text("vector_group").toLowerCase(Locale.ROOT).replaceAll("\\d", "");
        shiftDeg = row.number("shift_degree", 0);
        List.of("tap", "tap2").forEach(this::readTap);
    }

    double restOfShiftDeg() {
        return shiftDeg - (isDeltaWye() ? DELTA_WYE_DEG : 0);
    }

    void write(ScriptDraft draft, String highTerminal, String lowTerminal) {
        requireRepresentable();
        if (tapIgnored) {
            draft.note("As in pandapower, tap_pos has no effect where tap_changer_type or tap_side is not set", row);
        }
        double unitKva = row.kilo("sn_mva");
        double kva = unitKva * row.positive("parallel", 1);
        Impedance series = Impedance.ofResistance(row.number("vk_percent") / 100, row.number("vkr_percent") / 100);
        row.require(
                kva > 0 && series.magnitude() > 0 && series.x() != 0,
                "Its rating or its short-circuit voltage is not possible.",
                "Set sn_mva above zero, and vk_percent above vkr_percent.");
        double ironLoss = row.number("pfe_kw", 0) / unitKva;
        double noLoad = row.number("i0_percent", 0) / 100;
        double magnetising = Math.sqrt(Math.max(0, noLoad * noLoad - ironLoss * ironLoss));
        // OpenDSS puts the core behind the whole impedance. The tap makes up for the part that pandapower puts after
        // it.
        double tap = highTap
                / (1
                        + series.r() * ironLoss * (1 - row.number("leakage_resistance_ratio_hv", 0.5))
                        + series.x() * magnetising * (1 - row.number("leakage_reactance_ratio_hv", 0.5)));
        // pandapower's rated currents do not move with the tap. OpenDSS's percentages refer to the first winding.
        double ratedKva = kva * row.positive("df", 1);
        double base = ratedKva * highTap / kva;
        double lowKv = row.positive("vn_lv_kv");
        double ohmsPerUnit = 1000 * Math.pow(lowKv * lowTap, 2) / kva;
        Impedance extra = zeroSequence(draft, series).plus(series.times(-1));
        boolean differs = extra.magnitude() > 100 * NEGLIGIBLE * series.magnitude();
        String winding = differs ? row.id() + "_lv" : lowTerminal;
        draft.add(
                row,
                "New Transformer.%s phases=3 windings=2 buses=[%s %s] conns=[%s wye] kvs=[%s %s] kvas=[%s %s]"
                        + " taps=[%s %s] %%loadloss=%s xhl=%s %%noloadloss=%s %%imag=%s",
                row.index(),
                highTerminal,
                winding,
                isDeltaWye() ? "delta" : "wye",
                row.positive("vn_hv_kv"),
                lowKv,
                ratedKva * highTap,
                ratedKva * lowTap,
                tap,
                lowTap,
                100 * series.r() * base,
                100 * series.x() * base,
                100 * ironLoss / base,
                100 * magnetising / base);
        if (differs) {
            draft.add(
                    row,
                    "New Reactor.%s_zero phases=3 bus1=%s bus2=%s z1=%s z0=%s",
                    row.id(),
                    winding,
                    lowTerminal,
                    series.times(NEGLIGIBLE * ohmsPerUnit),
                    extra.times(ohmsPerUnit));
        }
    }

    private void requireRepresentable() {
        for (String column : List.of("tap_dependency_table", "tap_dependent_impedance")) {
            row.require(
                    !row.flag(column, false),
                    "Its values depend on the tap by a table, which FeedCap does not read.",
                    "Enter those of the present tap in the row, and set " + column + " to False.");
        }
        row.require(
                !lowBus.isLowVoltage() || group.isEmpty() || group.matches("(d|yn?)[yz]n"),
                "Its vector_group is " + row.quoted("vector_group") + ", which gives the households no neutral.",
                "Set it to Dyn, Yzn, Yyn or YNyn if the grid has one. A grid without one needs an OpenDSS script.");
    }

    /** Only between two earthed star points does zero-sequence current pass. */
    private boolean isDeltaWye() {
        return lowBus.isLowVoltage()
                ? !group.equals("ynyn")
                : Math.abs(Math.IEEEremainder(row.number("shift_degree", 0), 60)) > 15;
    }

    /** Per unit, as seen from the low side. */
    private Impedance zeroSequence(ScriptDraft draft, Impedance series) {
        if (!group.matches("(d|yn?)[yz]n") || row.number("vk0_percent", 0) == 0) {
            draft.note(
                    "An earthed star point on the low side, and a zero-sequence impedance like the positive one, are"
                            + " assumed where vector_group and vk0_percent do not give them",
                    row);
            return series;
        }
        double resistance = row.number("vkr0_percent", 0) / 100;
        Impedance leakage =
                Impedance.ofResistance(row.number("vk0_percent") / 100, resistance == 0 ? series.r() : resistance);
        row.require(leakage.magnitude() > 0, "vk0_percent is below vkr0_percent.", "Correct one of them.");
        if (group.endsWith("zn") || (!row.has("mag0_percent") && !group.equals("yyn"))) {
            return leakage;
        }
        Impedance core =
                Impedance.ofRatio(leakage.magnitude() * row.number("mag0_percent") / 100, row.number("mag0_rx", 0));
        double highShare = row.number("si0_hv_partial", 0.9);
        return leakage.times(1 - highShare)
                .plus(group.equals("yyn") ? core : core.parallelTo(leakage.times(highShare)));
    }

    private void readTap(String tap) {
        double steps = row.number(tap + "_pos", Double.NaN) - row.number(tap + "_neutral", Double.NaN);
        double share = steps * row.number(tap + "_step_percent", 0) / 100;
        double stepDeg = row.number(tap + "_step_degree", 0);
        if (Double.isNaN(steps) || (share == 0 && steps * stepDeg == 0)) {
            return;
        }
        String side = row.text(tap + "_side");
        String type = row.hasColumn(tap + "_changer_type")
                ? row.text(tap + "_changer_type")
                : row.flag(tap + "_phase_shifter", false) ? "Ideal" : "Ratio";
        int direction = side.equals("hv") ? 1 : -1;
        if (!side.matches("hv|lv") || !type.matches("Ideal|Ratio|Symmetrical")) {
            tapIgnored = true;
        } else if (type.equals("Ideal")) {
            shiftDeg += direction * (stepDeg != 0 ? steps * stepDeg : 2 * Math.toDegrees(Math.asin(share / 2)));
        } else {
            double along = 1 + share * Math.cos(Math.toRadians(stepDeg));
            double across = share * Math.sin(Math.toRadians(stepDeg));
            row.require(along > 0, "Its tap takes away the whole winding.", "Check " + tap + "_pos and its step.");
            shiftDeg += direction * Math.toDegrees(Math.atan2(across, along));
            highTap *= direction > 0 ? Math.hypot(along, across) : 1;
            lowTap *= direction < 0 ? Math.hypot(along, across) : 1;
        }
    }
}
