package org.feedcap.dss.internal.script;

import java.nio.file.Path;
import org.feedcap.input.Problem;

/** A line of a script, counted from 1; 0 stands for the file as a whole. */
public record ScriptLine(Path file, int line) {
    public Problem problem(String cause, String remedy) {
        return new Problem(file.toString(), line, cause, remedy);
    }
}
