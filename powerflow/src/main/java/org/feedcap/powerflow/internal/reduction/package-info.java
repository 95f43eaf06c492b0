/** Reduces a linear network to the sums that give its voltages and currents. */
package org.feedcap.powerflow.internal.reduction;
