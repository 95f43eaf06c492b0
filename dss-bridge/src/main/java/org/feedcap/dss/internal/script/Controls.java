package org.feedcap.dss.internal.script;

import java.util.List;
import java.util.Set;
import org.feedcap.dss.internal.engine.DssContext;
import org.feedcap.input.BadInputException;

/** Lets the script's controls and protection act where OpenDSS would: at a Solve, a Reset and a change of mode. */
final class Controls {
    private static final List<String> PROTECTION = List.of("fuse", "relay", "recloser");
    private static final List<String> SWITCHING = List.of("fuse", "relay", "recloser", "swtcontrol");
    private static final Set<String> OTHERS =
            Set.of("regcontrol", "capcontrol", "storagecontroller", "gendispatcher", "invcontrol", "expcontrol");

    private final Script script;
    private final ScriptRepairs repairs;
    private String statedControlMode = "static";
    private boolean any;
    private boolean runSkipped;
    private boolean stopped;

    Controls(Script script, ScriptRepairs repairs) {
        this.script = script;
        this.repairs = repairs;
    }

    void add(String className) {
        if (!stopped && (SWITCHING.contains(className) || OTHERS.contains(className))) {
            any = true;
        }
    }

    /** After a mistake a control may be half defined, and the engine crashes when such a one acts. */
    void stopActing() {
        stopped = true;
        any = false;
    }

    /** A study takes the place of a run over time, and so starts where that run starts. */
    void solve(ScriptLine place) {
        runSkipped = !script.mode().isSnapshot();
        if (!runSkipped && any) {
            solveSnapshot(place);
        }
    }

    void setMode(String typed, ScriptLine place) {
        boolean timed = script.mode().timesControls();
        script.mode().set(typed);
        if (timed || script.mode().timesControls()) {
            script.run("set controlmode=" + (script.mode().timesControls() ? "time" : statedControlMode));
        }
        reset("Set Mode", place);
    }

    void setControlMode(Argument option, ScriptLine place) {
        if (runSkipped && any && option.value().matches("(?i)\\s*o.*")) {
            repairs.add(shown(place) + " freezes the controls after a run over time. That run is not repeated, so they"
                    + " stay as one snapshot leaves them.");
            runSkipped = false;
            solveSnapshot(place);
        }
        script.run("set", List.of(option));
        statedControlMode = script.engine().option("controlmode");
    }

    void reset(String command, ScriptLine place) {
        if (!any) {
            return;
        }
        keepingActiveObject(() -> {
            CircuitState before = new CircuitState(script.engine());
            script.run("reset controls");
            for (CircuitState.ElementChange change : new CircuitState(script.engine()).changesSince(before)) {
                if (!change.element().startsWith("capacitor.")) {
                    repairs.add(
                            "As in OpenDSS, " + command + " puts each switch that has a control or protection into"
                                    + " that device's Normal state",
                            "after " + shown(place) + ", " + change.element() + " is " + change.after());
                }
            }
        });
    }

    void clear() {
        any = false;
        statedControlMode = "static";
        runSkipped = false;
    }

    /** The engine stops a Generator whose switch is closed, and runs one whose switch is open. */
    static CommandError switchedGenerator(String cause) {
        return new CommandError(
                cause + ", and this version of OpenDSS confuses open and closed on a Generator.",
                "Use Disable and Enable for a Generator, or switch the line that leads to it.");
    }

    void requireNoSwitchedGenerator() {
        DssContext engine = script.engine();
        if (!any || engine.objects("generator").isEmpty()) {
            return;
        }
        for (String device : devices(SWITCHING)) {
            String switched = engine.query(device + ".switchedobj");
            if (switched.startsWith("generator.")) {
                throw new BadInputException(
                        switchedGenerator(device + " switches " + switched).at(script.definitionOf(device)));
            }
        }
    }

    private void solveSnapshot(ScriptLine place) {
        keepingActiveObject(() -> {
            CircuitState before = new CircuitState(script.engine());
            // The engine would let an opened Load inject whatever its memory holds.
            List<String> opened = before.opened("load");
            opened.forEach(load -> script.run("disable " + Argument.quote(load)));
            script.solve();
            opened.forEach(load -> script.run("enable " + Argument.quote(load)));
            new CircuitState(script.engine()).changesSince(before).forEach(change -> noteTrip(change, place));
        });
    }

    private void noteTrip(CircuitState.ElementChange change, ScriptLine place) {
        boolean switchedOnPurpose =
                !devicesOn(change.element(), List.of("swtcontrol")).isEmpty();
        if (switchedOnPurpose || !change.after().startsWith("open")) {
            return;
        }
        for (String device : devicesOn(change.element(), PROTECTION)) {
            String what = device + " leaves " + change.element() + " " + change.after();
            repairs.add("As in OpenDSS, protection operates in the script's own Solve", what);
            script.addTrip(place.problem(
                    "Protection operates in this Solve: " + what + ".",
                    "Give " + device + " the rating that it really has, or disable it before this line."));
        }
    }

    private List<String> devicesOn(String element, List<String> classes) {
        DssContext engine = script.engine();
        return devices(classes).stream()
                .filter(device -> engine.query(device + ".switchedobj").equals(element)
                        && engine.query(device + ".enabled").matches("[yt].*"))
                .toList();
    }

    private List<String> devices(List<String> classes) {
        return classes.stream()
                .flatMap(
                        className -> script.engine().objects(className).stream().map(name -> className + "." + name))
                .toList();
    }

    /** Looking at elements moves the object that a continuation line would edit. */
    private void keepingActiveObject(Runnable looking) {
        DssContext engine = script.engine();
        String active = engine.activeClass() + "." + engine.activeObject();
        looking.run();
        engine.attempt("set object=" + Argument.quote(active));
    }

    private static String shown(ScriptLine place) {
        return place.file().getFileName() + ":" + place.line();
    }
}
