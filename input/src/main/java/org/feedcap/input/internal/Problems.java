package org.feedcap.input.internal;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.feedcap.input.BadInputException;
import org.feedcap.input.Problem;

/** Collects mistakes so that the user hears of all at once, and of each only once. */
public final class Problems {
    private final Set<Problem> found = new LinkedHashSet<>();

    public void add(Problem problem) {
        found.add(problem);
    }

    public void add(Object file, int line, String cause, String remedy) {
        add(new Problem(file.toString(), line, cause, remedy));
    }

    /** Runs a piece of reading and keeps its problems for later. */
    public <T> Optional<T> attempt(Supplier<T> reading) {
        try {
            return Optional.of(reading.get());
        } catch (BadInputException e) {
            found.addAll(e.problems());
            return Optional.empty();
        }
    }

    public boolean isEmpty() {
        return found.isEmpty();
    }

    public void throwIfAny() {
        if (!found.isEmpty()) {
            throw new BadInputException(List.copyOf(found));
        }
    }
}
