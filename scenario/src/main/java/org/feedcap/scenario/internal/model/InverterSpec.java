package org.feedcap.scenario.internal.model;

import java.util.List;

/** How a household's inverter supports the voltage. */
public sealed interface InverterSpec {

    /** Unity power factor. */
    record None() implements InverterSpec {}

    /** The settings of a grid code. */
    enum Preset implements InverterSpec {
        VDE4105_COSPHI,
        VDE4105_QU,
        IEEE1547_B,
        AS4777_A
    }

    /**
     * The user's own curves: straight between their points, flat beyond them. An empty one is not used. In each, x
     * rises and y never does.
     *
     * @param voltVar voltage in pu to reactive power over rated kVA, injection positive
     * @param voltWatt voltage in pu to the highest active power over rated kVA
     * @param cosPhi active power over rated kVA to the power factor, absorbing; never together with {@code voltVar}
     */
    record Curves(List<Point> voltVar, List<Point> voltWatt, List<Point> cosPhi) implements InverterSpec {
        public Curves {
            voltVar = List.copyOf(voltVar);
            voltWatt = List.copyOf(voltWatt);
            cosPhi = List.copyOf(cosPhi);
        }
    }

    record Point(double x, double y) {}
}
