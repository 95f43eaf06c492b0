/** Writes any model as an FMU file: its description in FMI 2 or 3, its page, its blueprint and the binaries. */
package org.feedcap.fmu.internal.archive;
