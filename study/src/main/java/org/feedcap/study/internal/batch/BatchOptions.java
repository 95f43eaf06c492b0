package org.feedcap.study.internal.batch;

import java.nio.file.Path;
import java.util.List;

/**
 * How to run a batch.
 *
 * @param sets changes to every case, each KEY=VALUE
 * @param jobs how many worker processes work on this machine
 */
public record BatchOptions(Path out, List<String> sets, int jobs, ResourceLimits resourceLimits) {}
