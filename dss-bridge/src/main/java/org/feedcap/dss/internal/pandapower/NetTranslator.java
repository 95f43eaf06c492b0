package org.feedcap.dss.internal.pandapower;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.feedcap.dss.internal.pandapower.NetBuses.Bus;

/** Puts a translation together: the sources, then the network, then its powers. It accounts for every other table. */
final class NetTranslator {
    /** pandapower holds the positive sequence of an ext_grid's bus fixed, whatever its short-circuit power. */
    private static final double STIFF_MVA = 1e8;

    /** IEC 60909's voltage factor, which pandapower's three-phase power flow uses too. */
    private static final double VOLTAGE_FACTOR = 1.1;

    private static final Pattern READ = Pattern.compile(
            "bus|bus_geodata|switch|ext_grid|line|trafo|impedance|(asymmetric_)?(load|sgen)|motor|storage|shunt|ward");
    private static final Pattern DERIVED = Pattern.compile("res_.*|_.*|line_geodata");
    private static final List<String> BUS_COLUMNS = List.of("bus", "from_bus", "hv_bus", "bus_dc", "from_bus_dc");
    private static final Map<String, String> REMEDIES = Map.of(
            "gen", "Replace it by an sgen with its solved power, as pandapower.toolbox.replace_gen_by_sgen does",
            "xward", "Replace it by a ward with its solved power",
            "trafo3w", "Replace it by three trafos around a star point");

    private final NetFile net;
    private final ScriptDraft draft = new ScriptDraft();
    private final NetSupply supply = new NetSupply();
    private final NetBuses buses;
    private final Map<String, NetRow> sourceAt = new HashMap<>();

    NetTranslator(Path file) {
        net = new NetFile(file);
        buses = new NetBuses(net, draft);
    }

    TranslatedNet translate() {
        double hz = net.entry("f_hz").asDouble(0);
        if (!(hz >= 1 && hz <= 1000)) {
            net.refuse("The grid's f_hz is missing or is no frequency.", "Set net.f_hz to 50 or 60.");
        }
        draft.add("Clear");
        draft.add(ScriptDraft.filled("Set DefaultBaseFrequency=%s", hz));
        NetBranches branches = new NetBranches(net, buses, supply, draft);
        Stream.concat(net.rows("ext_grid").stream(), net.rows("gen").stream().filter(NetTranslator::isSlack))
                .forEach(this::source);
        if (sourceAt.isEmpty()) {
            net.refuse("The grid has no ext_grid in service.", "Add one with pandapower.create_ext_grid.");
        }
        branches.write();
        new NetPowers(net, buses, supply, draft).write();
        accountForTheRest();
        draft.add("Set VoltageBases=[" + buses.levelsKv() + "]");
        draft.add("CalcVoltageBases");
        TranslatedNet translated = new TranslatedNet(draft.commands(), buses.points(), draft.notes());
        net.problems().throwIfAny();
        return translated;
    }

    private static boolean isSlack(NetRow row) {
        return row.table().equals("gen") && row.flag("slack", false);
    }

    private void source(NetRow row) {
        Optional<Bus> found = row.inService() ? buses.at(row, "bus") : Optional.empty();
        if (found.isEmpty()) {
            draft.note(NetBranches.OUT_OF_SERVICE, row);
            return;
        }
        Bus bus = found.get();
        NetRow other = sourceAt.putIfAbsent(bus.name(), row);
        if (other != null) {
            row.require(
                    other.positive("vm_pu") == row.positive("vm_pu")
                            && other.number("va_degree", 0) == row.number("va_degree", 0),
                    "It holds its bus at another voltage than " + other.place() + " does.",
                    "Take one of them out of service.");
            draft.note("Another source holds the same bus, so these are left out", row);
            return;
        }
        double kvSquared = bus.kv() * bus.kv();
        Impedance stiff = Impedance.ofRatio(kvSquared / STIFF_MVA, 1);
        Impedance negative = stiff;
        Impedance zero = stiff;
        if (row.has("s_sc_max_mva") && row.has("rx_max") && row.has("x0x_max") && row.has("r0x0_max")) {
            negative =
                    Impedance.ofRatio(VOLTAGE_FACTOR * kvSquared / row.positive("s_sc_max_mva"), row.number("rx_max"));
            zero = new Impedance(row.number("r0x0_max"), 1).times(negative.x() * row.positive("x0x_max"));
        }
        draft.note("As in pandapower, balanced power does not move the voltage at a source", row);
        draft.add(
                row,
                "New %s bus1=%s basekv=%s pu=%s angle=%s z1=%s z2=%s z0=%s",
                sourceAt.size() == 1 ? "Circuit.pandapower" : "Vsource." + row.id(),
                bus.name(),
                bus.kv(),
                row.positive("vm_pu"),
                row.number("va_degree", 0) + supply.feed(bus),
                stiff,
                negative,
                zero);
    }

    private void accountForTheRest() {
        for (String table : net.tableNames()) {
            if (!READ.matcher(table).matches() && !DERIVED.matcher(table).matches()) {
                accountFor(table);
            }
        }
        if (!net.entry("profiles").isEmpty()) {
            draft.note("Not used, since the case gives the demand and the weather", "net.profiles");
        }
        if (!net.entry("user_pf_options").isEmpty()) {
            draft.note("Not used, so the grid is solved as with pandapower's defaults", "net.user_pf_options");
        }
    }

    private void accountFor(String table) {
        if (net.columns(table).stream().noneMatch(BUS_COLUMNS::contains) || table.equals("measurement")) {
            if (!net.isEmpty(table)) {
                draft.note(
                        table.equals("controller")
                                ? "Controllers do not run, so taps and powers stay as they are saved"
                                : "These tables hold no element of the grid, and are not used",
                        "net." + table.replaceAll("\\W", "_"));
            }
            return;
        }
        for (NetRow row : net.rows(table)) {
            boolean atDeadBus =
                    row.has("bus") && row.inService() && buses.at(row, "bus").isEmpty();
            if (!row.inService() || atDeadBus) {
                draft.note(NetBranches.OUT_OF_SERVICE, row);
            } else if (!isSlack(row)) {
                row.refuse(
                        "FeedCap cannot represent an element of this table.",
                        REMEDIES.getOrDefault(table, "Replace it by a load or an sgen with its solved power")
                                + ", or save only the grid below it, fed by an ext_grid.");
            }
        }
    }
}
