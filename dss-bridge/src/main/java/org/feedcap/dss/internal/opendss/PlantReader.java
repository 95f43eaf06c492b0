package org.feedcap.dss.internal.opendss;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.feedcap.dss.internal.engine.DssContext;
import org.feedcap.dss.internal.opendss.LoadReader.LoadConnection;
import org.feedcap.dss.internal.opendss.ScriptLoad.Leg;
import org.feedcap.dss.internal.script.Argument;
import org.feedcap.dss.internal.script.Script;
import org.feedcap.powerflow.internal.network.Branch;
import org.feedcap.powerflow.internal.network.Connectivity;
import org.feedcap.powerflow.internal.network.Nodes;
import org.feedcap.powerflow.internal.plants.PlantOutput;
import org.feedcap.powerflow.internal.plants.PvSystemOutput;
import org.feedcap.powerflow.internal.plants.ScriptPlant;
import org.jspecify.annotations.Nullable;

/**
 * Reads the Generators and PVSystems that are still in the circuit for the reduced engine, or says which setting keeps
 * them in OpenDSS.
 */
final class PlantReader {
    private final Script script;
    private final DssContext engine;
    private final ElementInventory inventory;
    private final AsScripted asScripted;
    private final InvControlReader controls;
    private final List<String> plants = new ArrayList<>();

    PlantReader(Script script, ElementInventory inventory, AsScripted asScripted) {
        this.script = script;
        this.inventory = inventory;
        this.asScripted = asScripted;
        engine = script.engine();
        controls = new InvControlReader(engine, inventory);
        plants.addAll(inventory.of("generator"));
        plants.addAll(inventory.of("pvsystem"));
    }

    /** The plants and their controls, as "class.name". */
    List<String> names() {
        return Stream.concat(plants.stream(), inventory.of("invcontrol").stream())
                .toList();
    }

    /** As a clause for {@link org.feedcap.powerflow.internal.model.Feeder#whyNotReducible}. */
    Optional<String> whyUnmodelled(Nodes nodes, List<Branch> branches) {
        List<Branch> network =
                branches.stream().filter(each -> !plants.contains(each.name())).toList();
        Connectivity connectivity = new Connectivity(nodes, network);
        for (String name : plants) {
            LoadConnection at = LoadReader.connection(inventory.select(name));
            String why;
            if (engine.number("model") != 1) {
                why = "of model " + engine.property("model") + ", which is not constant power";
            } else if (engine.isOpen(0) || !isSupplied(at, nodes, connectivity)) {
                why = "that is not supplied on all its conductors";
            } else if (!(at.legBaseV() > 0)) {
                why = "with no usable kV";
            } else {
                why = isGenerator(name) ? unmodelledInGenerator() : unmodelledInPv();
            }
            if (why != null) {
                return Optional.of("it has " + ElementInventory.inWords(name) + " " + why + " (" + name + ")");
            }
        }
        return controls.whyUnmodelled();
    }

    private boolean isSupplied(LoadConnection at, Nodes nodes, Connectivity connectivity) {
        return at.legs().stream()
                .allMatch(leg -> Stream.of(leg.from(), leg.to())
                                .map(number -> nodes.find(at.bus(), number))
                                .noneMatch(node -> node < 0 || connectivity.floats(node))
                        && asScripted.voltsAcross(at.bus(), leg) >= SupplyCheck.LEAST_SUPPLY_V);
    }

    private @Nullable String unmodelledInGenerator() {
        if (isOn("usefuel")) {
            return "that runs out of fuel";
        } else if (!Double.isFinite(engine.number("kw") + engine.number("kvar"))) {
            return "with no usable kW or kvar";
        }
        boolean dispatched = !engine.property("dispmode").equals("default") && engine.number("dispvalue") > 0;
        return dispatched && !isOn("forceon") ? "that is dispatched by load level or price" : null;
    }

    private @Nullable String unmodelledInPv() {
        if (engine.number("%cutin") != engine.number("%cutout")) {
            return "whose cut-in and cut-out differ";
        } else if (isOn("balanced") && engine.phases() == 3) {
            return "that balances its currents";
        } else if (isOn("limitcurrent")) {
            return "that limits its current";
        } else if (isOn("pfpriority")) {
            return "with PFPriority";
        } else if (engine.number("%pminnovars") > 0 || engine.number("%pminkvarmax") > 0) {
            return "whose limit in kvar depends on its power";
        }
        return engine.property("controlmode").equals("gfm") ? "that forms the grid" : null;
    }

