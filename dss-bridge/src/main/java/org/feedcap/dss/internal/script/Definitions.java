package org.feedcap.dss.internal.script;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.feedcap.dss.internal.engine.DssException;
import org.feedcap.dss.internal.engine.DssWords;
import org.feedcap.input.Problem;
import org.feedcap.input.internal.Suggestions;
import org.jspecify.annotations.Nullable;

/** Hands the engine the commands that make or change objects, with a stand-in for each shape that has no values. */
final class Definitions {
    private static final String LOST_SHAPES = "Shapes that cannot be read are left out, and a study may not use them";

    /** The class of shape that a property names. */
    private static final Map<String, String> SHAPE_CLASS_OF = Map.of(
            "yearly", "loadshape",
            "daily", "loadshape",
            "duty", "loadshape",
            "cvrcurve", "loadshape",
            "tyearly", "tshape",
            "tdaily", "tshape",
            "tduty", "tshape");

    private static final Set<String> METERS = Set.of("energymeter", "sensor");

    private final Script script;
    private final PropertyFilter filter;
    private final CircuitCreation circuit;
    private final Controls controls;
    private final ScriptRepairs repairs;

    /** The "class.name" that a continuation line would change. */
    private String active = "";

    /** The name after the last line's like=, if it had one. */
    private String original = "";

    private final Map<String, ShapeParts> shapes = new LinkedHashMap<>();
    private final List<Runnable> held = new ArrayList<>();
    private @Nullable String heldClass;
    private boolean metersNeeded;

    Definitions(
            Script script, PropertyFilter filter, CircuitCreation circuit, Controls controls, ScriptRepairs repairs) {
        this.script = script;
        this.filter = filter;
        this.circuit = circuit;
        this.controls = controls;
        this.repairs = repairs;
    }

    /** New, Edit or BatchEdit. */
    void edit(String command, List<Argument> arguments, ScriptLine place) {
        if (arguments.isEmpty() || !"object".startsWith(lower(arguments.get(0).name()))) {
            throw new CommandError("The command names no object.", "Write it as '" + command + " Class.name ...'.");
        }
        String written = arguments.get(0).value();
        int dot = written.indexOf('.');
        if (dot < 0) {
            script.guard().beforeRisk();
        }
        String className = dot < 0 ? script.engine().activeClass() : lower(written.substring(0, dot));
        String name = written.substring(dot + 1);
        String object = className + "." + lower(name);
        boolean whole = className.equals("circuit");
        boolean secondCircuit = circuit.exists();
        if (whole && command.equals("new")) {
            circuit.begin();
        } else if (!circuit.exists() && object.equals("vsource.source")) {
            circuit.begin();
            script.run("new circuit.feeder");
            repairs.add("The script has no 'New Circuit', so one was made for its Vsource.Source.");
            edit("edit", arguments, place);
            return;
        }
        List<Argument> properties = spelledOut(whole ? "vsource" : className, arguments.subList(1, arguments.size()));
        if (!circuit.exists() && CircuitCreation.NEEDS_NONE.contains(className)) {
            circuit.postpone(() -> edit(command, arguments, place), place);
            return;
        }
        circuit.require();
        if (holdBack(className, () -> edit(command, arguments, place))) {
            return;
        }
        if (command.equals("batchedit") ? !name.equals(".*") : name.isBlank() || (whole && secondCircuit)) {
            script.guard().beforeRisk();
        }
        if (command.equals("edit") && !whole && !exists(className, lower(name))) {
            // The engine would ignore this without an error.
            repairs.add(
                    "Lines without effect",
                    place.file().getFileName() + ":" + place.line() + " edits " + written + ", which does not exist");
        }
        active = whole ? "vsource.source" : object;
        filter.beginObject();
        apply(command + " " + new Argument("", className + "." + name, false), properties, place);
        if (command.equals("new")) {
            script.define(object, place);
            controls.add(className);
            if (whole) {
                script.define("vsource.source", place);
                circuit.catchUp();
                script.run("edit vsource.source");
                active = "vsource.source";
            }
        }
    }

