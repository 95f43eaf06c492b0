package org.feedcap.dss.internal.script;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import org.feedcap.dss.internal.engine.DssContext;
import org.feedcap.dss.internal.engine.DssException;
import org.feedcap.dss.internal.pandapower.TranslatedNet;
import org.feedcap.input.BadInputException;
import org.feedcap.input.Problem;
import org.feedcap.input.internal.TemporaryFolder;
import org.jspecify.annotations.Nullable;

/** Walks a script and the files that it redirects to, line by line, and collects its mistakes. */
public final class ScriptReader {
    private static final int MOST_PROBLEMS = 20;
    private static final int LONGEST_CAUSE = 400;

    /** Names of scripts that the circuit can do without. */
    private static final Pattern OF_SHAPES = Pattern.compile("(?i)shape|profile");

    private static final Pattern OF_OUTPUT = Pattern.compile("(?i)monitor|coord|plot");
    private static final Pattern OF_THE_CIRCUIT = Pattern.compile("(?i)loads(?!hape)|lines|transformers|master");

    private final Script script;
    private final ScriptRepairs repairs = new ScriptRepairs();
    private final ScriptVariables variables = new ScriptVariables();
    private final ScriptFiles files;
    private final CircuitCreation circuit;
    private final Commands commands;
    private final Deque<Path> open = new ArrayDeque<>();
    private final List<Problem> problems = new ArrayList<>();
    private int redirects;
    private int linesRead;
    private boolean lastFailed;
    private boolean givenUp;

    /**
     * A script that has built its circuit.
     *
     * @param builtAtHz the base frequency when the circuit was made
     * @param statedHz the frequency that the script states, if it does
     */
    public record Compiled(
            Script script,
            List<Path> files,
            List<String> notes,
            double builtAtHz,
            OptionalDouble statedHz,
            boolean statesSourceKv) {}

    private ScriptReader(Script script, Path master, TemporaryFolder workspace, @Nullable Double frequencyHz) {
        this.script = script;
        files = new ScriptFiles(master, repairs);
        circuit = new CircuitCreation(script, files, this::attempt, frequencyHz);
        PropertyFilter filter = new PropertyFilter(files, new DataFiles(workspace.path(), repairs), repairs);
        commands = new Commands(script, files, filter, circuit, repairs);
    }

    /**
     * Builds the script's circuit in an empty context that works in the workspace.
     *
     * @param frequencyHz replaces the script's base frequency
     */
    public static Compiled compile(
            Path master, DssContext engine, TemporaryFolder workspace, CrashGuard guard, @Nullable Double frequencyHz) {
        Script script = new Script(master, engine, guard);
        if (!Files.isRegularFile(master)) {
            String cause = Files.exists(master) ? "This is a folder." : "This file does not exist.";
            throw new BadInputException(
                    script.whole().problem(cause, "Name the feeder's master script, or its pandapower JSON file."));
        }
        return new ScriptReader(script, master, workspace, frequencyHz).read(master);
    }

    private Compiled read(Path master) {
        if (TranslatedNet.isMeantBy(master)) {
            include(master, TranslatedNet.of(master));
        } else {
            attempt(script.whole(), () -> include(master, false));
        }
        if (problems.isEmpty()) {
            attempt(script.whole(), commands::finish);
        }
        if (!problems.isEmpty()) {
            throw new BadInputException(problems);
        }
        script.guard().reached(script.whole());
        commands.noteOnSkipped().ifPresent(repairs::add);
        return new Compiled(
                script,
                files.found(),
                repairs.sentences(),
                circuit.builtAtHz(),
                circuit.statedHz(),
                circuit.statesSourceKv());
    }

    private void include(Path file, TranslatedNet net) {
        script.markTranslated();
        net.notes().forEach(repairs::add);
        for (TranslatedNet.Command command : net.commands()) {
            ScriptLine place = new ScriptLine(file, 0, command.origin());
            if (!givenUp) {
                attempt(place, () -> execute(Argument.split(command.text()), place));
            }
        }
        script.coordinates().addAll(net.points(), net.geographic());
    }

