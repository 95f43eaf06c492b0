package org.feedcap.dss.internal.pandapower;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.feedcap.dss.internal.pandapower.NetBuses.Bus;

/**
 * Which buses a source reaches, and by how much their angle in OpenDSS leads that in pandapower. OpenDSS's transformers
 * shift by 0 or 30 degrees only. The rest changes no magnitude, as long as it cancels around every loop.
 */
final class NetSupply {
    private static final double SAME_DEG = 1e-3;

    private final Map<String, List<Way>> ways = new HashMap<>();
    private final Map<String, Double> leadDeg = new HashMap<>();
    private final Map<String, NetRow> lastShifter = new HashMap<>();

    private record Way(NetRow row, String to, double restDeg) {}

    /** The rest is the part of the element's phase shift that OpenDSS does not make. */
    void connect(NetRow row, Bus from, Bus to, double restDeg) {
        ways.computeIfAbsent(from.name(), bus -> new ArrayList<>()).add(new Way(row, to.name(), restDeg));
        ways.computeIfAbsent(to.name(), bus -> new ArrayList<>()).add(new Way(row, from.name(), -restDeg));
    }

    /** Supplies all that is connected to this bus, and gives the bus's lead. */
    double feed(Bus source) {
        Deque<String> open = new ArrayDeque<>();
        if (leadDeg.putIfAbsent(source.name(), 0.0) == null) {
            open.add(source.name());
        }
        while (!open.isEmpty()) {
            String bus = open.remove();
            for (Way way : ways.getOrDefault(bus, List.of())) {
                double lead = leadDeg.getOrDefault(bus, 0.0) + way.restDeg();
                NetRow shifter = way.row().table().equals("trafo") ? way.row() : lastShifter.get(bus);
                Double known = leadDeg.putIfAbsent(way.to(), lead);
                if (known == null) {
                    open.add(way.to());
                    lastShifter.compute(way.to(), (key, none) -> shifter);
                } else if (shifter != null) {
                    shifter.require(
                            Math.abs(Math.IEEEremainder(lead - known, 360)) < SAME_DEG,
                            "It lies in a loop whose phase shifts do not cancel, which FeedCap cannot represent.",
                            "Give the loop's transformers the same shift_degree and vector_group, or open the loop.");
                }
            }
        }
        return leadDeg.getOrDefault(source.name(), 0.0);
    }

    boolean reaches(Bus bus) {
        return leadDeg.containsKey(bus.name());
    }
}
