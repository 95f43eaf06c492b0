package org.feedcap.powerflow.internal.model;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * A feeder and its customers, with its two power flows. Immutable, and safe to share between threads.
 */
public interface Feeder extends AutoCloseable {

    /** In the script's order. */
    List<Customer> customers();

    /** The phases of all Loads, Load by Load: the rows of {@link Injections} and of the volts. */
    List<Port> ports();

    /** Transformers, then line sections: the rows of {@link PowerFlowResult#loading}. */
    List<MonitoredElement> elements();

    /** The rows of {@link PowerFlowResult#positions}. */
    List<ControlledElement> controlledElements();

    /** How many of the script's lines have no rating, so that their loading is not assessed. */
    int unratedLines();

    /** How many lines have a rating only because it was estimated. They are not among {@link #unratedLines}. */
    int estimatedLines();

    /** The Loads and PVSystems that were left out for having no voltage, as "class.name". */
    List<String> unsupplied();

    /** The pu of every Vsource, as the feeder was opened. */
    double[] sourcesPu();

    /** Whether a shape of the script moves a source's voltage, wherever {@link Injections#sourcePu} gives none. */
    boolean sourceFollowsShape();

    boolean generatorFollowsShape();

    /** The customers' buses that have all three phases: the rows of {@link PowerFlowResult#unbalance}. */
    List<String> threePhaseBuses();

    double frequencyHz();

    /** The Pmpp of all the script's own PVSystems. They follow {@link Injections#sunKwPerKwp}. */
    double ownPvKwp();

    /** Whether the script has PV, generators or storage that take part. */
    boolean generates();

    /** What was assumed, changed or left out, as sentences for the user. */
    List<String> notes();

    /** Every file that was read, the master first. */
    List<Path> files();

    /** The OpenDSS commands that give the script's circuit the taps, transformers and cables of the case. */
    List<String> changes();

    /**
     * How the script's own controls, storage and generation depend on the grid. Where they keep its state, solve all
     * steps in time order on one power flow, with {@link Injections#timeS} and {@link Injections#stepS} filled in.
     */
    GridCoupling coupling();

    /** The controls, as "class.name", that have so far left a step of any power flow without a solution. */
    List<String> unsettledControls();

    /** Why only OpenDSS can solve this feeder, as a clause such as "it has a generator (generator.a)". */
    Optional<String> whyNotReducible();

    /** Whether positions are all the state that the circuit has, so that OpenDSS can return to a {@link PowerFlow#checkpoint}. */
    boolean openDssCanRewind();

    /** OpenDSS itself, in a context of its own. */
    PowerFlow openDss();

    /** The same for steps that are no part of a study: what fails in them is not among {@link #unsettledControls}. */
    PowerFlow openDssOnTrial();

    /**
     * The same without the generators, PV and storage that OpenDSS solves. {@link Injections#plantsOff} is for the others.
     */
    PowerFlow openDssWithoutGeneration();

    /**
     * The reduced engine. The network is reduced on the first call and shared afterwards.
     *
     * @throws IllegalStateException if {@link #whyNotReducible} gives a reason
     */
    PowerFlow reduced();

    /**
     * The plain data that {@link #reduced} works on, under the same condition and only with no {@link
     * #controlledElements}. The ports of the script's own plants follow the customers'.
     */
    ReducedNetwork reducedNetwork();

    /** The buses and what joins them. It is made on the first call. */
    Topology topology();

    /**
     * Solves column 0 in OpenDSS, and gives every bus that a source reaches, in the order of {@link #topology}. Empty
     * if there is no solution. Controls and storage start as the script leaves them.
     */
    List<BusVoltage> busVoltages(Injections in);

    /** Zeroed inputs for up to this many columns. */
    default Injections newInjections(int columns) {
        return new Injections(ports().size(), columns);
    }

    /** Room for the results of up to this many columns. */
    default PowerFlowResult newReadings(int columns) {
        return new PowerFlowResult(
                ports().size(),
                elements().size(),
                threePhaseBuses().size(),
                controlledElements().size(),
                columns);
    }

    /** Frees the engine's memory and the temporary files. Close the power flows first. */
    @Override
    void close();
}
