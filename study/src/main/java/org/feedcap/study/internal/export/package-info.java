/** Writes one scenario of a case for another master to run: its feeder as an FMU, or all of it as an SSP system. */
package org.feedcap.study.internal.export;
