package org.feedcap.dss.internal.opendss;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.feedcap.dss.internal.engine.DssContext;
import org.feedcap.dss.internal.opendss.FeederOptions.Generation;
import org.feedcap.dss.internal.script.Argument;
import org.feedcap.dss.internal.script.Script;
import org.feedcap.input.BadInputException;
import org.feedcap.input.internal.NumberText;
import org.feedcap.input.internal.Suggestions;
import org.feedcap.powerflow.internal.network.Branch;
import org.feedcap.powerflow.internal.network.Phasors;

/** The script's enabled elements by their part in a study. It switches off those that have none. */
final class ElementInventory {
    private static final Set<String> LINEAR =
            Set.of("vsource", "line", "transformer", "autotrans", "capacitor", "reactor", "fault", "gictransformer");
    private static final Set<String> GENERATION = Set.of("pvsystem", "generator", "storage");
    private static final Set<String> GENERATION_CONTROLS =
            Set.of("invcontrol", "expcontrol", "storagecontroller", "gendispatcher", "espvlcontrol");
    private static final Set<String> NETWORK_CONTROLS = Set.of("regcontrol", "capcontrol", "swtcontrol", "upfccontrol");
    private static final Set<String> PROTECTION = Set.of("fuse", "relay", "recloser");
    private static final Set<String> METERS = Set.of("monitor", "energymeter", "sensor");
    private static final Map<String, String> IN_WORDS = Map.of(
            "regcontrol", "a voltage regulator",
            "capcontrol", "a switched capacitor",
            "swtcontrol", "a switch that is about to move",
            "pvsystem", "a PVSystem",
            "generator", "a generator",
            "storage", "storage of its own",
            "storagecontroller", "a storage controller",
            "invcontrol", "an inverter control",
            "expcontrol", "an inverter control that adapts its set point",
            "isource", "a current source");

    private final Script script;
    private final DssContext engine;

    /** Each enabled element's place in the engine, by "class.name". */
    private final Map<String, Integer> enabled = new LinkedHashMap<>();

    ElementInventory(Script script) {
        this.script = script;
        engine = script.engine();
        List<String> names = engine.elements();
        for (int element = 0; element < names.size(); element++) {
            engine.select(element);
            if (engine.isEnabled()) {
                enabled.put(names.get(element), element);
            }
        }
    }

    List<String> of(String className) {
        return of(Set.of(className));
    }

    /** The "class.name" of an element that a case names, with or without its class and in any letter case. */
    String named(String className, String typed, FeederOptions.Origin origin) {
        String lower = typed.toLowerCase(Locale.ROOT);
        String name = has(className + "." + lower) ? lower : lower.replaceFirst("^" + className + "\\.", "");
        if (!has(className + "." + name)) {
            List<String> names = of(className).stream()
                    .map(each -> each.substring(className.length() + 1))
                    .toList();
            throw new BadInputException(origin.problem(
                    "The feeder has no " + className + " named '" + typed + "'.", Suggestions.remedy(name, names)));
        }
        return className + "." + name;
    }

    boolean has(String name) {
        return enabled.containsKey(name);
    }

    /** Selects this element in the engine. */
    DssContext select(String name) {
        engine.select(enabled.getOrDefault(name, -1));
        return engine;
    }

    void disable(String name) {
        script.run("disable " + Argument.quote(name));
        enabled.remove(name);
    }

    void disableWhatTakesNoPart(Generation generation, List<String> notes) {
        of(METERS).forEach(this::disable);
        // Any open conductor stops it, and the engine then reports a power from uninitialised memory.
        of("storage").stream().filter(name -> select(name).isOpen(0)).forEach(this::disable);
        disable(PROTECTION, "Protection is not assessed, so fuses, relays and reclosers never trip", notes);
        cancelPendingTrips(engine);
        if (generation == Generation.OFF) {
            disable(GENERATION_CONTROLS, "Generation is off, so its controls are left out", notes);
            disable(GENERATION, "Generation is off, so the script's own plants are left out", notes);
        }
        disableControlsThatAreOff();
    }

