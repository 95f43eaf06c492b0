package org.feedcap.simulation.internal.hosting;

import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import org.feedcap.powerflow.internal.model.Feeder;
import org.feedcap.powerflow.internal.model.Port;
import org.feedcap.scenario.internal.model.ConnectionRequest;
import org.feedcap.simulation.internal.population.PlantExtension;
import org.feedcap.simulation.internal.population.Population;

/**
 * Where a requested plant is to stand, by places in the feeder's list of customers. At least one is given.
 *
 * @param household empty at a bus
 * @param connection a vacant one on all phases of the bus; empty if only the household's own phases come into question
 */
public record PlantPlace(OptionalInt household, OptionalInt connection) {
    /**
     * The plant joins the household's wherever the phases allow that. Otherwise it gets the vacant connection.
     *
     * @param phase as {@link ConnectionRequest#phase}
     */
    PlantExtension extension(Population population, Feeder feeder, OptionalInt phase) {
        if (household.isEmpty()) {
            return new PlantExtension(population, connection.orElseThrow())
                    .onPhase(phase.orElse(ConnectionRequest.ALL_PHASES));
        }
        PlantExtension joining = new PlantExtension(population, household.getAsInt());
        if (phase.isEmpty()) {
            return joining;
        }
        PlantExtension apart = joining.movedTo(connection.orElseThrow()).onPhase(phase.getAsInt());
        PlantExtension rewired = joining.presentKwp() == 0 ? joining.onPhase(phase.getAsInt()) : joining;
        return Set.copyOf(phases(rewired, feeder)).equals(Set.copyOf(phases(apart, feeder))) ? rewired : apart;
    }

    /** Those of the bus; empty if there is no choice. */
    List<Port> portsOfBus(Feeder feeder) {
        return connection.stream()
                .mapToObj(feeder.customers()::get)
                .flatMap(customer -> customer.ports().stream())
                .toList();
    }

    static List<String> phases(PlantExtension extension, Feeder feeder) {
        return feeder.customers().get(extension.place()).plantPorts(extension.phase()).stream()
                .map(Port::phase)
                .toList();
    }
}
