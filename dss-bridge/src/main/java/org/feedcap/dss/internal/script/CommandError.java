package org.feedcap.dss.internal.script;

import java.util.function.Supplier;
import org.feedcap.input.Problem;

/** What is wrong with the command at hand. The reader adds the file and the line. */
class CommandError extends RuntimeException {
    private static final long serialVersionUID = 1L;

    final String reason;
    private final transient Supplier<String> remedy;

    CommandError(String reason, String remedy) {
        this(reason, () -> remedy);
    }

    private CommandError(String reason, Supplier<String> remedy) {
        super(reason);
        this.reason = reason;
        this.remedy = remedy;
    }

    Problem at(ScriptLine place) {
        return place.problem(reason, remedy.get());
    }

    /** A file that is missing or cannot be read as meant. A study may not need it, so the remedy is found on demand. */
    static final class InFile extends CommandError {
        private static final long serialVersionUID = 1L;

        InFile(String reason, Supplier<String> remedy) {
            super(reason, remedy);
        }
    }
}
