package org.feedcap.dss.internal.opendss;

import java.util.List;

/**
 * A PVSystem whose power depends on the sun alone, so that it is no more than a negative load.
 *
 * @param cutOutKw below this it is off
 * @param statedKw what it feeds in the operating point that a pandapower grid states
 */
record UncontrolledPv(
        String bus,
        List<ScriptLoad.Leg> legs,
        double legBaseV,
        double kwp,
        double mostKw,
        double cutOutKw,
        double statedKw,
        double statedKvar) {
    /** What each leg draws. */
    float legKw(float sunKwPerKwp) {
        double kw = kwp * sunKwPerKwp;
        return kw < cutOutKw ? 0 : (float) (-Math.min(kw, mostKw) / legs.size());
    }
}
