package org.feedcap.simulation.internal.qsts;

/** The stretch of time under way: whole windows. All rows of a {@link QstsLoop} begin at its first step. */
public record Block(int firstWindow, int endWindow, int firstStep, int steps) {}
