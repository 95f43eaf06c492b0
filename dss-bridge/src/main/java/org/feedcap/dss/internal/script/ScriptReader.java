package org.feedcap.dss.internal.script;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.OptionalDouble;
import org.feedcap.dss.internal.engine.DssContext;
import org.feedcap.dss.internal.engine.DssException;
import org.feedcap.dss.internal.engine.Vocabulary;
import org.feedcap.input.BadInputException;
import org.feedcap.input.Problem;
import org.feedcap.input.internal.Suggestions;
import org.jspecify.annotations.Nullable;

/** Walks a script and the files that it redirects to, line by line, and collects its mistakes. */
public final class ScriptReader {
    private static final int MOST_PROBLEMS = 20;
    private static final int DEEPEST_REDIRECT = 50;

    private final ScriptFiles files;
    private final Variables variables = new Variables();
    private final Commands commands;
    private final Deque<Path> open = new ArrayDeque<>();
    private final List<Problem> problems = new ArrayList<>();
    private boolean lastFailed;
    private boolean givenUp;

    /**
     * A script that has built its circuit.
     *
     * @param builtAtHz the base frequency when the circuit was made
     * @param statedHz the frequency that the script speaks of, if it does
     */
    public record Compiled(
            Script script, List<Path> files, List<String> notes, double builtAtHz, OptionalDouble statedHz) {}

    private ScriptReader(Script script, Path master, Workspace workspace, @Nullable Double frequencyHz) {
        files = new ScriptFiles(ScriptFiles.folderOf(master), workspace.folder());
        commands = new Commands(script, files, new PropertyFilter(files, variables), frequencyHz);
    }

    /**
     * Builds the script's circuit in an empty context that works in the workspace.
     *
     * @param frequencyHz replaces the script's base frequency
     */
    public static Compiled compile(Path master, DssContext engine, Workspace workspace, @Nullable Double frequencyHz) {
        Script script = new Script(master, engine);
        if (!Files.isRegularFile(master)) {
            String cause = Files.exists(master) ? "This is a folder." : "This file does not exist.";
            throw new BadInputException(script.whole().problem(cause, "Name the feeder's master script."));
        }
        ScriptReader reader = new ScriptReader(script, master, workspace, frequencyHz);
        reader.attempt(script.whole(), () -> reader.include(master, false));
        if (reader.problems.isEmpty()) {
            reader.attempt(script.whole(), reader.commands::requireCircuit);
        }
        if (!reader.problems.isEmpty()) {
            throw new BadInputException(reader.problems);
        }
        Commands done = reader.commands;
        return new Compiled(script, reader.files.read(), done.notes(), done.builtAtHz(), done.statedHz());
    }

    /** Compile differs from Redirect in that it stays in the file's folder afterwards. */
    private void include(Path file, boolean stay) {
        if (open.contains(file) || open.size() == DEEPEST_REDIRECT) {
            throw new Mistake(
                    "The redirects to " + file.getFileName() + " form a loop, or nest over " + DEEPEST_REDIRECT
                            + " deep.",
                    "Remove this line.");
        }
        List<String> lines = files.lines(file);
        Path before = files.folder();
        open.push(file);
        files.enter(ScriptFiles.folderOf(file));
        boolean inComment = false;
        for (int index = 0; index < lines.size() && !givenUp; index++) {
            String line = lines.get(index);
            inComment |= line.stripLeading().startsWith("/*");
            if (inComment) {
                inComment = !line.contains("*/");
            } else {
                Place place = new Place(file, index + 1);
                attempt(place, () -> execute(variables.split(line), place));
            }
        }
        open.pop();
        files.enter(stay ? ScriptFiles.folderOf(file) : before);
    }

    private void execute(List<Argument> line, Place place) {
        if (line.isEmpty()) {
            return;
        }
        if (!line.get(0).name().isEmpty()) {
            commands.assign(line, place);
            return;
        }
        String command = commandOf(line.get(0).value());
        List<Argument> arguments = line.subList(1, line.size());
        boolean continues = command.equals("more") || command.equals("m") || command.equals("~");
        if (continues && lastFailed) {
            return;
        }
        lastFailed = false;
        switch (command) {
            case "redirect", "compile" -> redirect(arguments, command.equals("compile"));
            case "var" -> variables.define(arguments);
            default -> commands.execute(continues ? "more" : command, arguments, place);
        }
    }

    private void redirect(List<Argument> arguments, boolean stay) {
        try {
            include(files.find(arguments), stay);
        } catch (Mistake e) {
            // Whatever the file should have defined would now be reported as missing, line after line.
            givenUp = true;
            throw e;
        }
    }

    private static String commandOf(String typed) {
        List<String> known = Vocabulary.COMMANDS.words();
        int place = Vocabulary.COMMANDS.find(typed);
        if (place < 0) {
            throw new Mistake(
                    "'" + typed + "' is no OpenDSS command.",
                    Suggestions.nearest(typed, known)
                            .map(nearest -> "Did you mean '" + nearest + "'?")
                            .orElse("Start a comment with '!', or continue the line above with '~ '."));
        }
        return known.get(place);
    }

    private void attempt(Place place, Runnable step) {
        try {
            step.run();
        } catch (Mistake e) {
            report(place.problem(e.reason, e.remedy));
        } catch (DssException e) {
            String remedy = e.sentence().contains("Duplicate new element")
                    ? "Give it a name of its own, or change the first one with Edit."
                    : "Correct the value it names; what a line refers to must be defined above it.";
            report(place.problem("OpenDSS refuses this line: " + e.sentence(), remedy));
        }
    }

    private void report(Problem problem) {
        problems.add(problem);
        lastFailed = true;
        givenUp |= problems.size() == MOST_PROBLEMS || !commands.hasCircuit();
    }
}
