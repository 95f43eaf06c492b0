package org.feedcap.dss.internal.opendss;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.feedcap.dss.internal.engine.DssContext;
import org.feedcap.powerflow.internal.network.Branch;
import org.feedcap.powerflow.internal.network.Nodes;
import org.feedcap.powerflow.internal.switching.CapacitorSwitch;
import org.feedcap.powerflow.internal.switching.NetworkControl;
import org.feedcap.powerflow.internal.switching.Regulator;
import org.feedcap.powerflow.internal.switching.SwitchedNetwork;
import org.feedcap.powerflow.internal.switching.VoltageSensor;
import org.jspecify.annotations.Nullable;

/** Reads the RegControls and CapControls for the reduced engine, or says which setting keeps them in OpenDSS. */
final class NetworkControlReader {
    private final DssContext engine;
    private final ElementInventory inventory;
    private final ControlledElements controlled;
    private final Map<String, Branch> branches = new HashMap<>();
    private final List<String> names = new ArrayList<>();
    private final double[] startPositions;
    private final @Nullable String whyUnmodelled;

    /** Takes the circuit before any control has acted on it. */
    NetworkControlReader(
            DssContext engine, ElementInventory inventory, ControlledElements controlled, List<Branch> all) {
        this.engine = engine;
        this.inventory = inventory;
        this.controlled = controlled;
        all.forEach(branch -> branches.put(branch.name(), branch));
        names.addAll(inventory.of("regcontrol"));
        names.addAll(inventory.of("capcontrol"));
        startPositions = controlled.positions(engine);
        whyUnmodelled = findUnmodelled();
    }

    /** As "class.name". */
    List<String> names() {
        return names;
    }

    /** As a clause for {@link org.feedcap.powerflow.internal.model.Feeder#whyNotReducible}. */
    Optional<String> whyUnmodelled() {
        return Optional.ofNullable(whyUnmodelled);
    }

    private @Nullable String findUnmodelled() {
        Set<String> moved = new HashSet<>();
        for (String name : names) {
            String element = ControlledElements.movedBy(name, inventory);
            String why;
            if (!engine.option("controlmode").matches("static|time")) {
                why = "in the control mode " + engine.option("controlmode");
            } else if (!engine.pendingActions().isEmpty()) {
                why = "in a script that ends while an action is pending";
            } else if (!branches.containsKey(element)) {
                why = "whose element is disabled";
            } else if (!moved.add(element)) {
                why = "that shares its element with another control";
            } else {
                why = isRegulator(name) ? unmodelledInRegulator(name, element) : unmodelledInCapacitor(name, element);
            }
            if (why != null) {
                return "it has " + ElementInventory.inWords(name) + " " + why + " (" + name + ")";
            }
        }
        return null;
    }

    private @Nullable String unmodelledInRegulator(String name, String transformer) {
        inventory.select(name);
        int winding = (int) engine.number("winding");
        if (isOn("reversible") || isOn("cogen")) {
            return "with settings for reverse power";
        } else if (!engine.property("bus").isEmpty()) {
            return "that measures at another bus";
        } else if (engine.number("ldc_z") != 0) {
            return "with LDC_Z";
        } else if (!(engine.number("vreg") * engine.number("ptratio") > 0 && engine.number("ctprim") > 0)
                || !(controlled.elements().get(controlled.rowOf(transformer)).step() > 0)) {
            return "with a target, a ratio or a tap range of zero";
        } else if (transformer.startsWith("autotrans.")) {
            return "on an AutoTrans";
        }
        // Such a system has no earth, and around regulators in open delta single precision does not always converge.
        return AddedTaps.isStar(inventory.select(transformer), winding) ? null : "on a delta winding";
    }

    private @Nullable String unmodelledInCapacitor(String name, String capacitor) {
        inventory.select(name);
        if (!engine.property("type").startsWith("volt")) {
            return "of the type " + engine.property("type");
        }
        Branch monitored = branches.get(engine.property("element"));
        Branch bank = branch(capacitor);
        if (monitored == null || monitored.phases() < bank.phases()) {
            return "that does not measure all its phases on the network";
        } else if (!(engine.number("offsetting") * engine.number("ptratio") > 0)) {
            return "with a setting or a ratio of zero";
        }
        inventory.select(capacitor);
        if (engine.number("numsteps") != 1) {
            return "of several steps";
        } else if (Arrays.stream(bank.nodes()).skip(bank.conductors()).anyMatch(node -> node != Nodes.EARTH)) {
            return "whose second terminal is not earthed";
        } else if (bank.phases() < 3 && engine.property("conn").equals("delta")) {
            return "between two phases";
        }
        boolean open = engine.isOpen(1, 0);
        boolean asAControlLeavesIt = open
                ? IntStream.rangeClosed(1, bank.phases()).allMatch(engine::isOpen)
                : engine.property("states").contains("1");
        return asAControlLeavesIt ? null : "that the script leaves partly switched";
    }

