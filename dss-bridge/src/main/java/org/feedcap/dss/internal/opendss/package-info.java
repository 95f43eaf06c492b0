/**
 * Turns a compiled script into a feeder: customers, ratings, nominal voltages, and the power flow in OpenDSS itself.
 */
package org.feedcap.dss.internal.opendss;
