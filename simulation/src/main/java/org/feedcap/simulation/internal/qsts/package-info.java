/** The quasi-static time series: takes households, controls and the feeder through time, block by block. */
package org.feedcap.simulation.internal.qsts;
