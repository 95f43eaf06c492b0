package org.feedcap.dss.internal.script;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.Set;
import org.feedcap.dss.internal.engine.Vocabulary;
import org.feedcap.input.internal.Suggestions;
import org.jspecify.annotations.Nullable;

/** Decides what becomes of each command. Those that shape the circuit reach the engine; all others are skipped. */
final class Commands {
    private static final double ENGINE_DEFAULT_HZ = 60;
    private static final Set<String> PASSED = words("select enable disable open close calcvoltagebases setkvbase"
            + " makebuslist reprocessbuses allocateloads makeposseq reduce reconductor remove setloadandgenkv");
    private static final Set<String> PASSED_OPTIONS = words("type class element object terminal bus voltagebases"
            + " loadmult genmult allocationfactors cfactors numallociterations cktmodel earthmodel"
            + " longlinecorrection controlmode maxcontroliter defaultdaily defaultyearly pricesignal pricecurve"
            + " keeplist keepload reduceoption zmag");
    private static final Set<String> FREQUENCY_OPTIONS = words("defaultbasefrequency basefrequency frequency");
    private static final Set<String> NOT_WORTH_A_NOTE = words("reset closedi");

    /** A Solve in the script leaves these in a state that a later "Set ControlMode=off" may freeze. */
    private static final Set<String> MOVED_BY_SOLVE = words("regcontrol capcontrol swtcontrol");

    private final Script script;
    private final ScriptFiles files;
    private final PropertyFilter filter;
    private final @Nullable Double forcedHz;
    private final List<String> repairs = new ArrayList<>();
    private final Set<String> skipped = new LinkedHashSet<>();
    private OptionalDouble setHz = OptionalDouble.empty();
    private OptionalDouble sourceHz = OptionalDouble.empty();
    private double builtAtHz;
    private boolean hasCircuit;
    private boolean hasControls;

    Commands(Script script, ScriptFiles files, PropertyFilter filter, @Nullable Double forcedHz) {
        this.script = script;
        this.files = files;
        this.filter = filter;
        this.forcedHz = forcedHz;
    }

    void execute(String command, List<Argument> arguments, Place place) {
        switch (command) {
            case "new", "edit", "batchedit" -> edit(command, arguments, place);
            case "more" -> more(arguments);
            case "set" -> set(arguments);
            case "solve" -> solve(arguments);
            case "clear", "clearall" -> clear();
            case "cd" -> arguments.stream().limit(1).forEach(this::changeFolder);
            case "buscoords", "latlongcoords" -> addCoordinates(arguments, command.equals("latlongcoords"));
            case "setbusxy" -> script.coordinates().addBus(arguments);
            case "estimate" -> run("allocateloads", List.of());
            default -> {
                if (PASSED.contains(command)) {
                    run(command, arguments);
                } else if (!NOT_WORTH_A_NOTE.contains(command)) {
                    skipped.add(command);
                }
            }
        }
    }

    /** A line that starts with {@code class.name.property=}, {@code name.property=} or {@code property=}. */
    void assign(List<Argument> line, Place place) {
        String target = line.get(0).name();
        int dot = target.lastIndexOf('.');
        List<Argument> arguments = new ArrayList<>(line);
        arguments.set(0, line.get(0).named(target.substring(dot + 1)));
        if (dot < 0) {
            more(arguments);
        } else {
            arguments.add(0, new Argument("", target.substring(0, dot), false));
            edit("edit", arguments, place);
        }
    }

    boolean hasCircuit() {
        return hasCircuit;
    }

    void requireCircuit() {
        if (!hasCircuit) {
            throw new Mistake(
                    "The script has made no circuit.",
                    "Name the feeder's master script, or start this one with 'New Circuit.NAME basekv=...'.");
        }
    }

    double builtAtHz() {
        return builtAtHz;
    }

    OptionalDouble statedHz() {
        return setHz.isPresent() ? setHz : sourceHz;
    }

    List<String> notes() {
        List<String> notes = new ArrayList<>(repairs);
        if (!skipped.isEmpty()) {
            notes.add("Only the script's circuit is used; these commands were skipped: " + String.join(", ", skipped)
                    + ".");
        }
        return notes;
    }

