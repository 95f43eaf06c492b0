package org.feedcap.study.internal.simulation;

/** The stretch of time under way: whole beats. All rows of a {@link Pass} begin at its first step. */
public record Block(int firstBeat, int endBeat, int firstStep, int steps) {}
