package org.feedcap.powerflow.internal.network;

/**
 * An enabled element that carries current: a line, a transformer, a source and so on, but no customer.
 *
 * @param name "class.name"
 * @param element its place among the engine's elements
 * @param conductors in each terminal, of which the first {@code phases} are phases
 * @param nodes of its conductors, terminal by terminal
 * @param admittance between those conductors in siemens, column by column
 */
public record Branch(String name, int element, int phases, int conductors, int[] nodes, Phasors admittance) {
    public boolean is(String className) {
        return name.startsWith(className) && name.charAt(className.length()) == '.';
    }

    public boolean isTransformer() {
        return is("transformer") || is("autotrans");
    }

    public Branch with(Phasors otherAdmittance) {
        return new Branch(name, element, phases, conductors, nodes, otherAdmittance);
    }

    /** Where in {@link #admittance} the current into one conductor per volt at another stands. */
    public int entry(int into, int at) {
        return at * nodes.length + into;
    }

    /** The current into every conductor at these node voltages. For a source, its own drive is left out. */
    public Phasors amps(Phasors volts) {
        double[] amps = new double[2 * nodes.length];
        for (int into = 0; into < nodes.length; into++) {
            for (int at = 0; at < nodes.length; at++) {
                double g = admittance.re(entry(into, at));
                double b = admittance.im(entry(into, at));
                amps[2 * into] += g * volts.re(nodes[at]) - b * volts.im(nodes[at]);
                amps[2 * into + 1] += g * volts.im(nodes[at]) + b * volts.re(nodes[at]);
            }
        }
        return new Phasors(amps);
    }
}
