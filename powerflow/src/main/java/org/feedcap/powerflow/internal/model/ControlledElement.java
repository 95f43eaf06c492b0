package org.feedcap.powerflow.internal.model;

/**
 * A transformer whose tap a regulator moves, or a capacitor that a control switches. A transformer's position is its
 * tap in per unit; a capacitor's is 1 while it is in service, and else 0.
 *
 * @param name in lower case with its class, such as "transformer.station"
 * @param step from one position to the next
 */
public record ControlledElement(String name, double step) {
    public boolean hasTap() {
        return !name.startsWith("capacitor.");
    }

    /** Without its class. */
    public String shortName() {
        return name.substring(name.indexOf('.') + 1);
    }
}
