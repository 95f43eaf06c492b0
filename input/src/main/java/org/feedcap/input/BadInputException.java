package org.feedcap.input;

import java.util.List;
import java.util.stream.Collectors;

/** The input cannot be used as it is. The command line ends with status 2. */
public final class BadInputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final transient List<Problem> problems;

    /** Reports several problems at once. */
    public BadInputException(List<Problem> problems) {
        super(problems.stream().map(Problem::toString).collect(Collectors.joining("\n")));
        this.problems = List.copyOf(problems);
    }

    /** Reports one problem. */
    public BadInputException(Problem problem) {
        this(List.of(problem));
    }

    /** Every mistake that was found, in the order of finding. */
    public List<Problem> problems() {
        return problems;
    }
}
