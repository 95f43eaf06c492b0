/** Nodes, branches and admittances, from which the reduction starts. */
package org.feedcap.powerflow.internal.network;
