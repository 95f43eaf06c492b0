package org.feedcap.dss.internal.pandapower;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import org.feedcap.dss.internal.pandapower.NetBuses.Bus;

/** All that draws or feeds power at one bus: loads, plants, storage and shunts. */
final class NetPowers {
    private static final String AT_ANY_VOLTAGE = "vminpu=0.5 vmaxpu=1.5";
    private static final Pattern NOT_SOLAR =
            Pattern.compile("(?i)^wp|wind|chp|bhkw|bio|hydro|water|gas|diesel|fuel|motor|batter|storage");

    private final NetFile net;
    private final NetBuses buses;
    private final NetSupply supply;
    private final ScriptDraft draft;
    private boolean hasIdleShape;

    /** A power before scaling, and where it is connected in OpenDSS's words. The phase is empty for all three. */
    private record Part(String phase, String connection, double kw, double kvar) {}

    NetPowers(NetFile net, NetBuses buses, NetSupply supply, ScriptDraft draft) {
        this.net = net;
        this.buses = buses;
        this.supply = supply;
        this.draft = draft;
    }

    void write() {
        int before = draft.commands().size();
        each("load", (row, bus) -> load(row, balanced(row, bus, row.kilo("p_mw"), row.kilo("q_mvar", 0))));
        each("asymmetric_load", (row, bus) -> byPhase(row, bus).forEach(part -> load(row, part)));
        each("motor", this::motor);
        if (draft.commands().size() == before && net.problems().isEmpty()) {
            net.refuse("The grid has no load in service.", "Add one for each household with pandapower.create_load.");
        }
        each("sgen", (row, bus) -> {
            // Version 1 counts generation as negative.
            double sign = row.hasColumn("p_kw") ? -1 : 1;
            plant(row, balanced(row, bus, sign * row.kilo("p_mw"), sign * row.kilo("q_mvar", 0)));
        });
        each("asymmetric_sgen", (row, bus) -> byPhase(row, bus).forEach(part -> plant(row, part)));
        each("storage", this::storage);
        each("shunt", this::shunt);
        each("ward", (row, bus) -> {
            steady(row, balanced(row, bus, -row.kilo("ps_mw"), -row.kilo("qs_mvar")));
            draft.addShunt(row, row.id(), bus.name(), bus.kv(), row.kilo("pz_mw"), row.kilo("qz_mvar"));
        });
    }

    /** A customer without supply is written all the same, since the case says what becomes of it. */
    private void each(String table, BiConsumer<NetRow, Bus> write) {
        for (NetRow row : net.rows(table)) {
            Optional<Bus> bus = row.inService() ? buses.at(row, "bus") : Optional.empty();
            if (bus.isEmpty()) {
                draft.note(NetBranches.OUT_OF_SERVICE, row);
            } else if (supply.reaches(bus.get()) || table.matches(".*load|motor")) {
                write.accept(row, bus.get());
            } else {
                draft.note(NetBranches.UNSUPPLIED, row);
            }
        }
    }

    private static boolean inDelta(NetRow row) {
        return row.text("type").equals("delta");
    }

    private static Part balanced(NetRow row, Bus bus, double kw, double kvar) {
        String connection = ScriptDraft.filled(
                "phases=3 bus1=%s conn=%s kv=%s", bus.name(), inDelta(row) ? "delta" : "wye", bus.kv());
        return new Part("", connection, kw, kvar);
    }

    private List<Part> byPhase(NetRow row, Bus bus) {
        List<Part> parts = new ArrayList<>();
        for (int node = 1; node <= 3; node++) {
            String phase = "_" + "abc".charAt(node - 1);
            String connection = inDelta(row)
                    ? ScriptDraft.filled(
                            "phases=1 bus1=%s.%s.%s conn=delta kv=%s", bus.name(), node, node % 3 + 1, bus.kv())
                    : ScriptDraft.filled("phases=1 bus1=%s.%s kv=%s", bus.name(), node, bus.kv() / Math.sqrt(3));
            parts.add(
                    new Part(phase, connection, row.kilo("p" + phase + "_mw", 0), row.kilo("q" + phase + "_mvar", 0)));
        }
        Part first = parts.get(0);
        if (parts.stream().allMatch(part -> part.kw() == first.kw() && part.kvar() == first.kvar())) {
            return List.of(balanced(row, bus, 3 * first.kw(), 3 * first.kvar()));
        }
        parts.removeIf(part -> part.kw() == 0 && part.kvar() == 0);
        if (parts.size() == 1) {
            Part only = parts.get(0);
            return List.of(new Part("", only.connection(), only.kw(), only.kvar()));
        }
        if (row.table().endsWith("load")) {
            draft.note("Each phase is a Load of its own, which feeder.customers: bus joins into one household", row);
        }
        return parts;
    }

