package org.feedcap.dss.internal.opendss;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.feedcap.dss.internal.engine.DssContext;
import org.feedcap.dss.internal.script.CircuitState;
import org.feedcap.dss.internal.script.Script;
import org.feedcap.input.BadInputException;
import org.feedcap.input.Problem;
import org.feedcap.powerflow.internal.network.Phasors;

/** The circuit before our own edits. An edit can have side effects in the engine, and none may reach a result. */
final class AsScripted {
    /** Ten times what replacing the Loads, which leak a little even here, shifts a system with no earth. */
    private static final double MOST_SHIFT = 1e-4;

    private static final String REMEDY = "This is a fault of FeedCap: please report it. To go on, remove the controls"
            + " and protection that act on it, and state its position in the script.";

    private final Script script;
    private final CircuitState state;
    private final Map<String, Integer> places = new HashMap<>();
    private final Phasors volts;

    /** Takes the circuit just after CalcVoltageBases, which solves it without loads, plants and controls. */
    AsScripted(Script script) {
        this.script = script;
        DssContext engine = script.engine();
        state = new CircuitState(engine);
        List<String> nodes = engine.nodes();
        nodes.forEach(node -> places.put(node, places.size() + 1));
        double[] solved = new double[2 * nodes.size()];
        engine.nodeVolts(solved);
        volts = new Phasors(new double[solved.length + 2]);
        System.arraycopy(solved, 0, volts.parts(), 2, solved.length);
    }

    /**
     * Call just after another CalcVoltageBases. Refuses a change of a conductor, a tap, a capacitor step or a
     * customer's voltage.
     */
    void requireSame(List<ScriptLoad> loads) {
        AsScripted edited = new AsScripted(script);
        requireSame(edited.state);
        for (ScriptLoad load : loads) {
            for (ScriptLoad.Leg leg : load.legs()) {
                double beforeV = voltsAcross(load.bus(), leg);
                double afterV = edited.voltsAcross(load.bus(), leg);
                if (Math.max(beforeV, afterV) >= SupplyCheck.LEAST_SUPPLY_V
                        && Math.abs(afterV - beforeV) > MOST_SHIFT * beforeV) {
                    throw new BadInputException(difference(
                            load.element(),
                            String.format(Locale.ROOT, "at %.2f V without load", beforeV),
                            String.format(Locale.ROOT, "at %.2f V", afterV)));
                }
            }
        }
    }

    /** The same for a copy of the circuit, apart from the voltages. */
    void requireSame(CircuitState edited) {
        List<Problem> problems = edited.changesSince(state).stream()
                .map(change -> difference(change.element(), change.before(), change.after()))
                .toList();
        if (!problems.isEmpty()) {
            throw new BadInputException(problems);
        }
    }

    /** Without load. */
    double voltsAcross(String bus, ScriptLoad.Leg leg) {
        return volts.between(
                places.getOrDefault(bus + "." + leg.from(), 0), places.getOrDefault(bus + "." + leg.to(), 0));
    }

    private Problem difference(String element, String before, String after) {
        return script.definitionOf(element)
                .problem(
                        "The script leaves " + element + " " + before + ", but in the circuit prepared for the study"
                                + " it is " + after + ".",
                        REMEDY);
    }
}
