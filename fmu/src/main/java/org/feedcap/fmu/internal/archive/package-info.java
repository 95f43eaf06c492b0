/**
 * Writes any model as an FMU file: its description in FMI 2 or 3, its page, its licences, its model definition and the
 * binaries. Also writes wired FMUs as an SSP file.
 */
package org.feedcap.fmu.internal.archive;
