package org.feedcap.fmu.internal.importer;

import org.jspecify.annotations.Nullable;

/**
 * How a case has an imported FMU run.
 *
 * @param stepS the FMU's own step; null for the one that it declares
 * @param timeoutS how long one call to it may take
 * @param python the interpreter's path or command; null for the one on the path
 */
public record ImportOptions(@Nullable Double stepS, double timeoutS, @Nullable String python) {}