    /** Disables the plants and their controls, none of which may be unmodelled. */
    List<PlantAtBus> takeOut(FollowedShapes shapes, List<String> notes) {
        List<String> curves = inventory.of("invcontrol");
        if (!curves.isEmpty()) {
            notes.add("The inverters are solved to the steady state of their curves, where OpenDSS stops within the"
                    + " tolerances of " + ElementInventory.listed(curves) + "; 'engine: opendss' keeps those.");
        }
        // Once a volt-watt control has sampled a plant, that gives no power until the control acts.
        Map<String, PvSystemOutput> uncontrolled = new HashMap<>();
        inventory.of("pvsystem").forEach(name -> uncontrolled.put(name, uncontrolled(name)));
        controls.sample();
        List<PlantAtBus> read = plants.stream()
                .map(name -> isGenerator(name)
                        ? generator(name, shapes)
                        : pv(name, Objects.requireNonNull(uncontrolled.get(name))))
                .toList();
        inventory.generation().forEach(inventory::disable);
        return read;
    }

    private PlantAtBus generator(String name, FollowedShapes shapes) {
        boolean fixed = inventory.select(name).property("status").equals("fixed");
        double kw = engine.number("kw");
        double kvar = engine.number("kvar");
        if (fixed) {
            return atBus(name, (in, column, sensedPu, into) -> into.set(kw, kvar), null);
        }
        double factor = Double.parseDouble(engine.option("genmult"));
        return atBus(name, shapes.outputOf(name, factor * kw, factor * kvar), null);
    }

    private PvSystemOutput uncontrolled(String name) {
        PvSystemOutput.Ratings ratings = ScriptPv.ratings(inventory.select(name));
        double statedSun = ScriptPv.statedSun(script, engine);
        return new PvSystemOutput(ratings, statedSun, reactive(name), null, null);
    }

    private PlantAtBus pv(String name, PvSystemOutput own) {
        InvControlReader.Curves curves = controls.of(name, own.ratings());
        return atBus(
                name,
                curves == null
                        ? own
                        : new PvSystemOutput(
                                own.ratings(), own.statedSun(), own.reactive(), curves.voltVar(), curves.voltWatt()),
                curves);
    }

    /** No property tells whether pf or kvar was set last, and kvar reads as the present output. So the plant is tried. */
    private PvSystemOutput.Reactive reactive(String name) {
        String edit = "edit " + Argument.quote(name) + " %cutin=0 %cutout=0 varfollowinverter=no irradiance=";
        engine.run(edit + "0");
        double kvar = inventory.select(name).number("kvar");
        engine.run(edit + "0.001");
        if (kvar != 0 || inventory.select(name).number("kvar") == 0) {
            return new PvSystemOutput.Reactive(kvar, 0);
        }
        double pf = engine.number("pf");
        return new PvSystemOutput.Reactive(0, Math.sqrt(1 - pf * pf) / pf);
    }

    private PlantAtBus atBus(String name, PlantOutput output, InvControlReader.@Nullable Curves curves) {
        LoadConnection at = LoadReader.connection(inventory.select(name));
        List<Leg> ports = new ArrayList<>(at.legs());
        int legs = ports.size();
        ScriptPlant.Sensor sensor = null;
        if (curves != null) {
            // An InvControl measures each phase against earth, whatever the plant is connected to.
            sensor = new ScriptPlant.Sensor(
                    curves.phases(), 1000 * engine.number("kv") / (legs == 1 ? 1 : Math.sqrt(3)), engine.number("kva"));
            if (at.legs().stream().anyMatch(leg -> leg.to() != 0)) {
                at.legs().forEach(leg -> ports.add(new Leg(leg.from(), 0)));
            }
        }
        // Outside the band, OpenDSS gives every leg in delta a third of the admittance, even a lone one.
        ScriptPlant.VoltageBand band = new ScriptPlant.VoltageBand(
                engine.number("vminpu") * at.legBaseV(),
                engine.number("vmaxpu") * at.legBaseV(),
                at.delta() && legs == 1 ? 1.0 / 3 : 1);
        double[] noLoadV = ports.stream()
                .mapToDouble(port -> asScripted.voltsAcross(at.bus(), port))
                .toArray();
        return new PlantAtBus(
                at.bus(), List.copyOf(ports), at.legBaseV(), new ScriptPlant(output, legs, noLoadV, band, sensor));
    }

    private boolean isOn(String property) {
        return engine.property(property).matches("[yt].*");
    }

    private static boolean isGenerator(String name) {
        return name.startsWith("generator.");
    }
}
