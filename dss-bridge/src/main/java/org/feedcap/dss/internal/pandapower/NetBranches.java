package org.feedcap.dss.internal.pandapower;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.feedcap.dss.internal.pandapower.NetBuses.Bus;

/** Lines, transformers, impedances and switches that have an impedance. */
final class NetBranches {
    static final String OUT_OF_SERVICE = "Out of service or at a bus that is, and so left out";
    static final String UNSUPPLIED = "Not connected to any ext_grid, and so left out";

    /** Of a neutral like the phases that carries all the return current: Z0 = Z1 + 3 Zn. */
    private static final double ZERO_SEQUENCE_FACTOR = 4;

    /** pandapower's default for switch_rx_ratio. */
    private static final double SWITCH_RX = 2;

    private final NetBuses buses;
    private final NetSupply supply;
    private final ScriptDraft draft;
    private final List<Span> spans = new ArrayList<>();
    private final Map<String, String> lineCodes = new HashMap<>();

    /** An end that is open, or whose bus is out of service, is not closed. */
    private record End(Bus bus, boolean closed) {}

    private record Span(NetRow row, End from, End to) {}

    /** Tells the supply what is connected. */
    NetBranches(NetFile net, NetBuses buses, NetSupply supply, ScriptDraft draft) {
        this.buses = buses;
        this.supply = supply;
        this.draft = draft;
        net.rows("trafo").forEach(row -> connect(row, "hv_bus", "lv_bus"));
        net.rows("line").forEach(row -> connect(row, "from_bus", "to_bus"));
        net.rows("impedance").forEach(row -> connect(row, "from_bus", "to_bus"));
        buses.impedantSwitches().forEach(row -> connect(row, "bus", "element"));
    }

    /** Once the sources have been fed. */
    void write() {
        for (Span span : spans) {
            NetRow row = span.row();
            if (!isLive(span.from()) && !isLive(span.to())) {
                draft.note(UNSUPPLIED, row);
                continue;
            }
            switch (row.table()) {
                case "line" -> line(span);
                case "trafo" ->
                    new NetTransformer(row, span.to().bus())
                            .write(draft, terminal(row, span.from()), terminal(row, span.to()));
                case "impedance" -> impedance(span);
                default -> reactor(span, Impedance.ofRatio(row.number("z_ohm"), SWITCH_RX));
            }
        }
    }

    private void connect(NetRow row, String fromColumn, String toColumn) {
        Optional<Bus> from = row.inService() ? buses.at(row, fromColumn) : Optional.empty();
        Optional<Bus> to = row.inService() ? buses.at(row, toColumn) : Optional.empty();
        // As in pandapower, a line to a bus that is out of service is still charged from its other end.
        boolean charged = row.table().equals("line") && from.or(() -> to).isPresent();
        if (!charged && (from.isEmpty() || to.isEmpty())) {
            draft.note(OUT_OF_SERVICE, row);
            return;
        }
        Bus nowhere = new Bus("", from.or(() -> to).orElseThrow().kv());
        Span span = new Span(
                row,
                new End(from.orElse(nowhere), from.isPresent() && !buses.isOpen(row, fromColumn)),
                new End(to.orElse(nowhere), to.isPresent() && !buses.isOpen(row, toColumn)));
        boolean transforms = row.table().equals("trafo");
        if (!transforms) {
            NetBuses.requireOneLevel(row, span.from().bus(), span.to().bus());
        }
        if (span.from().closed() && span.to().closed()) {
            if (from.equals(to)) {
                draft.note("Both ends are at one bus, so these carry nothing and are left out", row);
                return;
            }
            double restDeg = transforms ? new NetTransformer(row, span.to().bus()).restOfShiftDeg() : 0;
            supply.connect(row, span.from().bus(), span.to().bus(), restDeg);
        }
        spans.add(span);
    }

    private boolean isLive(End end) {
        return end.closed() && supply.reaches(end.bus());
    }

    private static String terminal(NetRow row, End end) {
        return end.closed() ? end.bus().name() : row.id() + "_open";
    }

