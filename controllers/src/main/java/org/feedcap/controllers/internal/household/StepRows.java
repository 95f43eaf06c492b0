package org.feedcap.controllers.internal.household;

/**
 * Consecutive {@link Step}s of one AC-coupled household, as rows with one place for each step. The caller writes the
 * inputs, and the household the last four rows. The stored energy is written only for the steps in which the battery moves.
 */
public record StepRows(
        double startEpochS,
        double lengthS,
        int count,
        double[] pvKw,
        double[] loadKw,
        double[] capKw,
        double[] buyPrice,
        double[] sellPrice,
        double[] batteryKw,
        double[] curtailedKw,
        double[] gridKw,
        double[] storedKwh) {}
