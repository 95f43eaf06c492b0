package org.feedcap.study.internal.run;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.feedcap.input.internal.Problems;
import org.feedcap.input.internal.Suggestions;
import org.feedcap.powerflow.internal.model.Customer;
import org.feedcap.powerflow.internal.model.Feeder;
import org.feedcap.powerflow.internal.model.Port;
import org.feedcap.powerflow.internal.model.Topology;
import org.feedcap.scenario.internal.model.ConnectionRequest;
import org.feedcap.scenario.internal.model.HouseholdSpec;
import org.feedcap.scenario.internal.model.Location;
import org.feedcap.scenario.internal.model.PvSpec;
import org.feedcap.scenario.internal.model.Scenario;
import org.feedcap.simulation.internal.hosting.PlantPlace;
import org.feedcap.simulation.internal.population.PopulationBuilder;
import org.feedcap.study.internal.wiring.Grids;
import org.jspecify.annotations.Nullable;

/** Finds the places that requests name, and the connections that must be added to the feeder for them. */
final class RequestedPlaces {
    private static final String LOAD = "load.";
    private static final String BUS = "bus.";

    private final Feeder feeder;
    private final List<HouseholdSpec> households;
    private final List<VacantConnection> additions = new ArrayList<>();
    private final List<PlantPlace> places = new ArrayList<>();
    private @Nullable Set<String> buses;

    private record VacantConnection(String name, String bus, Location location) {}

    /** Throws for every place that is unknown or ambiguous. */
    RequestedPlaces(List<ConnectionRequest> requests, Scenario scenario, Feeder feeder) {
        this.feeder = feeder;
        Problems problems = new Problems();
        households = PopulationBuilder.households(scenario, feeder, problems, note -> {});
        problems.throwIfAny();
        for (int i = 0; i < requests.size(); i++) {
            ConnectionRequest request = requests.get(i);
            String name = "request-" + (i + 1);
            problems.attempt(() -> places.add(place(request, name)));
        }
        problems.throwIfAny();
    }

    /** In the order of the requests. They hold on the feeder that has the added connections. */
    List<PlantPlace> places() {
        return places;
    }

    boolean needsConnections() {
        return !additions.isEmpty();
    }

    void addConnectionsTo(Grids grids) {
        additions.forEach(added -> grids.addConnection(added.name(), added.bus(), added.location()));
    }

    private PlantPlace place(ConnectionRequest request, String connectionName) {
        String typed = request.at().toLowerCase(Locale.ROOT);
        List<Integer> owners = owners(typed);
        if (owners.isEmpty() && typed.startsWith(LOAD)) {
            owners = ownersOfLoad(typed.substring(LOAD.length()));
        }
        String bus = typed.startsWith(BUS) ? typed.substring(BUS.length()) : typed;
        if (owners.isEmpty()) {
            requireBus(request, bus);
            return new PlantPlace(OptionalInt.empty(), add(connectionName, bus, request));
        }
        Customer customer = feeder.customers().get(owners.get(0));
        requireOneMeaning(request, typed, owners);
        PvSpec pv = households.get(owners.get(0)).pv();
        boolean balanced = customer.plantPorts().size() > 1 && (pv == null || pv.phase() == PvSpec.Phase.ALL);
        return new PlantPlace(
                OptionalInt.of(owners.get(0)),
                balanced && request.phase().isEmpty()
                        ? OptionalInt.empty()
                        : add(connectionName, customer.bus(), request));
    }

    private List<Integer> owners(String name) {
        return IntStream.range(0, households.size())
                .filter(place -> households.get(place).name().equals(name) || hasLoad(place, name))
                .boxed()
                .toList();
    }

    private List<Integer> ownersOfLoad(String name) {
        return IntStream.range(0, households.size())
                .filter(place -> hasLoad(place, name))
                .boxed()
                .toList();
    }

    private boolean hasLoad(int place, String name) {
        return feeder.customers().get(place).loads().stream()
                .anyMatch(load -> load.name().equals(name));
    }

    private void requireOneMeaning(ConnectionRequest request, String typed, List<Integer> owners) {
        List<Customer> customers = owners.stream().map(feeder.customers()::get).toList();
        String spellings = customers.stream()
                .map(each -> "'" + LOAD + each.loads().get(0).name() + "' for the customer at bus " + each.bus())
                .collect(Collectors.joining(", or "));
        if (customers.size() > 1) {
            throw request.location()
                    .badInput(
                            "'" + request.at() + "' is ambiguous: it names a customer, and a Load of another.",
                            "Write " + spellings + ".");
        }
        if (!customers.get(0).bus().equals(typed) && buses().contains(typed)) {
            throw request.location()
                    .badInput(
                            "'" + request.at() + "' is ambiguous: it names a customer, and a bus elsewhere.",
                            "Write " + spellings + ", or '" + BUS + typed + "'.");
        }
    }

    private void requireBus(ConnectionRequest request, String bus) {
        String load = bus.startsWith(LOAD) ? bus : LOAD + bus;
        if (buses().contains(bus)) {
            return;
        }
        if (feeder.unsupplied().contains(load)) {
            throw request.location()
                    .badInput(
                            "'" + request.at() + "' has no voltage, and was left out of the feeder.",
                            "Connect it in the script.");
        }
        String withoutNodes = bus.replaceFirst("(\\.[0-9]+)+$", "");
        if (buses().contains(withoutNodes)) {
            throw request.location()
                    .badInput(
                            "'" + request.at() + "' names nodes of a bus.",
                            "Write '" + BUS + withoutNodes + "', and give the phase apart.");
        }
        Set<String> known = new LinkedHashSet<>();
        households.forEach(household -> known.add(household.name()));
        known.addAll(buses());
        throw request.location()
                .badInput(
                        "The feeder has no customer, Load or bus named '" + request.at() + "'.",
                        Suggestions.remedy(bus, known));
    }

    private Set<String> buses() {
        if (buses == null) {
            buses = feeder.topology().buses().stream()
                    .map(Topology.Bus::name)
                    .collect(Collectors.toCollection(LinkedHashSet::new));
        }
        return buses;
    }

    private OptionalInt add(String name, String bus, ConnectionRequest request) {
        additions.add(new VacantConnection(name, bus, request.location()));
        return OptionalInt.of(households.size() + additions.size() - 1);
    }

    /** Throws for every phase that its bus lacks, which shows only once the connections are added. */
    void requirePhases(List<ConnectionRequest> requests, Feeder withAdditions) {
        Problems problems = new Problems();
        for (int i = 0; i < requests.size(); i++) {
            ConnectionRequest request = requests.get(i);
            int phase = request.phase().orElse(ConnectionRequest.ALL_PHASES);
            if (phase != ConnectionRequest.ALL_PHASES) {
                Customer connection =
                        withAdditions.customers().get(places.get(i).connection().orElseThrow());
                List<String> phases = connection.ports().stream()
                        .map(Port::phaseNumber)
                        .map(String::valueOf)
                        .toList();
                if (!phases.contains(Integer.toString(phase))) {
                    problems.add(request.location()
                            .problem(
                                    "Bus '" + connection.bus() + "' has no phase " + phase + ".",
                                    "Use phase " + String.join(" or ", phases) + "."));
                }
            }
        }
        problems.throwIfAny();
    }
}
