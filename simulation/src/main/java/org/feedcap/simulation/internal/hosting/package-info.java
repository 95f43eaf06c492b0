/** The searches for hosting capacity. */
package org.feedcap.simulation.internal.hosting;
