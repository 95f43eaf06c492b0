/** The script's own generators and PV as ports of the network, with the steady state of their inverters' curves. */
package org.feedcap.powerflow.internal.plants;
