/** Holds 10-minute values against the limits. */
package org.feedcap.simulation.internal.compliance;
