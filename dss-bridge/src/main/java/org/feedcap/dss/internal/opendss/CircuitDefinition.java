package org.feedcap.dss.internal.opendss;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.feedcap.dss.internal.engine.DssContext;
import org.feedcap.dss.internal.script.CircuitState;
import org.feedcap.dss.internal.script.Script;
import org.feedcap.powerflow.internal.network.Network;

/**
 * How to build the finished circuit in another context, and where things are in it.
 *
 * @param nodeNames in the order that the network's node numbers rest on
 * @param sourcesPu of every Vsource, as the feeder was opened
 * @param generation the generators, PV and storage that are in the circuit, with their controls
 * @param controls the place of each that is in the circuit, by "class.name"
 */
record CircuitDefinition(
        Script script,
        Network network,
        List<String> nodeNames,
        int firstPortElement,
        double[] sourcesPu,
        boolean constantPower,
        boolean keepsState,
        ScriptPv scriptPv,
        List<String> generation,
        Map<String, Integer> controls,
        ControlledElements controlled,
        FollowedShapes shapes,
        AsScripted asScripted) {

    void build(DssContext engine) {
        script.replay(engine);
        ElementInventory.cancelPendingTrips(engine);
        if (!engine.nodes().equals(nodeNames)) {
            throw new IllegalStateException("OpenDSS numbered the nodes of the same circuit differently");
        }
        if (!keepsState) {
            // The first solution fixes the matrix. Were a load in it, results would depend on the first column.
            engine.solve();
        }
    }

    /** Leaves the snapshot mode. A change of mode resets the control mode, and every control that is enabled. */
    void startClock(DssContext engine) {
        String controlMode = engine.option("controlmode");
        List<Integer> enabled = new ArrayList<>();
        for (int control : controls.values()) {
            engine.select(control);
            if (engine.isEnabled()) {
                enabled.add(control);
                engine.setEnabled(false);
            }
        }
        engine.run(script.mode().command() + " controlmode=" + controlMode);
        for (int control : enabled) {
            engine.select(control);
            engine.setEnabled(true);
        }
        asScripted.requireSame(new CircuitState(engine));
    }

    /** The controls, as "class.name", that kept the engine's last solution from settling. */
    List<String> unsettledControls(DssContext engine) {
        return controls.keySet().stream()
                .filter(control -> engine.unsettledControls().contains(control.substring(control.indexOf('.') + 1)))
                .toList();
    }
}
