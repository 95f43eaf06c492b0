package org.feedcap.fmu.internal.master;

import java.io.Serializable;
import java.util.List;

/**
 * How an FMU's log is taken.
 *
 * @param on FMI's loggingOn, without which many FMUs do not even say why they fail
 * @param categories those to ask for; empty for all
 * @param verbatim whether an FMI 2 message is plain text, not a format for printf
 * @param printed whether each message goes to standard error as well
 */
public record LogOptions(boolean on, List<String> categories, boolean verbatim, boolean printed)
        implements Serializable {
    static final LogOptions OFF = new LogOptions(false, List.of(), false, false);
}
