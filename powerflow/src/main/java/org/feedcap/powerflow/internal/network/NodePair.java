package org.feedcap.powerflow.internal.network;

/** The nodes of a port: its current leaves the network at {@code phase} and comes back at {@code neutral}. */
public record NodePair(int phase, int neutral) {}
