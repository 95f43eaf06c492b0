/** Tap changers, regulators and switched capacitors on the reduced engine, with the logic that OpenDSS gives them. */
package org.feedcap.powerflow.internal.switching;
