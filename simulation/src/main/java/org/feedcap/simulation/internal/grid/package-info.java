/** Puts the households' powers on the feeder and solves it, slice by slice. */
package org.feedcap.simulation.internal.grid;
