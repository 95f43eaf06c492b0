package org.feedcap.dss.internal.opendss;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.feedcap.dss.internal.engine.DssContext;
import org.feedcap.dss.internal.opendss.FeederOptions.Generation;
import org.feedcap.dss.internal.opendss.FeederOptions.LoadModel;
import org.feedcap.dss.internal.script.Argument;
import org.feedcap.dss.internal.script.Script;
import org.feedcap.dss.internal.script.ScriptReader.Compiled;
import org.feedcap.input.BadInputException;
import org.feedcap.input.internal.TemporaryFolder;
import org.feedcap.powerflow.internal.model.Customer;
import org.feedcap.powerflow.internal.model.Feeder;
import org.feedcap.powerflow.internal.model.Port;
import org.feedcap.powerflow.internal.network.Branch;
import org.feedcap.powerflow.internal.network.Connectivity;
import org.feedcap.powerflow.internal.network.LineSections;
import org.feedcap.powerflow.internal.network.MonitoredBranch;
import org.feedcap.powerflow.internal.network.Network;
import org.feedcap.powerflow.internal.network.NoLoadSolution;
import org.feedcap.powerflow.internal.network.NodePair;
import org.feedcap.powerflow.internal.network.Nodes;
import org.feedcap.powerflow.internal.network.Phasors;
import org.feedcap.powerflow.internal.network.ThreePhaseBus;
import org.feedcap.powerflow.internal.reduction.Reduction;
import org.jspecify.annotations.Nullable;

/** Makes a compiled circuit ready for studies, solves it without load, and describes it. */
final class CircuitPreparation {
    /** A tolerance of 1e-8 would lie below the rounding noise of large networks. */
    private static final String SOLVER_SETTINGS = "set tolerance=1e-6 maxiterations=100";

    /** OpenDSS's own 10 are too few for regulators in a row, each of which waits for the one before. */
    private static final int LEAST_CONTROL_ITERATIONS = 100;

    /**
     * A spare conductor that is connected at neither end has a voltage of pure rounding noise, which fails the test for
     * convergence at random. Earthed at one point through this, it rests and still carries no current.
     */
    private static final double SPARE_EARTHING_OHMS = 1e4;

    private final Compiled compiled;
    private final Script script;
    private final DssContext engine;
    private final FeederOptions options;
    private final List<String> notes;
    private final List<ScriptLoad> loads;
    private final AddedTaps taps;
    private final List<String> changes = new ArrayList<>();
    private ElementInventory inventory;

    CircuitPreparation(Compiled compiled, FeederOptions options, List<String> notes) {
        this.compiled = compiled;
        this.options = options;
        this.notes = notes;
        script = compiled.script();
        engine = script.engine();
        for (FeederOptions.Addition addition : options.additions()) {
            AddedCustomer.define(
                    script,
                    addition,
                    options.origins().additions().getOrDefault(addition.name(), script.whole()::problem));
        }
        loads = LoadReader.read(script);
        PortLoads.earthStarPoints(script, loads, notes);
        taps = new AddedTaps(script, options.taps());
        changes.addAll(script.commandsOf(() -> {
            AddedEquipment.add(script, options.reinforcement(), notes);
            taps.add(notes);
        }));
        inventory = new ElementInventory(script);
    }

