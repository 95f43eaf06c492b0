package org.feedcap.dss.internal.opendss;

import java.util.List;
import org.feedcap.powerflow.internal.model.ScriptDemand;

/**
 * A Load as the script wrote it.
 *
 * @param element "load.name"
 * @param legs one for each phase
 * @param legBaseV the Load's own rated volts across one leg
 * @param earthing "r=... x=..." between its star point and earth; empty if it has none of its own
 */
record ScriptLoad(
        String element,
        String bus,
        List<Leg> legs,
        double legBaseV,
        ScriptDemand demand,
        boolean constantPower,
        String earthing) {

    /** Two of the bus's nodes, by the script's numbers. */
    record Leg(int from, int to) {}

    String name() {
        return element.substring("load.".length());
    }
}
