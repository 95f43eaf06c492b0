/**
 * The master's side: loads an FMI 2 binary through FMI4j and steps its instances. It uses FMI4j's library class
 * directly, because the classes above that one keep every instance until the end and are not safe across threads.
 */
package org.feedcap.fmu.internal.master;
