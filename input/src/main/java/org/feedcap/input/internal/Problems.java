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
    private static final int MOST_OF_A_KIND = 100;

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

    /** Of very many, such as one in each row of a table, only the first are kept and the rest counted. */
    public void addAll(Problems others) {
        others.found.stream().limit(MOST_OF_A_KIND).forEach(found::add);
        int more = others.found.size() - MOST_OF_A_KIND;
        others.found.stream()
                .skip(MOST_OF_A_KIND)
                .findFirst()
                .ifPresent(next -> add(
                        next.file(),
                        next.line(),
                        "From here on, " + more + " more are not shown.",
                        "Correct those above, and run again."));
    }

    /** Whether a further one would only be counted by {@link #addAll}. */
    public boolean isFull() {
        return found.size() >= MOST_OF_A_KIND;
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