    /** Compile differs from Redirect in that it stays in the file's folder afterwards. */
    private void include(Path file, boolean stay) {
        requireWithinBounds(file);
        Iterator<String> lines = ScriptText.read(file).lines().iterator();
        Path before = files.folder();
        open.push(file);
        files.enter(ScriptFiles.folderOf(file));
        boolean inComment = false;
        for (int number = 1; lines.hasNext() && !givenUp; number++) {
            String line = lines.next();
            ScriptLine place = new ScriptLine(file, number);
            inComment |= line.stripLeading().startsWith("/*");
            if (++linesRead > ScriptLimits.LINES) {
                report(ScriptLimits.exceeded(ScriptLimits.LINES, "lines").at(place));
                givenUp = true;
            } else if (inComment) {
                inComment = !line.contains("*/");
            } else {
                attempt(place, () -> execute(Argument.split(line), place));
            }
        }
        open.pop();
        files.enter(stay ? ScriptFiles.folderOf(file) : before);
    }

    private void requireWithinBounds(Path file) {
        if (open.contains(file)) {
            throw new CommandError("The redirects to " + file.getFileName() + " form a loop.", "Remove this line.");
        }
        if (open.size() > ScriptLimits.REDIRECT_DEPTH) {
            throw ScriptLimits.exceeded(ScriptLimits.REDIRECT_DEPTH, "redirects within each other");
        }
        if (redirects++ > ScriptLimits.REDIRECTS) {
            throw ScriptLimits.exceeded(ScriptLimits.REDIRECTS, "redirects");
        }
    }

    private void execute(List<Argument> written, ScriptLine place) {
        if (written.isEmpty()) {
            return;
        }
        List<Argument> line = written.stream().map(variables::filledIn).toList();
        if (!line.get(0).name().isEmpty()) {
            if (!lastFailed || line.get(0).name().contains(".")) {
                commands.assign(line, place);
            }
            return;
        }
        String command = Commands.named(line.get(0).value());
        List<Argument> arguments = line.subList(1, line.size());
        if (command.equals("more") && lastFailed) {
            return;
        }
        lastFailed = false;
        switch (command) {
            case "redirect", "compile" -> redirect(arguments, command.equals("compile"), place);
            case "var" -> variables.define(written.subList(1, written.size()));
            default -> commands.execute(command, arguments, place);
        }
    }

    private void redirect(List<Argument> arguments, boolean stay, ScriptLine place) {
        try {
            include(files.find(arguments), stay);
        } catch (CommandError e) {
            if (!(e instanceof CommandError.InFile && doWithout(arguments.get(0).value(), e, place))) {
                // Whatever the file should have defined would now be reported as missing, line after line.
                givenUp = true;
                throw e;
            }
        }
    }

    /** Tells whether the missing script's name shows it to hold only shapes or output. */
    private boolean doWithout(String written, CommandError missing, ScriptLine place) {
        String name = written.replaceFirst("^.*[\\\\/]", "");
        boolean shapes = OF_SHAPES.matcher(name).find();
        if (OF_THE_CIRCUIT.matcher(name).find()
                || !(shapes || OF_OUTPUT.matcher(name).find())) {
            return false;
        }
        Problem problem = missing.at(place);
        if (shapes) {
            script.lostShapes().addScript(() -> problem);
        }
        repairs.add(place.file().getFileName() + ":" + place.line() + " is skipped, since by its name that file holds "
                + (shapes ? "only shapes, which a study then may not use" : "nothing of the circuit") + ". "
                + problem.cause() + " " + problem.remedy());
        return true;
    }

    private void attempt(ScriptLine place, Runnable step) {
        script.guard().reached(place);
        try {
            step.run();
        } catch (CommandError e) {
            report(e.at(place));
        } catch (DssException e) {
            String remedy = e.sentence().contains("Duplicate new element")
                    ? "Give it a name of its own, or change the first one with Edit."
                    : "Correct the value it names; what a line refers to must be defined above it.";
            report(place.problem("OpenDSS refuses this line: " + e.sentence(), remedy));
        }
    }

    /** A cause quotes the script, whose lines may be of any length and must not steer the terminal. */
    private void report(Problem problem) {
        String cause = problem.cause().replaceAll("\\p{Cc}", " ");
        int half = LONGEST_CAUSE / 2;
        if (cause.length() > LONGEST_CAUSE) {
            cause = cause.substring(0, half) + " ... " + cause.substring(cause.length() - half);
        }
        Problem shown = new Problem(problem.file(), problem.line(), cause, problem.remedy());
        problems.add(shown);
        commands.stopControls();
        script.guard().found(shown);
        lastFailed = true;
        givenUp |= problems.size() >= MOST_PROBLEMS || !circuit.exists();
    }
}
