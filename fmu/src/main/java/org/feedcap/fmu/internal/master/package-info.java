/**
 * The master's side: loads an FMI 2 binary and steps its instances through FMI4j. It uses FMI4j's library class
 * directly, because the classes above that one keep every instance until the end and are not safe across threads.
 * Two things go through JNA, since FMI4j would end the process over them: the first load, and the FMU's log.
 */
package org.feedcap.fmu.internal.master;
