/** Threads that leave the figures as they are. */
package org.feedcap.simulation.internal.parallel;
