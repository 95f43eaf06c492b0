package org.feedcap.dss.internal.script;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.feedcap.dss.internal.engine.DssWords;
import org.feedcap.input.internal.Suggestions;

/** Decides what becomes of each command. Those that shape the circuit reach the engine; all others are skipped. */
final class Commands {
    private static final Set<String> PASSED = words(
            "setkvbase makebuslist reprocessbuses allocateloads makeposseq reduce reconductor remove setloadandgenkv");
    private static final Set<String> PASSED_OPTIONS = words("type class terminal bus voltagebases year %growth"
            + " loadmult genmult allocationfactors cfactors numallociterations cktmodel earthmodel"
            + " longlinecorrection maxcontroliter defaultdaily defaultyearly pricesignal pricecurve"
            + " keeplist keepload reduceoption zmag");
    private static final Set<String> PLAIN_OPTIONS = words("voltagebases loadmult genmult earthmodel maxcontroliter");
    private static final Set<String> OWN_OPTIONS = words("mode loadshapeclass controlmode object element");
    private static final Set<String> FREQUENCY_OPTIONS = words("defaultbasefrequency basefrequency frequency");

    /** The Windows program has these and our engine does not. None of them changes the circuit. */
    private static final Set<String> OTHER_VERSIONS_COMMANDS =
            words("tear_circuit aggregateprofiles gis giscoords comhelp exportoverloads exportvviolations");

    private static final Set<String> OTHER_VERSIONS_OPTIONS = words("adiakoptics num_subcircuits coverage"
            + " linkbranches usemylinkbranches gisinstalled giscoords giscolor gisthickness opendssviewer"
            + " dssvinstalled dssvisualizationtool linetypes eventlogdefault showreports ignoregenqlimits ncimqgain"
            + " allowforms allowprogressbar pypath");

    private final Script script;
    private final ScriptFiles files;
    private final PropertyFilter filter;
    private final CircuitCreation circuit;
    private final ScriptRepairs repairs;
    private final Controls controls;
    private final Definitions definitions;
    private final Set<String> skipped = new LinkedHashSet<>();

    Commands(Script script, ScriptFiles files, PropertyFilter filter, CircuitCreation circuit, ScriptRepairs repairs) {
        this.script = script;
        this.files = files;
        this.filter = filter;
        this.circuit = circuit;
        this.repairs = repairs;
        controls = new Controls(script, repairs);
        definitions = new Definitions(script, filter, circuit, controls, repairs);
    }

    /** The full name of a command, which may be typed in short. */
    static String named(String typed) {
        List<String> known = DssWords.COMMANDS.words();
        int place = DssWords.COMMANDS.find(typed);
        if (place >= 0) {
            return Set.of("m", "~").contains(known.get(place)) ? "more" : known.get(place);
        }
        if (OTHER_VERSIONS_COMMANDS.contains(lower(typed))) {
            return lower(typed);
        }
        throw new CommandError(
                "'" + typed + "' is no OpenDSS command.",
                Suggestions.nearest(typed, known)
                        .map(nearest -> "Did you mean '" + nearest + "'?")
                        .orElse("Start a comment with '!', or continue the line above with '~ '."));
    }

    void execute(String command, List<Argument> arguments, ScriptLine place) {
        switch (command) {
            case "new", "edit", "batchedit" -> definitions.edit(command, arguments, place);
            case "more" -> definitions.more(arguments, place);
            case "set" -> set(arguments, place);
            case "solve" -> {
                set(arguments, place);
                controls.solve(place);
            }
            case "reset" -> {
                if (arguments.isEmpty() || lower(arguments.get(0).value()).startsWith("c")) {
                    controls.reset("Reset", place);
                }
            }
            case "?" -> {
                skipped.add(command);
                arguments.stream().limit(1).forEach(definitions::query);
            }
            case "clear", "clearall" -> definitions.clear();
            case "cd" -> arguments.stream().limit(1).forEach(this::changeFolder);
            case "buscoords", "latlongcoords" -> addCoordinates(arguments, command.equals("latlongcoords"));
            case "setbusxy" -> script.coordinates().addBus(arguments);
            case "estimate" -> execute("allocateloads", List.of(), place);
            case "select", "enable", "disable", "open", "close" -> definitions.operate(command, arguments, place);
            case "calcvoltagebases" -> run(command, arguments);
            default -> {
                if (PASSED.contains(command)) {
                    script.guard().beforeRisk();
                    definitions.releaseMeters();
                    run(command, arguments);
                } else if (!command.equals("closedi")) {
                    skipped.add(command);
                }
            }
        }
    }

    /** A line that starts with {@code class.name.property=}, {@code name.property=} or {@code property=}. */
    void assign(List<Argument> line, ScriptLine place) {
        String target = line.get(0).name();
        int dot = target.lastIndexOf('.');
        List<Argument> arguments = new ArrayList<>(line);
        arguments.set(0, line.get(0).named(target.substring(dot + 1)));
        if (dot < 0) {
            definitions.more(arguments, place);
        } else {
            arguments.add(0, new Argument("", target.substring(0, dot), false));
            definitions.edit("edit", arguments, place);
        }
    }

    void finish() {
        circuit.require();
        controls.requireNoSwitchedGenerator();
        definitions.replaceIncompleteShapes();
    }

    Optional<String> noteOnSkipped() {
        return Optional.of(String.join(", ", skipped))
                .filter(list -> !list.isEmpty())
                .map(list -> "Only the script's circuit is used; these commands were skipped: " + list + ".");
    }

    void stopControls() {
        controls.stopActing();
    }

    private void set(List<Argument> arguments, ScriptLine place) {
        List<Argument> known = new ArrayList<>();
        for (Argument option : arguments) {
            if (OTHER_VERSIONS_OPTIONS.contains(lower(option.name()))) {
                skipped.add("set " + lower(option.name()));
            } else {
                known.add(option);
            }
        }
        for (Argument option : PropertyFilter.spelledOut(known, DssWords.OPTIONS, "Set")) {
            if (FREQUENCY_OPTIONS.contains(option.name())) {
                circuit.setFrequency(option);
            } else if (option.name().equals("datapath")) {
                changeFolder(option);
            } else if (!PASSED_OPTIONS.contains(option.name()) && !OWN_OPTIONS.contains(option.name())) {
                skipped.add("set " + option.name());
            } else if (!circuit.exists()) {
                circuit.postpone(() -> set(List.of(option), place), place);
            } else if (OWN_OPTIONS.contains(option.name())) {
                setOwn(option, place);
            } else {
                if (!PLAIN_OPTIONS.contains(option.name())) {
                    script.guard().beforeRisk();
                }
                ScriptLimits.requireCount(option);
                filter.beginObject();
                run("set", List.of(filter.withArrayFileCopied(option)));
            }
        }
    }

    private void setOwn(Argument option, ScriptLine place) {
        switch (option.name()) {
            case "mode" -> controls.setMode(option.value(), place);
            case "loadshapeclass" -> script.mode().setShapeClass(option.value());
            case "controlmode" -> controls.setControlMode(option, place);
            default -> definitions.activate(option.value());
        }
    }

    private void addCoordinates(List<Argument> arguments, boolean latitudeFirst) {
        try {
            script.coordinates().addFile(files.find(arguments), latitudeFirst);
        } catch (CommandError missing) {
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
        circuit.require();
        script.run(command, arguments);
    }

    private static String lower(String text) {
        return text.toLowerCase(Locale.ROOT);
    }

    private static Set<String> words(String separatedBySpaces) {
        return Set.of(separatedBySpaces.split(" "));
    }
}
