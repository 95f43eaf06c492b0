/** The records in which a study ends. The report sees nothing else of a simulation. */
package org.feedcap.simulation.internal.results;