    private void edit(String command, List<Argument> arguments, Place place) {
        if (arguments.isEmpty() || !"object".startsWith(lower(arguments.get(0).name()))) {
            throw new Mistake("The command names no object.", "Write it as '" + command + " Class.name ...'.");
        }
        String object = arguments.get(0).value();
        int dot = object.indexOf('.');
        String className = dot < 0 ? script.engine().activeClass() : lower(object.substring(0, dot));
        String name = object.substring(dot + 1);
        boolean circuit = className.equals("circuit");
        if (circuit && command.equals("new")) {
            beginCircuit();
        } else if (!hasCircuit && command.equals("edit") && lower(object).equals("vsource.source")) {
            beginCircuit();
            script.run("new circuit.feeder");
            repairs.add("The script has no 'New Circuit', so one was made for its 'Edit Vsource.Source'.");
        }
        List<Argument> line = new ArrayList<>(List.of(new Argument("", className + "." + name, false)));
        line.addAll(properties(circuit ? "vsource" : className, arguments.subList(1, arguments.size())));
        if (command.equals("edit") && !circuit && !exists(className, lower(name))) {
            // The engine would pass over this in silence.
            repairs.add(place.file().getFileName() + ":" + place.line() + " edits " + object
                    + ", which does not exist; that line has no effect.");
        }
        run(command, line);
        if (command.equals("new")) {
            script.define(className + "." + lower(name), place);
            hasControls |= MOVED_BY_SOLVE.contains(className);
        }
    }

    private boolean exists(String className, String name) {
        requireCircuit();
        return script.defines(className + "." + name)
                || script.engine().objects(className).contains(name);
    }

    private void more(List<Argument> arguments) {
        requireCircuit();
        run("more", properties(script.engine().activeClass(), arguments));
    }

    private List<Argument> properties(String className, List<Argument> arguments) {
        if (!Vocabulary.CLASSES.contains(className)) {
            throw new Mistake(
                    "OpenDSS has no class '" + className + "'.", Suggestions.remedy(className, Vocabulary.CLASSES));
        }
        List<Argument> properties = filter.vetted(className, arguments);
        if (className.equals("vsource")) {
            properties.replaceAll(this::atCircuitFrequency);
        }
        return properties;
    }

    /** A source at any other frequency than the circuit's would give no voltage at all. */
    private Argument atCircuitFrequency(Argument property) {
        if (!property.name().equals("frequency") && !property.name().equals("basefreq")) {
            return property;
        }
        sourceHz = OptionalDouble.of(hertz(property));
        return property.withValue(Double.toString(builtAtHz));
    }

    private void beginCircuit() {
        builtAtHz = forcedHz != null ? forcedHz : setHz.orElse(ENGINE_DEFAULT_HZ);
        script.run("set defaultbasefrequency=" + builtAtHz);
        hasCircuit = true;
    }

    private void set(List<Argument> arguments) {
        for (Argument option : PropertyFilter.spelledOut(arguments, Vocabulary.OPTIONS, "Set")) {
            if (FREQUENCY_OPTIONS.contains(option.name())) {
                // "Set Frequency" alone also starts harmonic studies, so it never overrules a base frequency.
                if (setHz.isEmpty() || !option.name().equals("frequency")) {
                    setHz = OptionalDouble.of(hertz(option));
                }
            } else if (option.name().equals("datapath")) {
                changeFolder(option);
            } else if (PASSED_OPTIONS.contains(option.name())) {
                run("set", List.of(filter.withArrayFileCopied(option)));
            } else {
                skipped.add("set " + option.name());
            }
        }
    }

    private void solve(List<Argument> options) {
        set(options);
        if (hasControls) {
            script.solve();
        }
    }

    private void clear() {
        script.clear();
        hasCircuit = false;
        hasControls = false;
    }

    private void addCoordinates(List<Argument> arguments, boolean latitudeFirst) {
        try {
            script.coordinates().addFile(files.find(arguments), latitudeFirst);
        } catch (Mistake missing) {
            repairs.add("Bus coordinates are left out, which affects only the map: " + missing.reason);
        }
    }

    private void changeFolder(Argument argument) {
        Path folder = files.locate(argument.value());
        if (Files.isDirectory(folder)) {
            files.enter(folder);
        } else {
            repairs.add("The script changes to the folder '" + argument.value()
                    + "', which does not exist here; its files are looked for where it was before.");
        }
    }

    private void run(String command, List<Argument> arguments) {
        requireCircuit();
        StringBuilder line = new StringBuilder(command);
        arguments.forEach(argument -> line.append(' ').append(argument));
        script.run(line.toString());
    }

    private static double hertz(Argument argument) {
        String text = argument.value().strip();
        if (!text.matches("\\+?0*[1-9]\\d*(\\.\\d*)?([eE]\\+?\\d\\d?)?")) {
            throw new Mistake("'" + text + "' is no frequency.", "Write it in hertz, such as 50 or 60.");
        }
        return Double.parseDouble(text);
    }

    private static String lower(String text) {
        return text.toLowerCase(Locale.ROOT);
    }

    private static Set<String> words(String separatedBySpaces) {
        return Set.of(separatedBySpaces.split(" "));
    }
}
