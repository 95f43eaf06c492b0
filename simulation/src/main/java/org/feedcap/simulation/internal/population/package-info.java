/** The households of a run: who owns what, and how large it is. */
package org.feedcap.simulation.internal.population;
