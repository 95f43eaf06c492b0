package org.feedcap.study.internal.casefile;

import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.Set;
import org.feedcap.input.internal.Problems;

/**
 * What a {@link Type} needs while it reads, and where it leaves its remarks.
 *
 * @param folder what paths are relative to
 * @param commandLine whether the value comes from {@code --set}, whose paths may start at the working folder too
 */
record Reading(Path folder, boolean commandLine, Problems problems, Set<String> notes) {

    /** For values that name no file. */
    static Reading plain() {
        return new Reading(Path.of(""), false, new Problems(), new LinkedHashSet<>());
    }

    Reading fromCommandLine() {
        return new Reading(folder, true, problems, notes);
    }

    /** Reports a mistake in the value at a path of keys, and gives what stands for that value from now on. */
    Node reject(Location at, String path, String cause, String remedy) {
        problems.add(at.problem(path.isEmpty() ? cause : path + ": " + cause, remedy));
        return Node.invalid(at);
    }
}
