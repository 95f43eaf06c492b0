package org.feedcap.scenario.internal.model;

import org.feedcap.input.BadInputException;
import org.feedcap.input.Problem;
import org.jspecify.annotations.Nullable;

/**
 * Where the user wrote something, for messages. All locations are equal, so that two records that say the same are
 * equal wherever they were written.
 *
 * @param file the case file, or the {@code --set} option as typed
 * @param line counted from 1; 0 if there is none
 */
public record Location(String file, int line) {

    /** For what nobody wrote, such as a record built in code. */
    public static final Location NONE = new Location("case", 0);

    public Problem problem(String cause, String remedy) {
        return new Problem(file, line, cause, remedy);
    }

    public BadInputException badInput(String cause, String remedy) {
        return new BadInputException(problem(cause, remedy));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Location;
    }

    @Override
    public int hashCode() {
        return 0;
    }

    @Override
    public String toString() {
        return line > 0 ? file + ":" + line : file;
    }
}
