/** The least of each remedy that makes a feeder compliant, and what it costs by the year. */
package org.feedcap.simulation.internal.remedies;
