package org.feedcap.cli;

import java.io.PrintWriter;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.feedcap.simulation.internal.results.Version;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.Spec;
import picocli.CommandLine.TypeConversionException;

/** The top command, which holds the others. */
@Command(
        name = "feedcap",
        description = "Finds how much PV a low-voltage feeder hosts under a feed-in cap, what the cap costs the"
                + " households, and which battery strategy wins it back.",
        synopsisSubcommandLabel = "COMMAND",
        mixinStandardHelpOptions = true,
        versionProvider = FeedCapCommand.VersionText.class,
        scope = ScopeType.INHERIT,
        sortOptions = false,
        usageHelpWidth = 100,
        exitCodeListHeading = "%nExit status:%n",
        exitCodeList = {
            "0:Done. Violations are a result, not an error.",
            "1:Could not finish.",
            "2:Bad input.",
            "3:Limits are broken, and --fail-on-violation is given."
        })
final class FeedCapCommand implements Callable<Integer> {

    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec spec;

    /**
     * Does all that the process does, and gives its exit status.
     *
     * @param terminal whether someone watches {@code err}
     */
    static int execute(PrintWriter out, PrintWriter err, boolean terminal, String... arguments) {
        CommandLine commands = new CommandLine(new FeedCapCommand());
        subcommands(terminal, arguments).forEach(commands::addSubcommand);
        commands.registerConverter(Path.class, FeedCapCommand::path)
                .setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setColorScheme(CommandLine.Help.defaultColorScheme(terminal ? Ansi.AUTO : Ansi.OFF))
                .setParameterExceptionHandler((mistake, typed) -> Failures.reportUsage(mistake, err))
                .setExecutionExceptionHandler((failure, command, parsed) -> Failures.report(failure, err));
        int status;
        try {
            status = commands.execute(arguments);
        } catch (VirtualMachineError | LinkageError | AssertionError error) {
            status = Failures.report(error, err);
        }
        if (out.checkError() && status == ExitStatus.DONE) {
            err.println("feedcap: Standard output could not be written.");
            return ExitStatus.COULD_NOT_FINISH;
        }
        return status;
    }

    /** Reading a command's options takes time, so where the first argument names one, the others are left out. */
    private static List<Object> subcommands(boolean terminal, String... arguments) {
        List<Object> all = List.of(
                new RunCommand(terminal),
                new ConnectCommand(terminal),
                new CheckCommand(),
                new InitCommand(),
                new ConvertCommand(),
                new StrategiesCommand(),
                new FmuCommand(),
                new SspCommand(),
                new BatchCommand());
        for (Object command : all) {
            if (arguments.length > 0
                    && command.getClass().getAnnotation(Command.class).name().equals(arguments[0])) {
                return List.of(command);
            }
        }
        return all;
    }

    private static Path path(String typed) {
        if (typed.isBlank()) {
            throw new TypeConversionException("the path is empty");
        }
        try {
            return Path.of(typed);
        } catch (InvalidPathException e) {
            throw new TypeConversionException("'" + typed + "' is not a path here; is the locale UTF-8?");
        }
    }

    @Override
    public Integer call() {
        spec.commandLine().usage(spec.commandLine().getErr());
        return ExitStatus.BAD_INPUT;
    }

    static final class VersionText implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"FeedCap " + Version.product()};
        }
    }
}
