package org.feedcap.dss.internal.opendss;

import java.util.List;
import org.feedcap.dss.internal.engine.DssContext;
import org.feedcap.dss.internal.network.Network;
import org.feedcap.dss.internal.script.Script;

/**
 * How to build the finished circuit in another context, and where things are in it.
 *
 * @param nodeNames in the order that the network's node numbers rest on
 * @param sourcesPu of every Vsource, as the feeder was opened
 * @param generation the generators, PV and storage that are in the circuit, with their controls
 */
record Blueprint(
        Script script,
        Network network,
        List<String> nodeNames,
        int firstPortElement,
        double[] sourcesPu,
        boolean constantPower,
        boolean keepsState,
        OwnPv ownPv,
        List<String> generation) {

    void build(DssContext engine) {
        script.replay(engine);
        if (!engine.nodes().equals(nodeNames)) {
            throw new IllegalStateException("OpenDSS numbered the nodes of the same circuit differently");
        }
        if (keepsState) {
            engine.run("set mode=yearly number=1");
        } else {
            // The first solution fixes the matrix. Were a load in it, results would depend on the first column.
            engine.solve();
        }
    }
}
