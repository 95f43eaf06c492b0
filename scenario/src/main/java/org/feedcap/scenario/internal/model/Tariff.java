package org.feedcap.scenario.internal.model;

/**
 * What households pay and earn.
 *
 * @param peakPerKw charged on each kW of peak export
 */
public record Tariff(Price buy, Price sell, double peakPerKw) {

    /** A price per kWh. */
    public sealed interface Price {

        record Fixed(double perKwh) implements Price {}

        record Series(SeriesFile series) implements Price {}
    }
}
