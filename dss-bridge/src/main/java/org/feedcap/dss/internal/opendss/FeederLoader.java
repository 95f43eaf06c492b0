package org.feedcap.dss.internal.opendss;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.feedcap.dss.internal.engine.DssContext;
import org.feedcap.dss.internal.engine.DssException;
import org.feedcap.dss.internal.script.Argument;
import org.feedcap.dss.internal.script.CrashGuard;
import org.feedcap.dss.internal.script.ScriptReader;
import org.feedcap.dss.internal.script.ScriptReader.Compiled;
import org.feedcap.input.BadInputException;
import org.feedcap.input.internal.TemporaryFolder;
import org.feedcap.powerflow.internal.model.Feeder;

/** Opens a feeder: compiles its script at the right frequency, then has the circuit prepared and described. */
public final class FeederLoader {
    private FeederLoader() {}

    /**
     * Compiles the script.
     *
     * @throws BadInputException if it does not compile or leaves a customer without voltage
     */
    public static Feeder open(Path master, FeederOptions options) {
        return open(master, options, workspace -> new CrashProbe(master, options, workspace));
    }

    /** For a script that has just been opened with the same generation, and so needs no process to try it first. */
    public static Feeder openAgain(Path master, FeederOptions options) {
        return open(master, options, workspace -> new CrashGuard() {});
    }

    static Feeder open(Path master, FeederOptions options, Function<TemporaryFolder, CrashGuard> guarding) {
        // The only folder that the engine reads from or writes to.
        TemporaryFolder workspace = TemporaryFolder.create("feedcap-feeder");
        CrashGuard guard = guarding.apply(workspace);
        DssContext engine = null;
        boolean opened = false;
        try {
            engine = new DssContext(workspace.path());
            List<String> notes = new ArrayList<>();
            Compiled compiled = ScriptReader.compile(master, engine, workspace, guard, options.frequencyHz());
            double frequencyHz = FrequencyChoice.of(compiled, options, notes);
            // Every element takes the base frequency as it is made, so there is no changing it afterwards.
            boolean fresh = frequencyHz == compiled.builtAtHz();
            List<String> unsupplied = new ArrayList<>();
            while (true) {
                if (!fresh) {
                    engine.close();
                    engine = new DssContext(workspace.path());
                    compiled = ScriptReader.compile(master, engine, workspace, guard, frequencyHz);
                }
                try {
                    Feeder feeder = prepared(compiled, options, notes, List.copyOf(unsupplied), workspace);
                    opened = true;
                    return feeder;
                } catch (UnsuppliedException e) {
                    unsupplied.addAll(e.elements());
                    fresh = false;
                }
            }
        } finally {
            if (!opened) {
                if (engine != null) {
                    engine.close();
                }
                workspace.close();
            }
        }
    }

    private static Feeder prepared(
            Compiled compiled,
            FeederOptions options,
            List<String> earlier,
            List<String> unsupplied,
            TemporaryFolder workspace) {
        List<String> notes = new ArrayList<>(earlier);
        notes.addAll(compiled.notes());
        if (!unsupplied.isEmpty()) {
            notes.add("Without voltage, and so left out (" + unsupplied.size() + " in all): "
                    + String.join(", ", unsupplied) + ".");
        }
        try {
            unsupplied.forEach(element -> compiled.script().run("disable " + Argument.quote(element)));
            return new CircuitPreparation(compiled, options, notes).finish(workspace, unsupplied);
        } catch (DssException e) {
            throw new BadInputException(compiled.script()
                    .definitionNamedIn(e.sentence())
                    .problem(
                            "OpenDSS cannot build this circuit: " + e.sentence(),
                            "Correct the element that it names; no length or impedance may be zero."));
        }
    }
}
