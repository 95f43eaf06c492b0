/** A feeder as a power flow sees it: customers, their injections and the results. */
package org.feedcap.powerflow.internal.model;
