package org.feedcap.fmu.internal.worker;

import java.io.Serializable;
import java.util.List;
import org.feedcap.fmu.internal.archive.FmiVersion;
import org.feedcap.fmu.internal.master.EmbeddedPython;
import org.feedcap.fmu.internal.master.LogOptions;
import org.jspecify.annotations.Nullable;

/**
 * What a worker loads. The paths are absolute.
 *
 * @param functions those that the binary is asked for
 * @param python null unless the FMU is written in Python
 */
public record BinaryPlan(
        FmiVersion version,
        String binary,
        String resources,
        String token,
        List<String> functions,
        LogOptions log,
        @Nullable EmbeddedPython python)
        implements Serializable {

    /**
     * How the loading went.
     *
     * @param missing the functions that the binary lacks
     * @param systemError why the system refuses the binary, if it does
     * @param pythonError why Python cannot import the controller, if it cannot
     */
    public record Outcome(List<String> missing, @Nullable String systemError, @Nullable String pythonError)
            implements Serializable {}
}