    /** A line that starts with {@code ~} or More. */
    void more(List<Argument> arguments, ScriptLine place) {
        if (!circuit.exists() && circuit.isPostponing()) {
            circuit.postpone(() -> more(arguments, place), place);
            return;
        }
        circuit.require();
        if (heldClass != null) {
            spelledOut(heldClass, arguments);
            held.add(() -> more(arguments, place));
            return;
        }
        String className = script.engine().activeClass();
        if (!active.startsWith(className + ".")) {
            active = className + "." + script.engine().activeObject();
        } else if (!original.isEmpty()) {
            active = className + "." + original;
            repairs.add(
                    "As in OpenDSS, a line that continues one with like= changes the original, not the copy",
                    place.file().getFileName() + ":" + place.line() + " changes " + active);
        }
        apply("more", spelledOut(className, arguments), place);
    }

    /** Select, Enable, Disable, Open or Close. */
    void operate(String command, List<Argument> arguments, ScriptLine place) {
        circuit.require();
        String object = arguments.isEmpty() ? "" : lower(arguments.get(0).value());
        String className = object.substring(0, Math.max(0, object.indexOf('.')));
        if (holdBack(className, () -> operate(command, arguments, place))) {
            return;
        }
        if (className.equals("generator") && (command.equals("open") || command.equals("close"))) {
            throw Controls.switchedGenerator("This line switches " + object);
        }
        // The engine takes a terminal's or a conductor's number on trust.
        boolean plain = script.defines(object)
                && className.equals("line")
                && arguments.size() <= 2
                && arguments.stream().skip(1).allMatch(terminal -> terminal.value()
                        .matches("[12]"));
        if (!plain) {
            script.guard().beforeRisk();
        }
        active = "";
        script.run(command, arguments);
    }

    /** Set Object, after which a continuation line changes that object. */
    void activate(String object) {
        String className = lower(object.substring(0, Math.max(0, object.indexOf('.'))));
        if (!holdBack(className, () -> activate(object))) {
            script.guard().beforeRisk();
            active = "";
            script.run("set object=" + Argument.quote(object));
        }
    }

    /** Asking for a "class.name.property" does the same. */
    void query(Argument property) {
        String object = lower(property.value()).replaceFirst("\\.[^.]*$", "");
        if (script.defines(object)) {
            activate(object);
        }
    }

    /** Meters matter only to the few commands that work on their zones, so the engine gets them only then. */
    void releaseMeters() {
        metersNeeded = true;
        List<Runnable> lines = List.copyOf(held);
        held.clear();
        lines.forEach(Runnable::run);
    }

    void clear() {
        circuit.clear();
        controls.clear();
        shapes.clear();
        held.clear();
        heldClass = null;
    }

    private boolean holdBack(String className, Runnable line) {
        heldClass = className.equals("monitor") || (METERS.contains(className) && !metersNeeded) ? className : null;
        if (heldClass != null) {
            held.add(line);
        }
        return heldClass != null;
    }

    private void apply(String start, List<Argument> properties, ScriptLine place) {
        String className = active.substring(0, active.indexOf('.'));
        original = properties.stream()
                .filter(property -> property.name().equals("like"))
                .map(like -> lower(like.value()))
                .reduce("", (earlier, later) -> later);
        if (!CrashRisks.isPlain(className, start.startsWith("new"), properties)) {
            script.guard().beforeRisk();
        }
        if (UnreadShapes.CLASSES.contains(className) && !start.startsWith("batchedit")) {
            applyToShape(start, className, properties, place);
            return;
        }
        boolean added = false;
        for (Argument property : properties) {
            added |= standInForUndefinedShape(property);
        }
        List<Argument> vetted = filter.vetted(className, properties);
        if (className.equals("line")) {
            vetted.stream()
                    .filter(property -> property.name().equals("units"))
                    .forEach(unit -> script.noteLengthUnit(active, lower(unit.value())));
        }
        if (className.equals("vsource")) {
            vetted.replaceAll(circuit::ofSource);
        }
        if (className.equals("load") && start.startsWith("batchedit")) {
            script.statedPowerFactors().batchEdit(script.engine(), active.substring("load.".length()), vetted);
        } else if (className.equals("load")) {
            script.statedPowerFactors().edit(active, vetted);
        }
        script.run(added && start.equals("more") ? "edit " + Argument.quote(active) : start, vetted);
    }