    /** Takes the elements that were disabled for having no voltage. */
    Feeder finish(TemporaryFolder workspace, List<String> unsupplied) {
        SupplyCheck supply =
                new SupplyCheck(script, loads, inventory, options.fallbacks().dropUnsupplied());
        supply.requireCustomers();
        repairSources();
        int firstPortElement = engine.elements().size();
        setSourceVoltage();
        // What a case asks for ends here. No edit below may change how the circuit behaves.
        engine.run("calcvoltagebases");
        AsScripted asScripted = new AsScripted(script);
        inventory.disableWhatTakesNoPart(options.generation(), notes);
        inventory.disableSwitchControlsAtRest();
        supply.requireShapes(inventory);
        FollowedShapes shapes = new FollowedShapes(script, inventory, options.sourcePu(), notes);
        applyOptions();
        Completed completed = withPlantsAsPorts(supply, shapes, asScripted);
        List<Branch> branches = completed.branches();
        asScripted.requireSame(loads);
        List<String> nodeNames = engine.nodes();
        Nodes nodes = new Nodes(nodeNames);
        List<NodePair> ports = new ArrayList<>(supply.ports(nodes));
        ports.addAll(completed.scriptPv().ports(script, nodes, new Connectivity(nodes, branches)));
        LineRatings ratings = new LineRatings(script, branches, options);
        notes.addAll(ratings.notes());
        List<MonitoredBranch> monitoredBranches = monitoredTransformers(branches);

        double[] sourcesPu = engine.sourcesPu();
        ControlledElements controlled = new ControlledElements(engine, inventory);
        NetworkControlReader controls = new NetworkControlReader(engine, inventory, controlled, branches);
        boolean keepsState = inventory.whatChangesOverTime(List.of()).isPresent();
        String whyNotReducible = completed.whyPlantsStay().orElse(whyNotReducible(controls, shapes, List.of()));
        taps.holdChanger(inventory);

        NoLoadSolution noLoad = solveWithoutLoad(nodes, branches);
        Phasors volts = noLoad.volts();
        supply.requireVoltage(nodes, ports, volts);
        LineSections sections = LineSections.of(nodes, branches, ratings.lines(), ports, volts);
        monitoredBranches.addAll(sections.monitoredBranches());
        Network network =
                new Network(nodes, branches, ports, List.copyOf(monitoredBranches), threePhaseBuses(nodes, volts));
        Phasors untapped = taps.untapped(volts, () -> solveWithoutLoad(nodes, branches));
        List<Customer> customers = customers(ports, volts, untapped, sourcesPu[0]);
        changes.addAll(script.commandsOf(() -> taps.setTarget(customers)));

        CircuitDefinition definition = new CircuitDefinition(
                script,
                network,
                nodeNames,
                firstPortElement,
                sourcesPu,
                options.loadModel() == LoadModel.CONSTANT_POWER,
                keepsState,
                completed.scriptPv(),
                inventory.generation(),
                inventory.controls(),
                controlled,
                shapes,
                asScripted);
        DssFeeder.Description description = new DssFeeder.Description(
                customers,
                ratings.unrated(),
                ratings.estimated(),
                unsupplied,
                compiled.builtAtHz(),
                List.copyOf(notes),
                compiled.files(),
                List.copyOf(changes),
                whyNotReducible);
        return new DssFeeder(
                description,
                definition,
                whyNotReducible == null && controls.names().isEmpty() ? reduction(network, noLoad, sourcesPu) : null,
                whyNotReducible == null && !controls.names().isEmpty() ? controls.switching(definition) : null,
                new BusGeometry(definition, customers, sections, volts),
                workspace);
    }

    private record Completed(ScriptPv scriptPv, List<Branch> branches, Optional<String> whyPlantsStay) {}

    /** Plain PV always becomes ports. The other plants do if that leaves the feeder to the reduced engine. */
    private Completed withPlantsAsPorts(SupplyCheck supply, FollowedShapes shapes, AsScripted asScripted) {
        ScriptPv scriptPv = ScriptPv.adopt(script, inventory, options.loadModel(), notes);
        PortLoads.installPlants(script, scriptPv.asPorts());
        List<Branch> branches = connectedBranches(supply);
        PlantReader plants = new PlantReader(script, inventory, asScripted);
        String whyPlantsStay = plants.names().isEmpty() ? null : whyPlantsStay(plants, shapes, branches);
        if (whyPlantsStay != null || plants.names().isEmpty()) {
            return new Completed(scriptPv, branches, Optional.ofNullable(whyPlantsStay));
        }
        List<PlantAtBus> taken = plants.takeOut(shapes, notes);
        PortLoads.installPlants(script, taken);
        return new Completed(scriptPv.with(taken), connectedBranches(supply), Optional.empty());
    }

    private void setSourceVoltage() {
        if (options.sourcePu() != null) {
            script.run("batchedit vsource..* pu=" + options.sourcePu());
        }
    }

    private void repairSources() {
        SourceRepairs repairs = new SourceRepairs(script, inventory);
        repairs.connect().ifPresent(notes::add);
        if (!compiled.statesSourceKv()) {
            repairs.fitVoltage(loads).ifPresent(notes::add);
        }
    }

    /** Where OpenDSS must solve the feeder anyway, it also solves all of the plants as the script writes them. */
    private @Nullable String whyPlantsStay(PlantReader plants, FollowedShapes shapes, List<Branch> branches) {
        Nodes nodes = new Nodes(engine.nodes());
        NetworkControlReader controls =
                new NetworkControlReader(engine, inventory, new ControlledElements(engine, inventory), branches);
        return Optional.ofNullable(whyNotReducible(controls, shapes, plants.names()))
                .or(() -> plants.whyUnmodelled(nodes, branches))
                .orElse(
                        options.generation() == Generation.IN_OPENDSS
                                ? "'engine: opendss' keeps OpenDSS's own model of "
                                        + ElementInventory.listed(plants.names())
                                : null);
    }

    private @Nullable String whyNotReducible(
            NetworkControlReader controls, FollowedShapes shapes, List<String> plants) {
        List<String> modelled = new ArrayList<>(controls.names());
        modelled.addAll(plants);
        // The reduced engine gives all sources one voltage, so they can follow only one shape.
        if (shapes.movesSourcesAlike(inventory.of("vsource").size())) {
            modelled.addAll(inventory.of("vsource"));
        }
        return inventory
                .whatChangesOverTime(modelled)
                .or(controls::whyUnmodelled)
                .orElse(
                        options.loadModel() == LoadModel.CONSTANT_POWER
                                ? null
                                : "its loads keep the script's own models");
    }

    private Reduction reduction(Network network, NoLoadSolution asOpened, double[] sourcesPu) {
        for (int source = 0; source < sourcesPu.length; source++) {
            engine.setSourcePu(source, 1);
        }
        return new Reduction(network, asOpened, solveWithoutLoad(network.nodes(), network.branches()), sourcesPu[0]);
    }

