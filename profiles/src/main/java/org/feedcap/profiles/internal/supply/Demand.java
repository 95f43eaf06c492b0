package org.feedcap.profiles.internal.supply;

/**
 * What a household draws.
 *
 * @param annualKwh its energy in a whole year, however long the period is
 * @param series its file and column, or "generated"
 */
public record Demand(Profile kw, double annualKwh, String series) {}