    /** There must be controls, and none of them unmodelled. */
    DssFeeder.Switching switching(CircuitDefinition definition) {
        List<NetworkControl> controls = names.stream()
                .map(name -> isRegulator(name) ? regulator(name) : capacitorSwitch(name))
                .toList();
        Reductions reductions = new Reductions(definition, controls);
        SwitchedNetwork network = new SwitchedNetwork(
                controls,
                startPositions,
                engine.option("controlmode").equals("time"),
                Integer.parseInt(engine.option("maxcontroliter")),
                reductions::at,
                // One control comes back to the same few positions, and a reduction for each solves fastest.
                controls.size() == 1 ? null : () -> reductions.compensated(startPositions));
        return new DssFeeder.Switching(network, reductions);
    }

    private NetworkControl regulator(String name) {
        Branch transformer = branch(ControlledElements.movedBy(name, inventory));
        int row = controlled.rowOf(transformer.name());
        int winding = (int) inventory.select(name).number("winding");
        int tapWinding = (int) engine.number("tapwinding");
        double minTap = ControlledElements.ofWinding(engine, transformer.name(), tapWinding, "mintap");
        double maxTap = ControlledElements.ofWinding(engine, transformer.name(), tapWinding, "maxtap");
        double windingV = AddedTaps.windingV(inventory.select(transformer.name()), winding);
        double target = inventory.select(name).number("vreg");
        double baseV = target * engine.number("ptratio");
        // R and X are volts at the relay when the current transformer carries its rating.
        double ohmsPerVolt = engine.number("ptratio") / engine.number("ctprim");
        int first = (winding - 1) * transformer.conductors();
        List<VoltageSensor> sensors = new ArrayList<>();
        for (double compensation : new double[] {0, ohmsPerVolt}) {
            for (int phase : phasesRead(transformer.phases())) {
                sensors.add(new VoltageSensor(
                        transformer.name(),
                        first + phase,
                        first + transformer.phases(),
                        compensation * engine.number("r"),
                        compensation * engine.number("x"),
                        baseV));
            }
        }
        double limit = engine.number("vlimit");
        return new Regulator(
                name,
                row,
                sensors,
                phases(),
                new Regulator.Band(
                        engine.number("band") / target, limit > 0 ? limit / target : Double.POSITIVE_INFINITY),
                new Regulator.Range(
                        minTap,
                        maxTap,
                        controlled.elements().get(row).step(),
                        (tapWinding == winding ? baseV : -baseV) / windingV,
                        (int) engine.number("maxtapchange")),
                new Regulator.Delays(engine.number("delay"), engine.number("tapdelay"), isOn("inversetime")));
    }

    private NetworkControl capacitorSwitch(String name) {
        String capacitor = ControlledElements.movedBy(name, inventory);
        boolean delta = inventory.select(capacitor).property("conn").equals("delta");
        Branch monitored = branch(inventory.select(name).property("element"));
        int first = ((int) engine.number("terminal") - 1) * monitored.conductors();
        double off = engine.number("offsetting");
        int[] phases = phasesRead(monitored.phases());
        // Only a single phase is read against the next one.
        boolean betweenPhases = delta && engine.number("ptphase") > 0;
        List<VoltageSensor> sensors = Arrays.stream(phases)
                .mapToObj(phase -> new VoltageSensor(
                        monitored.name(),
                        first + phase,
                        betweenPhases ? first + (phase + 1) % 3 : VoltageSensor.EARTH,
                        0,
                        0,
                        off * engine.number("ptratio")))
                .toList();
        return new CapacitorSwitch(
                name,
                controlled.rowOf(capacitor),
                sensors,
                phases(),
                engine.number("onsetting") / off,
                1,
                engine.number("delay"),
                engine.number("delayoff"),
                engine.number("deadtime"));
    }

    /** Of the selected control, counted from 0. */
    private int[] phasesRead(int phases) {
        double phase = engine.number("ptphase");
        return phase > 0
                ? new int[] {(int) phase - 1}
                : IntStream.range(0, phases).toArray();
    }

    private NetworkControl.Phases phases() {
        return switch (engine.property("ptphase")) {
            case "min" -> NetworkControl.Phases.LOWEST;
            case "avg" -> NetworkControl.Phases.MEAN;
            default -> NetworkControl.Phases.HIGHEST;
        };
    }

    private boolean isOn(String property) {
        return engine.property(property).matches("[yt].*");
    }

    private Branch branch(String name) {
        return Objects.requireNonNull(branches.get(name));
    }

    private static boolean isRegulator(String name) {
        return name.startsWith("regcontrol.");
    }
}
