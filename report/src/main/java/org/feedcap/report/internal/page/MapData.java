package org.feedcap.report.internal.page;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.feedcap.powerflow.internal.model.BusVoltage;
import org.feedcap.powerflow.internal.model.Customer;
import org.feedcap.powerflow.internal.model.MonitoredElement;
import org.feedcap.powerflow.internal.model.Topology;
import org.feedcap.simulation.internal.results.ChartData;

/** The data of the map and the voltage profile. Scenarios on one feeder share its topology. */
final class MapData {
    private static final int PHASES = 3;

    private final ArrayNode feeders;
    private final List<PageFeeder> onPage = new ArrayList<>();

    /** A feeder on the page, with the place of each bus by its name. */
    private record PageFeeder(Topology topology, Map<String, Integer> places, ObjectNode node) {}

    MapData(ArrayNode feeders) {
        this.feeders = feeders;
    }

    /** {@code v_pu} holds three values for each bus of the topology. */
    ObjectNode snapshot(ChartData.Snapshot snapshot) {
        int index = indexOf(snapshot.plan());
        PageFeeder feeder = onPage.get(index);
        BusVoltage[] byPlace = new BusVoltage[feeder.topology().buses().size()];
        for (BusVoltage bus : snapshot.buses()) {
            byPlace[feeder.places().getOrDefault(bus.bus(), 0)] = bus;
        }
        if (!snapshot.buses().isEmpty() && !feeder.node().has("distance_m")) {
            addDistances(feeder.node(), byPlace);
        }
        ObjectNode node = CompactRows.object()
                .put("feeder", index)
                .put("when", snapshot.when().toString());
        ArrayNode voltsPu = node.putArray("v_pu");
        for (BusVoltage bus : byPlace) {
            double[] pu = {Double.NaN, Double.NaN, Double.NaN};
            for (BusVoltage.Phase phase : bus == null ? List.<BusVoltage.Phase>of() : bus.phases()) {
                pu[(phase.node() - 1) % PHASES] = phase.volts() / bus.nominalV();
            }
            for (double value : pu) {
                voltsPu.add(CompactRows.rounded(value, 4));
            }
        }
        ArrayNode loadingPct = node.putArray("loading_pct");
        for (float loading : snapshot.loading()) {
            loadingPct.add(CompactRows.rounded(100 * loading, 1));
        }
        return node;
    }

    /** Only the buses on the customers' side of the transformers have one. */
    private static void addDistances(ObjectNode feeder, BusVoltage[] byPlace) {
        ArrayNode distances = feeder.putArray("distance_m");
        for (BusVoltage bus : byPlace) {
            distances.add(CompactRows.rounded(bus != null && bus.servesCustomers() ? bus.distanceM() : Double.NaN, 1));
        }
    }

    @SuppressWarnings("ReferenceEquality") // An open feeder has one topology, and comparing large ones is slow.
    private int indexOf(ChartData.Plan plan) {
        for (int index = 0; index < onPage.size(); index++) {
            if (onPage.get(index).topology() == plan.topology()) {
                return index;
            }
        }
        Map<String, Integer> places = new HashMap<>();
        for (Topology.Bus bus : plan.topology().buses()) {
            places.put(bus.name(), places.size());
        }
        ObjectNode node = feeder(plan, places);
        feeders.add(node);
        onPage.add(new PageFeeder(plan.topology(), places, node));
        return onPage.size() - 1;
    }

    /** Lists of lists, since a large feeder would repeat each field's name ten thousand times. */
    private static ObjectNode feeder(ChartData.Plan plan, Map<String, Integer> places) {
        Topology topology = plan.topology();
        ObjectNode node = CompactRows.object()
                .put("geographic", topology.geographic())
                .put("lengths_assumed", topology.lengthsAssumed());
        ArrayNode buses = node.putArray("buses");
        ArrayNode sources = node.putArray("sources");
        for (Topology.Bus bus : topology.buses()) {
            if (bus.source()) {
                sources.add(buses.size());
            }
            ArrayNode fields = buses.addArray().add(bus.name());
            Topology.Point at = bus.at();
            if (at != null) {
                fields.add(at.x()).add(at.y());
            }
        }
        ArrayNode links = node.putArray("links");
        for (Topology.Link link : topology.links()) {
            String kind = link.open() ? "open" : link.transformer() ? "transformer" : "line";
            links.addArray()
                    .add(link.name())
                    .add(link.from())
                    .add(link.to())
                    .add(link.monitored())
                    .add(kind);
        }
        ArrayNode customers = node.putArray("customers");
        for (Customer customer : plan.customers()) {
            customers.addArray().add(customer.name()).add(places.get(customer.bus()));
        }
        ArrayNode unrated = node.putArray("unrated");
        List<MonitoredElement> elements = plan.elements();
        for (int row = 0; row < elements.size(); row++) {
            if (!elements.get(row).rated()) {
                unrated.add(row);
            }
        }
        return node;
    }
}
