package org.feedcap.dss.internal.opendss;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.feedcap.dss.internal.Feeder;
import org.feedcap.dss.internal.FeederOptions;
import org.feedcap.dss.internal.engine.DssContext;
import org.feedcap.dss.internal.engine.DssException;
import org.feedcap.dss.internal.script.Guard;
import org.feedcap.dss.internal.script.ScriptReader;
import org.feedcap.dss.internal.script.ScriptReader.Compiled;
import org.feedcap.dss.internal.script.Workspace;
import org.feedcap.input.BadInputException;

/** Opens a feeder: compiles its script at the right frequency, then has the circuit prepared and described. */
public final class FeederLoader {
    private FeederLoader() {}

    public static Feeder open(Path master, FeederOptions options) {
        return open(master, options, workspace -> new Trial(master, options, workspace));
    }

    static Feeder open(Path master, FeederOptions options, Function<Workspace, Guard> guarding) {
        Workspace workspace = new Workspace();
        Guard guard = guarding.apply(workspace);
        DssContext engine = null;
        boolean opened = false;
        try {
            engine = new DssContext(workspace.folder());
            List<String> notes = new ArrayList<>();
            Compiled compiled = ScriptReader.compile(master, engine, workspace, guard, options.frequencyHz());
            double frequencyHz = frequencyHz(compiled, options, notes);
            if (frequencyHz != compiled.builtAtHz()) {
                // Every element takes the base frequency as it is made, so there is no changing it afterwards.
                engine.close();
                engine = new DssContext(workspace.folder());
                compiled = ScriptReader.compile(master, engine, workspace, guard, frequencyHz);
            }
            notes.addAll(compiled.notes());
            Feeder feeder = prepared(compiled, options, notes, workspace);
            opened = true;
            return feeder;

        } finally {
            if (!opened) {
                if (engine != null) {
                    engine.close();
                }
                workspace.close();
            }
        }
    }

    private static Feeder prepared(Compiled compiled, FeederOptions options, List<String> notes, Workspace workspace) {
        try {
            return new Preparation(compiled, options, notes).finish(workspace);
        } catch (DssException e) {
            throw new BadInputException(compiled.script()
                    .definitionNamedIn(e.sentence())
                    .problem(
                            "OpenDSS cannot build this circuit: " + e.sentence(),
                            "Correct the element that it names; no length or impedance may be zero."));
        }
    }

    private static double frequencyHz(Compiled compiled, FeederOptions options, List<String> notes) {
        Double givenHz = options.frequencyHz();
        if (givenHz != null) {
            if (compiled.statedHz().orElse(givenHz) != givenHz) {
                notes.add("feeder.frequency_hz replaces the script's "
                        + NominalVoltages.plain(compiled.statedHz().getAsDouble()) + " Hz.");
            }
            return givenHz;
        }
        if (compiled.statedHz().isPresent()) {
            return compiled.statedHz().getAsDouble();
        }
        List<ScriptLoad> loads = LoadReader.read(compiled.script());
        boolean european = 2 * loads.stream().filter(FeederLoader::isEuropean).count() > loads.size();
        notes.add("The script sets no frequency, so "
                + (european ? "50 Hz is assumed from its 230 V customers" : "OpenDSS's 60 Hz is assumed")
                + "; feeder.frequency_hz overrides that.");
        return european ? 50 : 60;
    }

    /** About 230 V to neutral or 400 V between phases. American 240 V lies between two legs, nodes 1 and 2. */
    private static boolean isEuropean(ScriptLoad load) {
        int to = load.legs().get(0).to();
        double toNeutralV = load.legBaseV() / (to == 0 || to > 3 ? 1 : Math.sqrt(3));
        return toNeutralV > 210 && toNeutralV < 260;
    }
}
