/** Settles the inverters' volt-var and volt-watt functions within a step. */
package org.feedcap.simulation.internal.inverters;
