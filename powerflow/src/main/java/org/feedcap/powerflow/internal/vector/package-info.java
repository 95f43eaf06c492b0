/** The same power flow on Java's Vector API. */
package org.feedcap.powerflow.internal.vector;
