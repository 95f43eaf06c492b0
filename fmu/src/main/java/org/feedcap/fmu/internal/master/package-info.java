/**
 * The master's side: loads an FMU's binary into this process and steps its instances.
 *
 * <p>FMI 2 goes through FMI4j's library class, because the classes above that one keep every instance until the end and
 * are not safe across threads. The first load and the FMU's log go through JNA, since FMI4j would end the process over
 * them. FMI4j has no FMI 3, so that goes through JNA altogether.
 */
package org.feedcap.fmu.internal.master;
