/** Export limits that the operator works out from the state of the feeder. */
package org.feedcap.simulation.internal.flexible;
