package org.feedcap.scenario.internal.types;

import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.Set;
import org.feedcap.input.internal.Problems;
import org.feedcap.scenario.internal.model.Location;
import org.feedcap.scenario.internal.yaml.YamlNode;

/**
 * What a {@link KeyType} needs while it reads, and where it leaves its notes.
 *
 * @param folder what paths are relative to
 * @param commandLine whether the value comes from {@code --set}, whose paths may start at the working folder too
 */
public record ReadContext(Path folder, boolean commandLine, Problems problems, Set<String> notes) {

    /** For values that name no file. */
    public static ReadContext plain() {
        return new ReadContext(Path.of(""), false, new Problems(), new LinkedHashSet<>());
    }

    public ReadContext fromCommandLine() {
        return new ReadContext(folder, true, problems, notes);
    }

    /** Reports a mistake in the value at a path of keys, and gives what stands for that value from now on. */
    public YamlNode reject(Location at, String path, String cause, String remedy) {
        problems.add(at.problem(path.isEmpty() ? cause : path + ": " + cause, remedy));
        return YamlNode.invalid(at);
    }
}