    private void line(Span span) {
        NetRow row = span.row();
        double lengthKm = row.positive("length_km");
        List<End> ends = List.of(span.from(), span.to());
        // An open tie stays between its buses, so that the map shows it.
        boolean tie = ends.stream().allMatch(end -> supply.reaches(end.bus()));
        List<String> terminals = ends.stream()
                .map(end -> tie ? end.bus().name() : terminal(row, end))
                .toList();
        draft.add(
                row,
                "New Line.%s phases=3 bus1=%s bus2=%s linecode=%s length=%s units=km",
                row.index(),
                terminals.get(0),
                terminals.get(1),
                lineCode(row),
                lengthKm);
        double kv = span.from().bus().kv();
        double leakKw = row.number("g_us_per_km", 0) * lengthKm * row.positive("parallel", 1) * kv * kv / 1000;
        for (int end = 0; end < 2; end++) {
            if (tie && !ends.get(end).closed()) {
                draft.add(row, "Open Line.%s %s", row.index(), end + 1);
            }
            End leaking = ends.get(ends.get(end).closed() ? end : 1 - end);
            draft.addShunt(row, row.id() + "_g" + (end + 1), leaking.bus().name(), kv, leakKw / 2, 0);
        }
    }

    private String lineCode(NetRow row) {
        double parallel = row.positive("parallel", 1);
        Impedance positive = new Impedance(row.number("r_ohm_per_km"), row.number("x_ohm_per_km"));
        row.require(
                positive.magnitude() > 0,
                "It has no impedance.",
                "Give it r_ohm_per_km and x_ohm_per_km, or replace it by a closed switch.");
        Impedance zero = new Impedance(row.number("r0_ohm_per_km", 0), row.number("x0_ohm_per_km", 0));
        if (zero.magnitude() == 0 || !row.has("r0_ohm_per_km") || !row.has("x0_ohm_per_km")) {
            zero = positive.times(ZERO_SEQUENCE_FACTOR);
            draft.note(
                    "The zero sequence, which decides what single-phase PV does, is assumed as R0 = 4 R1 and X0 = 4 X1"
                            + " (a neutral like the phases) where r0_ohm_per_km or x0_ohm_per_km is missing",
                    row);
        }
        double nanofarads = row.number("c_nf_per_km", 0);
        String properties = ScriptDraft.filled(
                "nphases=3 units=km r1=%s x1=%s r0=%s x0=%s c1=%s c0=%s",
                positive.r() / parallel,
                positive.x() / parallel,
                zero.r() / parallel,
                zero.x() / parallel,
                nanofarads * parallel,
                row.number("c0_nf_per_km", nanofarads) * parallel);
        if (row.number("max_i_ka", 0) != 0) {
            properties += ScriptDraft.filled(
                    " normamps=%s", 1000 * row.positive("max_i_ka") * row.positive("df", 1) * parallel);
        }
        String key = row.text("std_type") + " " + properties;
        String name = lineCodes.get(key);
        if (name == null) {
            name = draft.uniqueName("linecode", row.text("std_type"), row);
            lineCodes.put(key, name);
            draft.add(row, "New Linecode.%s %s", name, properties);
        }
        return name;
    }

    private void impedance(Span span) {
        NetRow row = span.row();
        Impedance perUnit = new Impedance(row.number("rft_pu"), row.number("xft_pu"));
        double kva = row.kilo("sn_mva");
        row.require(
                kva > 0
                        && perUnit.magnitude() > 0
                        && perUnit.r() == row.number("rtf_pu", perUnit.r())
                        && perUnit.x() == row.number("xtf_pu", perUnit.x()),
                "FeedCap can only represent an impedance that is above zero and the same in both directions.",
                "Set sn_mva above zero, rtf_pu to rft_pu and xtf_pu to xft_pu.");
        double kv = span.from().bus().kv();
        reactor(span, perUnit.times(1000 * kv * kv / kva));
        for (String side : List.of("f", "t")) {
            draft.addShunt(
                    row,
                    row.id() + "_" + side,
                    (side.equals("f") ? span.from() : span.to()).bus().name(),
                    kv,
                    kva * row.number("g" + side + "_pu", 0),
                    -kva * row.number("b" + side + "_pu", 0));
        }
    }

    private void reactor(Span span, Impedance ohms) {
        draft.note("Taken as the same impedance in every sequence, and not assessed for heat", span.row());
        draft.add(
                span.row(),
                "New Reactor.%s phases=3 bus1=%s bus2=%s r=%s x=%s",
                span.row().id(),
                span.from().bus().name(),
                span.to().bus().name(),
                ohms.r(),
                ohms.x());
    }
}
