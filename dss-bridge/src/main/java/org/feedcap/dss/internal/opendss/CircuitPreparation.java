package org.feedcap.dss.internal.opendss;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.feedcap.dss.internal.engine.DssContext;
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
    private ElementInventory inventory;

    CircuitPreparation(Compiled compiled, FeederOptions options, List<String> notes) {
        this.compiled = compiled;
        this.options = options;
        this.notes = notes;
        script = compiled.script();
        engine = script.engine();
        if (options.addition() != null) {
            AddedCustomer.define(
                    script,
                    options.addition(),
                    Objects.requireNonNullElse(options.origins().bus(), script.whole()::problem));
        }
        loads = LoadReader.read(script);
        PortLoads.earthStarPoints(script, loads, notes);
        inventory = new ElementInventory(script);
    }

    /** Takes the elements that were disabled for having no voltage. */
    Feeder finish(TemporaryFolder workspace, List<String> unsupplied) {
        SupplyCheck supply =
                new SupplyCheck(script, loads, inventory, options.fallbacks().dropUnsupplied());
        supply.requireCustomers();
        SourceRepairs repairs = new SourceRepairs(script, inventory);
        repairs.connect().ifPresent(notes::add);
        if (!compiled.statesSourceKv()) {
            repairs.fitVoltage(loads).ifPresent(notes::add);
        }
        int firstPortElement = engine.elements().size();
        if (options.sourcePu() != null) {
            script.run("batchedit vsource..* pu=" + options.sourcePu());
        }
        // What a case asks for ends here. No edit below may change how the circuit behaves.
        engine.run("calcvoltagebases");
        AsScripted asScripted = new AsScripted(script);
        inventory.disableWhatTakesNoPart(options.generation(), notes);
        supply.requireShapes(inventory);
        FollowedShapes shapes = new FollowedShapes(script, inventory, options.sourcePu(), notes);
        applyOptions();
        ScriptPv scriptPv = ScriptPv.adopt(script, inventory, options.loadModel(), notes);
        PortLoads.installPlants(script, scriptPv.plain());
        List<Branch> branches = connectedBranches(supply);
        asScripted.requireSame(loads);
        List<String> nodeNames = engine.nodes();
        Nodes nodes = new Nodes(nodeNames);
        List<NodePair> ports = new ArrayList<>(supply.ports(nodes));
        ports.addAll(scriptPv.ports(script, nodes, new Connectivity(nodes, branches)));
        LineRatings ratings = new LineRatings(script, branches, options);
        notes.addAll(ratings.notes());
        List<MonitoredBranch> monitoredBranches = new ArrayList<>();
        branches.stream()
                .filter(Branch::isTransformer)
                .forEach(each -> monitoredBranches.add(CurrentRatings.transformer(engine, each)));
        Optional<String> changing = inventory.whatChangesOverTime();
        double[] sourcesPu = engine.sourcesPu();

        NoLoadSolution noLoad = solveWithoutLoad(nodes, branches);
        Phasors volts = noLoad.volts();
        supply.requireVoltage(nodes, ports, volts);
        LineSections sections = LineSections.of(nodes, branches, ratings.lines(), ports, volts);
        monitoredBranches.addAll(sections.monitoredBranches());
        Network network =
                new Network(nodes, branches, ports, List.copyOf(monitoredBranches), threePhaseBuses(nodes, volts));
        List<Customer> customers = customers(ports, volts, sourcesPu[0]);

        boolean constantPower = options.loadModel() == LoadModel.CONSTANT_POWER;
        CircuitDefinition definition = new CircuitDefinition(
                script,
                network,
                nodeNames,
                firstPortElement,
                sourcesPu,
                constantPower,
                changing.isPresent(),
                scriptPv,
                inventory.generation(),
                inventory.controls(),
                shapes,
                asScripted);
        String whyNotReducible = changing.orElse(constantPower ? null : "its loads keep the script's own models");
        Reduction reduction = null;
        if (whyNotReducible == null) {
            for (int source = 0; source < sourcesPu.length; source++) {
                engine.setSourcePu(source, 1);
            }
            reduction = new Reduction(network, noLoad, solveWithoutLoad(nodes, branches), sourcesPu[0]);
        }
        DssFeeder.Description description = new DssFeeder.Description(
                customers,
                ratings.unrated(),
                ratings.estimated(),
                unsupplied,
                compiled.builtAtHz(),
                List.copyOf(notes),
                compiled.files(),
                whyNotReducible);
        return new DssFeeder(
                description, definition, reduction, new BusGeometry(definition, customers, sections, volts), workspace);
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
        List<String> names = engine.nodes();
        double[] solved = new double[2 * names.size()];
        engine.nodeVolts(solved);
        double[] volts = new double[2 * nodes.count()];
        for (int index = 0; index < names.size(); index++) {
            System.arraycopy(solved, 2 * index, volts, 2 * nodes.find(names.get(index)), 2);
        }
        List<Phasors> sourceAmps = branches.stream()
                .filter(branch -> branch.is("vsource"))
                .map(this::amps)
                .toList();
        return new NoLoadSolution(new Phasors(volts), sourceAmps);
    }

    private Phasors amps(Branch branch) {
        double[] amps = new double[2 * branch.nodes().length];
        engine.select(branch.element());
        engine.currents(amps);
        return new Phasors(amps);
    }

    private List<ThreePhaseBus> threePhaseBuses(Nodes nodes, Phasors volts) {
        return loads.stream()
                .map(ScriptLoad::bus)
                .distinct()
                .flatMap(bus -> ThreePhaseBus.at(bus, nodes, volts).stream())
                .toList();
    }

    private List<Customer> customers(List<NodePair> pairs, Phasors volts, double sourcePu) {
        NominalVoltages nominal = new NominalVoltages(options.nominalV(), compiled.builtAtHz(), volts, sourcePu);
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
