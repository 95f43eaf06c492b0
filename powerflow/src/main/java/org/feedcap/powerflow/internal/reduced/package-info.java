/** The power flow on a reduced network, in plain loops. It is also compiled to C for the feeder FMU. */
package org.feedcap.powerflow.internal.reduced;
