package org.feedcap.dss.internal.script;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.feedcap.dss.internal.engine.DssContext;
import org.feedcap.input.Problem;

/** The commands that have built a circuit in one context, kept so that they can build it again in another. */
public final class Script {
    /** Stands in for a rating of 400 A that the script states, to tell it from the 400 A that the engine assumes. */
    public static final double STATED_400_A = 400.000001;

    private static final String SOLVE = "solve";
    private static final Pattern NAMED_ELEMENT = Pattern.compile("(\\w+):? \"([^\"]+)\"");

    private final Path master;
    private final DssContext engine;
    private final CrashGuard guard;
    private final List<String> commands = new ArrayList<>();
    private final Map<String, ScriptLine> definitions = new HashMap<>();
    private final Map<String, String> lengthUnits = new HashMap<>();
    private final Coordinates coordinates = new Coordinates();
    private final UnreadShapes lostShapes = new UnreadShapes();
    private final SolutionMode mode = new SolutionMode();
    private final StatedPowerFactors statedPowerFactors = new StatedPowerFactors();
    private final List<Problem> trips = new ArrayList<>();
    private boolean translated;

    Script(Path master, DssContext engine, CrashGuard guard) {
        this.guard = guard;
        this.master = master;
        this.engine = engine;
    }

    /** The context in which the circuit was first built. */
    public DssContext engine() {
        return engine;
    }

    /** Whether the commands were translated from a pandapower grid, which states one operating point. */
    public boolean isTranslated() {
        return translated;
    }

    void markTranslated() {
        translated = true;
    }

    public Coordinates coordinates() {
        return coordinates;
    }

    public UnreadShapes lostShapes() {
        return lostShapes;
    }

    /** The engine itself stays in snapshot mode while the circuit is built. */
    public SolutionMode mode() {
        return mode;
    }

    public StatedPowerFactors statedPowerFactors() {
        return statedPowerFactors;
    }

    /** Where protection operated in the script's own Solve, which may be why a customer has no voltage. */
    public List<Problem> trips() {
        return List.copyOf(trips);
    }

    void addTrip(Problem trip) {
        trips.add(trip);
    }

    /** Runs a command and keeps it. */
    public void run(String command) {
        engine.run(command);
        commands.add(command);
    }

    void run(String start, List<Argument> arguments) {
        StringBuilder line = new StringBuilder(start);
        arguments.forEach(argument -> line.append(' ').append(argument));
        run(line.toString());
    }

    /** The commands that some work runs. */
    public List<String> commandsOf(Runnable work) {
        int before = commands.size();
        work.run();
        return List.copyOf(commands.subList(before, commands.size()));
    }

    /** Builds the same circuit in a fresh context that works in the same folder. */
    public void replay(DssContext other) {
        for (String command : commands) {
            if (command.equals(SOLVE)) {
                other.attempt(command);
            } else {
                other.run(command);
            }
        }
    }

    /** Where the user's script defines this "class.name". */
    public ScriptLine definitionOf(String element) {
        return definitions.getOrDefault(element, whole());
    }

    /** Where the element is defined that one of the engine's messages names, as in {@code Line "l1"}. */
    public ScriptLine definitionNamedIn(String message) {
        return NAMED_ELEMENT
                .matcher(message.toLowerCase(Locale.ROOT))
                .results()
                .map(match -> match.group(1) + "." + match.group(2))
                .filter(this::defines)
                .findFirst()
                .map(this::definitionOf)
                .orElse(whole());
    }

    /** The last that the script gave this "line.name", or "". The engine forgets it when an impedance follows it. */
    public String lengthUnitOf(String line) {
        return lengthUnits.getOrDefault(line, "");
    }

    void noteLengthUnit(String line, String unit) {
        lengthUnits.put(line, unit);
    }

    /** The place for a problem that no single line has caused. */
    public ScriptLine whole() {
        return new ScriptLine(master, 0);
    }

    /** Lets the controls act. Whether the script's own snapshot converges is of no concern. */
    void solve() {
        engine.attempt(SOLVE);
        commands.add(SOLVE);
    }

    CrashGuard guard() {
        return guard;
    }

    boolean defines(String element) {
        return definitions.containsKey(element);
    }

    void define(String element, ScriptLine place) {
        definitions.put(element, place);
    }

    void clear() {
        engine.run("clear");
        commands.clear();
        definitions.clear();
        lengthUnits.clear();
        coordinates.clear();
        lostShapes.clear();
        mode.clear();
        statedPowerFactors.clear();
        trips.clear();
    }
}