    private List<MonitoredBranch> monitoredTransformers(List<Branch> branches) {
        return branches.stream()
                .filter(Branch::isTransformer)
                .map(each -> CurrentRatings.transformer(engine, each))
                .collect(Collectors.toCollection(ArrayList::new));
    }

    private void applyOptions() {
        // The demand that was read has grown already, and the ports must not grow again.
        script.run("set year=0");
        List<String> opened = new ArrayList<>(inventory.of("load"));
        opened.removeAll(loads.stream().map(ScriptLoad::element).collect(Collectors.toSet()));
        if (!opened.isEmpty()) {
            notes.add("Opened by the script, and so no household: " + ElementInventory.listed(opened) + ".");
        }
        PortLoads.install(script, inventory, loads, options.loadModel());
        if (options.loadModel() == LoadModel.CONSTANT_POWER) {
            noteOtherLoadModels();
        }
        script.run(SOLVER_SETTINGS);
        if (Integer.parseInt(engine.option("maxcontroliter")) < LEAST_CONTROL_ITERATIONS) {
            script.run("set maxcontroliter=" + LEAST_CONTROL_ITERATIONS);
        }
    }

    private void noteOtherLoadModels() {
        List<String> names = loads.stream()
                .filter(load -> !load.constantPower())
                .map(ScriptLoad::name)
                .toList();
        if (!names.isEmpty()) {
            notes.add("Every load is solved as constant power at any voltage, although the script gives another model"
                    + " or a voltage band to " + ElementInventory.listed(names)
                    + "; feeder.load_model: script keeps those.");
        }
    }

    /** Completes the circuit. Node numbers hold from here on, and its matrix has no load in it. */
    private List<Branch> connectedBranches(SupplyCheck supply) {
        // This builds the matrix. And without voltage bases convergence is tested by ratios, which fail near 0 V.
        script.run("calcvoltagebases");
        List<String> nodeNames = engine.nodes();
        Nodes nodes = new Nodes(nodeNames);
        List<Branch> branches = inventory.branches();
        Connectivity connectivity = new Connectivity(nodes, branches);
        supply.requireConnection(nodes, connectivity);
        List<String> islands =
                branches.stream().filter(connectivity::floats).map(Branch::name).toList();
        if (!islands.isEmpty()) {
            islands.forEach(inventory::disable);
            notes.add("Not connected to any source, and so left out: " + ElementInventory.listed(islands) + ".");
        }
        List<Integer> spares = connectivity.spareConductors(branches);
        if (islands.isEmpty() && spares.isEmpty()) {
            return branches;
        }
        for (int node : spares) {
            script.run("new reactor.feedcap_spare_" + node + " phases=1 x=0 r=" + SPARE_EARTHING_OHMS + " bus1="
                    + Argument.quote(nodeNames.get(node - 1)));
        }
        script.run("calcvoltagebases");
        inventory = new ElementInventory(script);
        return inventory.branches();
    }

    private NoLoadSolution solveWithoutLoad(Nodes nodes, List<Branch> branches) {
        // Only the context that describes the feeder is changed so; one with generation is never used again.
        inventory.generation().forEach(name -> engine.run("disable " + Argument.quote(name)));
        engine.forgetSolution();
        // Controls that hunt without load may settle with it, and are named in the steps where they do not.
        if (!engine.solve() && (engine.unsettledControls().isEmpty() || !engine.solveWithoutControls())) {
            throw new BadInputException(script.whole()
                    .problem(
                            "OpenDSS finds no solution for this circuit even without load.",
                            "Look for an impedance of zero."));
        }
        return Reductions.noLoadSolution(engine, nodes, branches);
    }

    private List<ThreePhaseBus> threePhaseBuses(Nodes nodes, Phasors volts) {
        return loads.stream()
                .map(ScriptLoad::bus)
                .distinct()
                .flatMap(bus -> ThreePhaseBus.at(bus, nodes, volts).stream())
                .toList();
    }

    private List<Customer> customers(List<NodePair> pairs, Phasors volts, Phasors untapped, double sourcePu) {
        NominalVoltages nominal = new NominalVoltages(options.nominalV(), compiled.builtAtHz(), untapped, sourcePu);
        double[] nominalV = nominal.of(loads, pairs);
        List<Customer> customers = new ArrayList<>();
        int index = 0;
        for (ScriptLoad load : loads) {
            List<Port> ports = new ArrayList<>();
            for (ScriptLoad.Leg leg : load.legs()) {
                NodePair pair = pairs.get(index);
                String phase = leg.from() + (NominalVoltages.betweenPhases(pair, volts) ? "-" + leg.to() : "");
                ports.add(new Port(index++, customers.size(), phase, volts.between(pair.phase(), pair.neutral())));
            }
            customers.add(new Customer(load.name(), load.bus(), ports, nominalV[customers.size()], load.demand()));
        }
        notes.addAll(nominal.notes(script.whole()));
        return List.copyOf(customers);
    }
}