    private void load(NetRow row, Part part) {
        double scaling = row.number("scaling", 1);
        String name = row.text("name").isEmpty() ? row.id() : row.text("name");
        draft.add(
                row,
                "New Load.%s %s kw=%s kvar=%s %s %s",
                draft.uniqueName("load", name + part.phase(), row),
                part.connection(),
                scaling * part.kw(),
                scaling * part.kvar(),
                loadModel(row),
                AT_ANY_VOLTAGE);
    }

    private static String loadModel(NetRow row) {
        double[] shares = List.of("z_p", "i_p", "z_q", "i_q").stream()
                .mapToDouble(kind ->
                        row.number("const_" + kind + "_percent", row.number("const_" + kind.charAt(0) + "_percent", 0))
                                / 100)
                .toArray();
        if (shares[0] == 0 && shares[1] == 0 && shares[2] == 0 && shares[3] == 0) {
            return "model=1";
        }
        return ScriptDraft.filled(
                "model=8 zipv=[%s %s %s %s %s %s 0]",
                shares[0], shares[1], 1 - shares[0] - shares[1], shares[2], shares[3], 1 - shares[2] - shares[3]);
    }

    private void motor(NetRow row, Bus bus) {
        double kw =
                row.kilo("pn_mech_mw") * row.number("loading_percent", 100) / row.positive("efficiency_percent", 100);
        double cosPhi = row.positive("cos_phi");
        row.require(cosPhi <= 1, "cos_phi is above 1.", "Give it as a share, such as 0.85.");
        draft.note("Taken as a load, and so as a household", row);
        load(row, balanced(row, bus, kw, kw * Math.tan(Math.acos(cosPhi))));
    }

    private void plant(NetRow row, Part part) {
        if (part.kw() < 0
                || (part.kw() == 0 && part.kvar() != 0)
                || NOT_SOLAR.matcher(row.text("type")).find()) {
            steady(row, part);
            return;
        }
        double scaling = row.number("scaling", 1);
        row.require(scaling >= 0, "scaling is negative.", "Set it to zero or more.");
        double statedKva = part.phase().isEmpty() ? row.kilo("sn_mva", 0) : 0;
        double kwp = part.kw() > 0 ? part.kw() * Math.max(1, scaling) : statedKva;
        if (kwp <= 0) {
            draft.note("Without p_mw and sn_mva a plant has no size, and is left out", row);
            return;
        }
        draft.note(
                "Taken as existing PV that follows the weather in a study, with p_mw as its peak power, or sn_mva"
                        + " where p_mw is zero",
                row);
        if (scaling < 1) {
            draft.note("A scaling below 1 holds for the grid as it stands, and does not shrink the PV of a study", row);
        }
        if (statedKva > 1.25 * kwp) {
            draft.note("sn_mva is far above p_mw, so raise p_mw if that is not the plant's peak power", row);
        }
        double tanPhi = part.kvar() == 0 ? 0 : part.kvar() / part.kw();
        draft.add(
                row,
                "New PVSystem.%s %s pmpp=%s kva=%s irradiance=%s pf=%s %%cutin=0 %%cutout=0 %s",
                row.id() + part.phase(),
                part.connection(),
                kwp,
                kwp * Math.hypot(1, tanPhi),
                scaling * part.kw() / kwp,
                (tanPhi < 0 ? -1 : 1) / Math.hypot(1, tanPhi),
                AT_ANY_VOLTAGE);
    }

    private void steady(NetRow row, Part part) {
        draft.note("These are no PV, and keep their stated power in every step of a study", row);
        generator(row, part, "");
    }

    private void storage(NetRow row, Bus bus) {
        if (!hasIdleShape) {
            draft.add("New Loadshape.idle npts=1 interval=24 mult=[0]");
            hasIdleShape = true;
        }
        draft.note(
                "Storage has its stated power in the grid as it stands, and is idle in a study, where the case gives"
                        + " households their batteries",
                row);
        generator(row, balanced(row, bus, -row.kilo("p_mw"), -row.kilo("q_mvar", 0)), " yearly=idle");
    }

    private void generator(NetRow row, Part part, String shape) {
        double scaling = row.number("scaling", 1);
        if (scaling != 0 && (part.kw() != 0 || part.kvar() != 0)) {
            draft.add(
                    row,
                    "New Generator.%s %s kw=%s kvar=%s model=1 %s",
                    row.id() + part.phase(),
                    part.connection(),
                    scaling * part.kw(),
                    scaling * part.kvar(),
                    AT_ANY_VOLTAGE + shape);
        }
    }

    private void shunt(NetRow row, Bus bus) {
        row.require(
                !row.flag("step_dependency_table", false),
                "Its power depends on the step by a table, which FeedCap does not read.",
                "Enter that of the present step in the row, with step 1, and set step_dependency_table to False.");
        double step = row.number("step", 1);
        draft.addShunt(
                row,
                row.id(),
                bus.name(),
                row.positive("vn_kv", bus.kv()),
                step * row.kilo("p_mw", 0),
                step * row.kilo("q_mvar"));
    }
}
