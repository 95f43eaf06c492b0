/** Observers that keep what charts and series files need. */
package org.feedcap.simulation.internal.recording;
