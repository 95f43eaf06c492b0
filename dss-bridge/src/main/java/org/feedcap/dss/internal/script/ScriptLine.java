package org.feedcap.dss.internal.script;

import java.nio.file.Path;
import org.feedcap.input.Problem;

/**
 * A line of a script, counted from 1; 0 stands for the file as a whole.
 *
 * @param row pandapower's table and index, for a command that was translated from there; otherwise empty
 */
public record ScriptLine(Path file, int line, String row) {
    public ScriptLine(Path file, int line) {
        this(file, line, "");
    }

    public Problem problem(String cause, String remedy) {
        return new Problem(file.toString(), line, row.isEmpty() ? cause : row + ": " + cause, remedy);
    }
}