    /** A SwtControl reads neither the clock nor the network. So if none wants to act at the start, none ever will. */
    void disableSwitchControlsAtRest() {
        List<String> switches = of("swtcontrol");
        if (switches.isEmpty() || !engine.pendingActions().isEmpty()) {
            return;
        }
        List<String> others = new ArrayList<>(controls().keySet());
        others.removeAll(switches);
        others.forEach(name -> select(name).setEnabled(false));
        engine.sampleControls();
        others.forEach(name -> select(name).setEnabled(true));
        if (engine.pendingActions().isEmpty()) {
            disable(Set.of("swtcontrol"));
        }
    }

    void disableControlsThatAreOff() {
        if (engine.option("controlmode").equals("off")) {
            disable(NETWORK_CONTROLS);
            disable(GENERATION_CONTROLS);
        }
    }

    /** A device that has picked up in the script's own Solve would trip in a later one, even if it is disabled. */
    static void cancelPendingTrips(DssContext engine) {
        for (DssContext.PendingAction action : engine.pendingActions()) {
            if (PROTECTION.stream()
                    .anyMatch(className -> engine.objects(className).contains(action.device()))) {
                engine.cancel(action);
            }
        }
    }

    /** Each control's place in the engine, by "class.name". */
    Map<String, Integer> controls() {
        Map<String, Integer> controls = new LinkedHashMap<>(enabled);
        controls.keySet()
                .removeIf(name ->
                        !NETWORK_CONTROLS.contains(classOf(name)) && !GENERATION_CONTROLS.contains(classOf(name)));
        return controls;
    }

    boolean controlsGeneration() {
        return !of(GENERATION_CONTROLS).isEmpty();
    }

    /** The generators, PV and storage with their controls, the controls first. */
    List<String> generation() {
        List<String> names = new ArrayList<>(of(GENERATION_CONTROLS));
        names.addAll(of(GENERATION));
        return names;
    }

    /** Names the first thing, apart from these elements, that is more than a fixed admittance or a steady source. */
    Optional<String> whatChangesOverTime(List<String> apartFrom) {
        for (String name : enabled.keySet()) {
            String className = classOf(name);
            if (className.equals("vsource") && !apartFrom.contains(name)) {
                if (!FollowedShapes.nameFor(className, select(name), script.mode())
                        .isEmpty()) {
                    return Optional.of("its sources do not all follow the same shape (" + name + ")");
                }
            } else if (!LINEAR.contains(className) && !className.equals("load") && !apartFrom.contains(name)) {
                return Optional.of("it has " + inWords(name) + " (" + name + ")");
            }
        }
        return Optional.empty();
    }

    /** What kind of element this "class.name" is, with its article. */
    static String inWords(String name) {
        return IN_WORDS.getOrDefault(classOf(name), "an element that is no fixed admittance");
    }

    /** All that carries current, the Loads apart. The engine must have built its matrix. */
    List<Branch> branches() {
        List<Branch> branches = new ArrayList<>();
        enabled.forEach((name, element) -> {
            String className = classOf(name);
            if (!className.equals("load")
                    && !NETWORK_CONTROLS.contains(className)
                    && !GENERATION_CONTROLS.contains(className)) {
                engine.select(element);
                branches.add(new Branch(
                        name,
                        element,
                        engine.phases(),
                        engine.conductors(),
                        engine.nodeNumbers(),
                        new Phasors(engine.admittance())));
            }
        });
        return branches;
    }

    /** Whether the element feeds or draws power, as opposed to carrying it with losses. */
    static boolean exchangesPower(Branch branch) {
        return branch.is("vsource") || !LINEAR.contains(classOf(branch.name()));
    }

    /** For a note: the first few names, and how many more there are. */
    static String listed(List<String> names) {
        return NumberText.listed(names, 3, ", ");
    }

    private void disable(Set<String> classes, String why, List<String> notes) {
        List<String> names = disable(classes);
        if (!names.isEmpty()) {
            notes.add(why + ": " + listed(names) + ".");
        }
    }

    /** Disabling one device by name is an Edit, which writes the device's own idea of its state to its switch. */
    private List<String> disable(Set<String> classes) {
        List<String> names = of(classes);
        names.stream().map(ElementInventory::classOf).distinct().forEach(each -> script.run("disable " + each + ".*"));
        names.forEach(enabled::remove);
        return names;
    }

    private List<String> of(Set<String> classes) {
        return enabled.keySet().stream()
                .filter(name -> classes.contains(classOf(name)))
                .toList();
    }

    private static String classOf(String name) {
        return name.substring(0, name.indexOf('.'));
    }
}
