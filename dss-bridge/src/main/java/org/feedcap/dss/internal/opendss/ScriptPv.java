package org.feedcap.dss.internal.opendss;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.feedcap.dss.internal.engine.DssContext;
import org.feedcap.dss.internal.opendss.FeederOptions.LoadModel;
import org.feedcap.dss.internal.pandapower.TranslatedNet;
import org.feedcap.dss.internal.script.Argument;
import org.feedcap.dss.internal.script.Script;
import org.feedcap.input.BadInputException;
import org.feedcap.powerflow.internal.network.Connectivity;
import org.feedcap.powerflow.internal.network.NodePair;
import org.feedcap.powerflow.internal.network.Nodes;
import org.feedcap.powerflow.internal.plants.PlantOutput;
import org.feedcap.powerflow.internal.plants.PvSystemOutput;
import org.feedcap.powerflow.internal.plants.ScriptPlant;

/**
 * The script's own PVSystems, made to follow {@link org.feedcap.powerflow.internal.model.Injections#sunKwPerKwp}.
 *
 * @param kwp of all of them
 * @param asPorts the plants that have been taken out of the circuit, generators among them
 * @param kept the others, by their place among the engine's PVSystems
 * @param statedSun of each that is kept, in the operating point that a pandapower grid states; else zero
 */
record ScriptPv(double kwp, List<PlantAtBus> asPorts, List<Integer> kept, List<Double> statedSun) {
    /**
     * The irradiance that we set stands for AC power per kWp: shapes, heat and conversion losses must not count twice.
     */
    private static final String SUN_ALONE =
            " yearly=feedcap_one daily=feedcap_one duty=feedcap_one effcurve=feedcap_one p-tcurve=feedcap_one";

    static ScriptPv adopt(Script script, ElementInventory inventory, LoadModel loadModel, List<String> notes) {
        List<String> names = inventory.of("pvsystem");
        List<String> all = script.engine().objects("pvsystem");
        boolean mayBePlain = loadModel == LoadModel.CONSTANT_POWER && !inventory.controlsGeneration();
        double kwp = 0;
        List<PlantAtBus> plain = new ArrayList<>();
        List<String> plainNames = new ArrayList<>();
        List<Integer> kept = new ArrayList<>();
        List<Double> statedSun = new ArrayList<>();
        for (String name : names) {
            DssContext plant = inventory.select(name);
            if (plant.isOpen(0)) {
                inventory.disable(name);
                continue;
            }
            kwp += plant.number("pmpp");
            double sun = statedSun(script, plant);
            if (mayBePlain && isPlain(plant)) {
                PvSystemOutput output =
                        new PvSystemOutput(ratings(plant), sun, PvSystemOutput.Reactive.NONE, null, null);
                plain.add(PlantAtBus.plain(LoadReader.connection(plant), output));
                plainNames.add(name);
                inventory.disable(name);
            } else {
                if (kept.isEmpty()) {
                    script.run("new loadshape.feedcap_one npts=1 interval=1 mult=[1]");
                    script.run("new xycurve.feedcap_one npts=2 xarray=[0 100] yarray=[1 1]");
                }
                script.run("edit " + Argument.quote(name) + SUN_ALONE);
                statedSun.add(sun);
                kept.add(all.indexOf(name.substring(name.indexOf('.') + 1)));
            }
        }
        if (!plain.isEmpty()) {
            notes.add("PVSystems without controls are solved as constant power at any voltage: "
                    + ElementInventory.listed(plainNames) + ".");
        }
        if (script.isTranslated()) {
            inventory.of("generator").forEach(name -> adoptIfIdle(name, inventory, plain));
        }
        return new ScriptPv(kwp, List.copyOf(plain), List.copyOf(kept), List.copyOf(statedSun));
    }

    /** Storage that is idle in a study is a plant of no size, and so leaves the feeder to the reduced engine. */
    private static void adoptIfIdle(String name, ElementInventory inventory, List<PlantAtBus> plain) {
        if (name.startsWith(TranslatedNet.STORAGE_PREFIX)) {
            DssContext storage = inventory.select(name);
            double kw = storage.number("kw");
            double kvar = storage.number("kvar");
            PlantOutput stated =
                    (in, column, sensedPu, into) -> into.set(in.plantsAsStated ? kw : 0, in.plantsAsStated ? kvar : 0);
            plain.add(PlantAtBus.plain(LoadReader.connection(storage), stated));
            inventory.disable(name);
        }
    }

    /** Thresholds that differ for switching on and off would give it a memory. */
    private static boolean isPlain(DssContext plant) {
        return plant.number("model") == 1
                && Math.abs(plant.number("pf")) == 1
                && plant.number("kvar") == 0
                && plant.number("%cutin") == plant.number("%cutout")
                && plant.property("balanced").startsWith("n")
                && plant.property("limitcurrent").startsWith("n");
    }

    /** Of the selected PVSystem. */
    static PvSystemOutput.Ratings ratings(DssContext plant) {
        double kwp = plant.number("pmpp");
        double kva = plant.number("kva");
        return new PvSystemOutput.Ratings(
                kwp,
                kwp * plant.number("%pmpp") / 100,
                kva * plant.number("%cutout") / 100,
                kva,
                plant.number("kvarmax"),
                plant.number("kvarmaxabs"),
                plant.property("wattpriority").startsWith("y"),
                plant.property("varfollowinverter").startsWith("n"));
    }

    /** The same once all other plants have been taken out too. */
    ScriptPv with(List<PlantAtBus> others) {
        return new ScriptPv(
                kwp, Stream.concat(asPorts.stream(), others.stream()).toList(), List.of(), List.of());
    }

    static double statedSun(Script script, DssContext plant) {
        return script.isTranslated() ? plant.number("irradiance") : 0;
    }

    List<ScriptPlant> plants() {
        return asPorts.stream().map(PlantAtBus::plant).toList();
    }

    /** Of the plants that were taken out, once the circuit is complete. */
    List<NodePair> ports(Script script, Nodes nodes, Connectivity connectivity) {
        List<NodePair> ports = new ArrayList<>();
        for (PlantAtBus plant : asPorts) {
            for (ScriptLoad.Leg leg : plant.ports()) {
                NodePair port = new NodePair(nodes.find(plant.bus(), leg.from()), nodes.find(plant.bus(), leg.to()));
                if (port.phase() < 0
                        || port.neutral() < 0
                        || connectivity.floats(port.phase())
                        || connectivity.floats(port.neutral())) {
                    throw new BadInputException(script.whole()
                            .problem(
                                    "Nothing connects the PVSystem at bus '" + plant.bus() + "' to a source.",
                                    "Check the bus's name and nodes, or disable the PVSystem."));
                }
                ports.add(port);
            }
        }
        return ports;
    }
}
