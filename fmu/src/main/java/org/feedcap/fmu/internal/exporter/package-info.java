/** Writes households and feeders as FMUs, and steps our own as household controllers. */
package org.feedcap.fmu.internal.exporter;
