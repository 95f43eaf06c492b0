/** Adds up each household's energy, and checks imported FMUs against the cap and the energy balance. */
package org.feedcap.simulation.internal.metering;