    private void applyToShape(String start, String className, List<Argument> properties, ScriptLine place) {
        UnreadShapes lost = script.lostShapes();
        if (lost.cause(active).isPresent() && !start.startsWith("new")) {
            return;
        }
        script.run(start, List.of());
        if (className.equals("loadshape") && start.startsWith("new")) {
            shapes.put(active, new ShapeParts(place));
        }
        Optional.ofNullable(shapes.get(active)).ifPresent(parts -> {
            parts.add(properties);
            filter.expectHours(!parts.hasInterval());
        });
        try {
            List<Argument> vetted = filter.vetted(className, properties);
            properties.stream()
                    .filter(property -> property.name().equals("like"))
                    .flatMap(like -> lost.cause(className + "." + lower(like.value())).stream())
                    .forEach(cause -> lost.add(active, cause));
            runFromFiles(vetted, !vetted.equals(properties));
        } catch (CommandError.InFile unread) {
            lose(active, unread, place);
        }
    }

    /** At the script's end, since the engine would read values that are not there. */
    void replaceIncompleteShapes() {
        shapes.forEach((shape, parts) -> {
            if (!parts.isComplete() && script.lostShapes().cause(shape).isEmpty()) {
                CommandError incomplete = new CommandError(
                        "The script does not complete " + shape + ".",
                        "Give it npts, then an interval or hours, and its values.");
                lose(shape, incomplete, parts.place);
            }
        });
    }

    private void lose(String shape, CommandError cause, ScriptLine place) {
        script.lostShapes().add(shape, () -> cause.at(place));
        repairs.add(LOST_SHAPES, shape + " (" + cause.reason.replaceFirst("\\.$", "") + ")");
        script.run("edit " + Argument.quote(shape) + standIn(shape.substring(0, shape.indexOf('.'))));
    }

    private void runFromFiles(List<Argument> vetted, boolean readsFiles) {
        try {
            script.run("edit " + Argument.quote(active), vetted);
        } catch (DssException e) {
            if (!readsFiles) {
                throw e;
            }
            throw new CommandError.InFile(
                    "OpenDSS cannot read the values of " + active + ": " + e.sentence(),
                    () -> "Leave only numbers in its file, or add header=yes after the file's name.");
        }
    }

    /** Tells whether the property names a shape that a missing script should have defined. */
    private boolean standInForUndefinedShape(Argument property) {
        String className = SHAPE_CLASS_OF.get(property.name());
        Optional<Supplier<Problem>> cause = script.lostShapes().lostScript();
        String name = lower(property.value());
        if (className == null || cause.isEmpty() || name.equals("none") || exists(className, name)) {
            return false;
        }
        String shape = className + "." + name;
        script.run("new " + Argument.quote(shape) + standIn(className));
        script.lostShapes().add(shape, cause.get());
        return true;
    }

    private static String standIn(String shapeClass) {
        return shapeClass.equals("loadshape") ? " npts=1 interval=1 mult=[1] useactual=no" : "";
    }

    private boolean exists(String className, String name) {
        String object = className + "." + name;
        return script.defines(object)
                || script.lostShapes().cause(object).isPresent()
                || script.engine().objects(className).contains(name);
    }

    private static List<Argument> spelledOut(String className, List<Argument> arguments) {
        if (!DssWords.CLASSES.contains(className)) {
            throw new CommandError(
                    "OpenDSS has no class '" + className + "'.", Suggestions.remedy(className, DssWords.CLASSES));
        }
        return PropertyFilter.spelledOut(arguments, DssWords.properties(className), className);
    }

    private static String lower(String text) {
        return text.toLowerCase(Locale.ROOT);
    }
}
