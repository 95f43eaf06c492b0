package org.feedcap.dss.internal.pandapower;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.feedcap.powerflow.internal.model.Topology.Point;

/** The buses, with those joined into one that closed switches connect, and the ends at which switches are open. */
final class NetBuses {
    private static final Map<String, String> SWITCHED = Map.of("l", "line", "t", "trafo", "t3", "trafo3w");

    private final NetFile net;
    private final Map<Long, NetRow> rows = new LinkedHashMap<>();
    private final Map<Long, Long> joinedTo = new HashMap<>();
    private final Set<String> openEnds = new HashSet<>();
    private final List<NetRow> impedantSwitches = new ArrayList<>();

    /** Its name is the lowest index among the buses that it joins. */
    record Bus(String name, double kv) {
        boolean isLowVoltage() {
            return kv <= 1;
        }
    }

    NetBuses(NetFile net, ScriptDraft draft) {
        this.net = net;
        net.rows("bus").forEach(row -> rows.put(row.index(), row));
        Map<String, NetRow> branches = new HashMap<>();
        SWITCHED.values().forEach(table -> net.rows(table).forEach(row -> branches.put(row.place(), row)));
        for (NetRow row : net.rows("switch")) {
            String table = SWITCHED.get(row.text("et"));
            if (row.text("et").equals("b")) {
                join(row, draft);
            } else if (table == null) {
                row.refuse("et is " + row.quoted("et") + ".", "Set it to 'b', 'l', 't' or 't3'.");
            } else if (!row.flag("closed", true)) {
                String place = table + " " + (long) row.number("element");
                open(row, place, Optional.ofNullable(branches.get(place)));
            }
        }
    }

    /** The bus that this column names, unless it is out of service. */
    Optional<Bus> at(NetRow row, String column) {
        double index = row.number(column);
        NetRow bus = index == Math.rint(index) ? rows.get((long) index) : null;
        row.require(
                bus != null,
                column + " is " + row.text(column) + ", and the table 'bus' has no such index.",
                "Name a bus that exists, or drop the element.");
        return Optional.ofNullable(bus)
                .filter(NetRow::inService)
                .map(found -> new Bus(Long.toString(first(found.index())), found.positive("vn_kv")));
    }

    boolean isOpen(NetRow branch, String column) {
        return openEnds.contains(branch.place() + " " + (long) branch.number(column));
    }

    /** The closed switches between buses that have an impedance, and so join nothing into one. */
    List<NetRow> impedantSwitches() {
        return impedantSwitches;
    }

    /** pandapower would let such an element transform the voltage. */
    static void requireOneLevel(NetRow row, Bus from, Bus to) {
        row.require(
                Math.abs(from.kv() / to.kv() - 1) < 1e-6,
                ScriptDraft.filled("It joins buses of %s kV and %s kV.", from.kv(), to.kv()),
                "Give both buses the same vn_kv, or put a trafo between them.");
    }

    String levelsKv() {
        return rows.values().stream()
                .filter(NetRow::inService)
                .map(row -> ScriptDraft.filled("%s", row.positive("vn_kv")))
                .distinct()
                .collect(Collectors.joining(" "));
    }

    /** By bus. Version 3 has GeoJSON in a column, and earlier ones have a table. */
    Map<String, Point> points() {
        Map<String, Point> points = new LinkedHashMap<>();
        for (NetRow row : rows.values()) {
            JsonNode pair = NetFile.nested(row.cell("geo")).path("coordinates");
            put(points, row, pair.path(0), pair.path(1));
        }
        net.rows("bus_geodata").forEach(row -> put(points, row, row.cell("x"), row.cell("y")));
        return points;
    }

    private void put(Map<String, Point> points, NetRow row, JsonNode x, JsonNode y) {
        if (x.isNumber() && y.isNumber() && Double.isFinite(x.asDouble() + y.asDouble())) {
            points.putIfAbsent(Long.toString(first(row.index())), new Point(x.asDouble(), y.asDouble()));
        }
    }

    private void open(NetRow row, String place, Optional<NetRow> branch) {
        long bus = (long) row.number("bus");
        row.require(
                branch.filter(found -> List.of("from_bus", "to_bus", "hv_bus", "mv_bus", "lv_bus").stream()
                                .anyMatch(end -> found.has(end) && found.number(end) == bus))
                        .isPresent(),
                "It opens " + place + " at bus " + bus + ", but no such element ends there.",
                "Correct its bus and element, or drop it.");
        openEnds.add(place + " " + bus);
    }

    private void join(NetRow row, ScriptDraft draft) {
        Optional<Bus> from = at(row, "bus");
        Optional<Bus> to = at(row, "element");
        if (!row.flag("closed", true) || from.isEmpty() || to.isEmpty()) {
            return;
        }
        requireOneLevel(row, from.get(), to.get());
        long one = first((long) row.number("bus"));
        long other = first((long) row.number("element"));
        if (row.number("z_ohm", 0) > 0) {
            impedantSwitches.add(row);
        } else if (one != other) {
            joinedTo.put(Math.max(one, other), Math.min(one, other));
            draft.note("Buses that a closed switch joins are one bus, named for the lowest index", row);
        }
    }

    private long first(long index) {
        long first = index;
        while (joinedTo.containsKey(first)) {
            first = joinedTo.getOrDefault(first, first);
        }
        if (first != index) {
            joinedTo.put(index, first);
        }
        return first;
    }
}
