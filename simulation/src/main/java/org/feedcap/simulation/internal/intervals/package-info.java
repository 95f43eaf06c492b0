/** Turns steps into 10-minute values. */
package org.feedcap.simulation.internal.intervals;
