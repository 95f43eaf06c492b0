package org.feedcap.fmu.internal.exporter;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.feedcap.fmu.internal.archive.FmiVersion;
import org.feedcap.fmu.internal.archive.FmuArchive;
import org.feedcap.fmu.internal.archive.FmuContents;
import org.feedcap.fmu.internal.archive.VariableNames;
import org.feedcap.fmu.internal.runtime.FeederLayout;
import org.feedcap.fmu.internal.runtime.TapChangerLayout;
import org.feedcap.powerflow.internal.model.ControlledElement;
import org.feedcap.powerflow.internal.model.Customer;
import org.feedcap.powerflow.internal.model.Feeder;
import org.feedcap.powerflow.internal.model.MonitoredElement;
import org.feedcap.powerflow.internal.model.Port;
import org.feedcap.powerflow.internal.model.PowerFlow;
import org.feedcap.powerflow.internal.switching.SwitchedFlow;
import org.feedcap.powerflow.internal.switching.SwitchedNetwork;

/** Makes the FMU of a feeder that can be reduced. */
public final class FeederExporter {
    private static final List<String> REMARKS = List.of(
            "Each step solves one unbalanced power flow at the inputs that it starts with. A customer draws its power "
                    + "at any voltage, in equal parts on its phases. Power drawn from the grid is positive.",
            "Voltages are those between a customer's phase and its own neutral, per unit of its nominal voltage.");

    private FeederExporter() {}

    /** What the customers' variables begin with: their own names, unless a description cannot hold them. */
    public static List<String> namesOf(Feeder feeder) {
        return feeder.customers().stream()
                .map(Customer::name)
                .map(VariableNames.flat()::claim)
                .toList();
    }

    /** Why the feeder cannot become an FMU, as a clause such as "its source follows a shape". */
    public static Optional<String> whyNotExportable(Feeder feeder) {
        if (feeder.whyNotReducible().isPresent()) {
            return feeder.whyNotReducible();
        }
        if (feeder.sourceFollowsShape()) {
            return Optional.of("its source follows a shape");
        }
        Optional<String> ownPlants = Optional.of("it has generators or PV of its own");
        List<ControlledElement> controlled = feeder.controlledElements();
        if (controlled.isEmpty()) {
            return feeder.reducedNetwork().ports() > feeder.ports().size() ? ownPlants : Optional.empty();
        }
        for (ControlledElement element : controlled) {
            if (!element.hasTap()) {
                return Optional.of("it has a switched capacitor (" + element.name() + ")");
            }
        }
        if (controlled.size() > 1) {
            return Optional.of("it has more than one voltage regulator ("
                    + controlled.get(0).name() + ", " + controlled.get(1).name() + ")");
        }
        Optional<SwitchedNetwork> network = switchedNetwork(feeder);
        return network.isEmpty()
                ? ownPlants
                : TapChangerLayout.whyNotCarried(network.get())
                        .map(why -> "its tap changer " + why + " ("
                                + controlled.get(0).name() + ")");
    }

    /** Empty if no control moves the network, or if the script's own plants are added to the customers' powers. */
    private static Optional<SwitchedNetwork> switchedNetwork(Feeder feeder) {
        if (feeder.controlledElements().isEmpty()) {
            return Optional.empty();
        }
        try (PowerFlow flow = feeder.reduced()) {
            return flow instanceof SwitchedFlow switched ? Optional.of(switched.network()) : Optional.empty();
        }
    }

    public static FmuArchive archive(Feeder feeder, String caseName, FmiVersion version) {
        List<Customer> customers = feeder.customers();
        float[] nominalV = new float[feeder.ports().size()];
        float[] demandShares = new float[nominalV.length];
        int[] plantParts = new int[nominalV.length];
        for (Customer customer : customers) {
            for (int i = 0; i < customer.loads().size(); i++) {
                Customer load = customer.loads().get(i);
                for (Port port : load.ports()) {
                    nominalV[port.index()] = (float) load.nominalV();
                    demandShares[port.index()] =
                            (float) (customer.demandShare(i) / load.ports().size());
                }
            }
            customer.plantPorts()
                    .forEach(port ->
                            plantParts[port.index()] = customer.plantPorts().size());
        }
        TapChangerLayout tapChanger =
                switchedNetwork(feeder).map(TapChangerLayout::of).orElse(null);
        FeederLayout layout = new FeederLayout(
                tapChanger == null ? feeder.reducedNetwork() : tapChanger.reductionAt(tapChanger.startTap()),
                feeder.ports().stream().mapToInt(Port::customer).toArray(),
                plantParts,
                demandShares,
                IntStream.range(0, customers.size())
                        .filter(i -> customers.get(i).loads().size() > 1)
                        .toArray(),
                nominalV,
                IntStream.range(0, feeder.elements().size())
                        .filter(i -> feeder.elements().get(i).kind() == MonitoredElement.Kind.TRANSFORMER)
                        .toArray(),
                tapChanger);
        String regulated = tapChanger == null
                ? ""
                : VariableNames.flat().claim(feeder.controlledElements().get(0).shortName());
        String summary = "The feeder of the case '" + caseName + "'.";
        return new FmuArchive(
                new FmuContents("feeder", summary, REMARKS, layout.definition(namesOf(feeder), regulated)), version);
    }
}
