/**
 * A feeder as OpenDSS sees it, and two power flows behind one interface. Start at {@link
 * org.feedcap.dss.internal.opendss.FeederLoader}. Power drawn from the grid is positive. Not a public interface.
 */
package org.feedcap.dss.internal;
