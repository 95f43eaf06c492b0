package org.feedcap.dss.internal.opendss;

import java.util.ArrayList;
import java.util.List;
import org.feedcap.dss.internal.opendss.FeederOptions.LoadModel;
import org.feedcap.dss.internal.script.Argument;
import org.feedcap.dss.internal.script.Script;

/** Replaces the script's Loads by one single-phase Load for each port, so that every phase has a power of its own. */
final class PortLoads {
    /** Outside this band the engine would turn a load into an impedance. */
    static final String AT_ANY_VOLTAGE = "model=1 vlowpu=0.00001 vminpu=0.0001 vmaxpu=10000";

    private PortLoads() {}

    /** The new Loads are the engine's last Loads, in the order of the ports. */
    static void install(Script script, ElementInventory inventory, List<ScriptLoad> loads, LoadModel model) {
        int port = 0;
        for (ScriptLoad load : loads) {
            for (ScriptLoad.Leg leg : load.legs()) {
                String behaviour = model == LoadModel.SCRIPT ? "like=" + Argument.quote(load.name()) : AT_ANY_VOLTAGE;
                script.run("new load.feedcap_port_" + port++ + " " + behaviour
                        + " phases=1 conn=wye bus1=" + Argument.quote(load.bus() + "." + leg.from() + "." + leg.to())
                        + " kv=" + load.legBaseV() / 1000 + " kw=0 kvar=0 status=fixed rneut=-1 enabled=yes");
            }
        }
        inventory.of("load").forEach(inventory::disable);
    }

    /** The same for the plants that were taken out, whose ports follow the customers'. */
    static void installPlants(Script script, List<PlantAtBus> plants) {
        int port = script.engine().loadCount();
        for (PlantAtBus plant : plants) {
            for (ScriptLoad.Leg leg : plant.ports()) {
                script.run("new load.feedcap_plant_" + port++ + " " + AT_ANY_VOLTAGE + " phases=1 conn=wye bus1="
                        + Argument.quote(plant.bus() + "." + leg.from() + "." + leg.to()) + " kv="
                        + plant.legBaseV() / 1000
                        + " kw=0 kvar=0 status=fixed rneut=-1");
            }
        }
    }

    /** A Load's own earthing (Rneut, Xneut) belongs to the network, so it becomes an element there. */
    static void earthStarPoints(Script script, List<ScriptLoad> loads, List<String> notes) {
        List<String> earthed = new ArrayList<>();
        for (ScriptLoad load : loads) {
            int star = load.legs().get(0).to();
            if (!load.earthing().isEmpty() && star != 0) {
                script.run("new reactor.feedcap_earth_" + earthed.size() + " phases=1 bus1="
                        + Argument.quote(load.bus() + "." + star) + " " + load.earthing());
                earthed.add(load.name());
            }
        }
        if (!earthed.isEmpty()) {
            notes.add("Rneut and Xneut earth the star point of " + ElementInventory.listed(earthed)
                    + ". OpenDSS by itself" + " converges to no current through them, so its voltages can differ.");
        }
    }
}
