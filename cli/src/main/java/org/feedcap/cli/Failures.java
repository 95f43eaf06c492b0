package org.feedcap.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.feedcap.fmu.internal.master.FmuFailure;
import org.feedcap.input.BadInputException;
import org.feedcap.input.Problem;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns whatever ends a command early into a message and an exit status. */
final class Failures {
    private static final String DEBUG_VARIABLE = "FEEDCAP_DEBUG";
    private static final int MOST_PROBLEMS_SHOWN = 100;
    private static final int DEEPEST_CAUSE = 20;

    private Failures() {}

    static int reportUsage(ParameterException mistake, PrintWriter err) {
        err.println("feedcap: " + mistake.getMessage());
        UnmatchedArgumentException.printSuggestions(mistake, err);
        err.println("  See '" + mistake.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
        return ExitStatus.BAD_INPUT;
    }

    static int report(Throwable failure, PrintWriter err) {
        if (System.getenv(DEBUG_VARIABLE) != null) {
            failure.printStackTrace(err);
        }
        Optional<BadInputException> badInput = cause(failure, BadInputException.class);
        if (badInput.isPresent()) {
            list(badInput.get().problems(), err);
            return ExitStatus.BAD_INPUT;
        }
        err.println("feedcap: " + explain(failure));
        return ExitStatus.COULD_NOT_FINISH;
    }

    private static void list(List<Problem> problems, PrintWriter err) {
        problems.stream().limit(MOST_PROBLEMS_SHOWN).forEach(err::println);
        if (problems.size() > MOST_PROBLEMS_SHOWN) {
            err.println("These are the first " + MOST_PROBLEMS_SHOWN + " of " + problems.size() + " mistakes.");
        }
    }

    private static String explain(Throwable failure) {
        if (cause(failure, OutOfMemoryError.class).isPresent()) {
            long megabytes = Runtime.getRuntime().maxMemory() >> 20;
            return "Out of memory: Java may use " + megabytes + " MB.\n" + "  Allow more with JAVA_OPTS=-Xmx"
                    + 2 * megabytes + "m, or run with fewer --threads.";
        }
        Optional<FmuFailure> fmu = cause(failure, FmuFailure.class);
        if (fmu.isPresent()) {
            return fmu.get().getMessage() + "\n  No results were written.";
        }
        Optional<IOException> inputOutput = cause(failure, IOException.class);
        if (inputOutput.isPresent()) {
            return explainFile(failure, inputOutput.get())
                    + "\n  Check the path, your rights to it, and the free space.";
        }
        return "Could not finish: " + failure + "\n" + "  This may be a fault in FeedCap. With " + DEBUG_VARIABLE
                + "=1 it prints where it arose.";
    }

    /** Java's own messages for these give the path and no reason. */
    private static String explainFile(Throwable failure, IOException cause) {
        String reason = "";
        if (cause instanceof FileSystemException file && file.getReason() == null) {
            if (cause instanceof AccessDeniedException) {
                reason = " (permission denied)";
            } else if (cause instanceof NoSuchFileException) {
                reason = " (no such file or folder)";
            } else if (cause instanceof FileAlreadyExistsException) {
                reason = " (a file of that name is in the way)";
            }
        }
        String plain = String.valueOf(cause.getMessage());
        String told = cause(failure, UncheckedIOException.class)
                .map(Throwable::getMessage)
                .orElse(cause.toString());
        if (told.equals(cause.toString())) {
            return "A file could not be read or written: " + plain + reason;
        }
        return (told.contains(plain) ? told : told + ": " + plain) + reason;
    }

    private static <T extends Throwable> Optional<T> cause(Throwable failure, Class<T> type) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .limit(DEEPEST_CAUSE)
                .filter(type::isInstance)
                .map(type::cast)
                .findFirst();
    }
}
