package org.feedcap.dss.internal.opendss;

import java.util.List;
import org.feedcap.powerflow.internal.plants.PlantOutput;
import org.feedcap.powerflow.internal.plants.ScriptPlant;

/**
 * A plant that has been taken out of the circuit, to come back as ports.
 *
 * @param ports the nodes of each of the plant's ports
 */
record PlantAtBus(String bus, List<ScriptLoad.Leg> ports, double legBaseV, ScriptPlant plant) {
    /** One that feeds constant power at any voltage. */
    static PlantAtBus plain(LoadReader.LoadConnection at, PlantOutput output) {
        double[] ratedV = at.legs().stream().mapToDouble(leg -> at.legBaseV()).toArray();
        return new PlantAtBus(
                at.bus(), at.legs(), at.legBaseV(), new ScriptPlant(output, ratedV.length, ratedV, null, null));
    }
}
