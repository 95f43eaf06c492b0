package org.feedcap.scenario.internal.model;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What households pay and earn.
 *
 * @param unpaidWhenNegative a market price; while it is negative, export earns nothing
 * @param peakPerKw charged on each kW of peak export, once in each {@code peakPeriod}
 */
public record Tariff(
        Price buy, Price sell, @Nullable SeriesFile unpaidWhenNegative, double peakPerKw, PeakPeriod peakPeriod) {

    /** All its price series. */
    public List<SeriesFile> series() {
        return Stream.concat(
                        Stream.of(buy, sell)
                                .flatMap(price -> price instanceof Price.Series prices
                                        ? Stream.of(prices.series())
                                        : Stream.empty()),
                        Stream.ofNullable(unpaidWhenNegative))
                .toList();
    }

    /** Whether what is billed differs from the prices in its files. */
    public boolean changesItsSeries() {
        return unpaidWhenNegative != null
                || Stream.of(buy, sell)
                        .anyMatch(price ->
                                price instanceof Price.Series prices && (prices.factor() != 1 || prices.plus() != 0));
    }

    /** The time of which the peak is charged. */
    public enum PeakPeriod {
        PERIOD,
        MONTH,
        DAY;

        /** Its mean length; 0 for the whole period. */
        public double hours() {
            return this == PERIOD ? 0 : this == MONTH ? 730 : 24;
        }
    }

    /** A price per kWh. */
    public sealed interface Price {

        record Fixed(double perKwh) implements Price {}

        /** The series' price per kWh times {@code factor}, plus {@code plus}. */
        record Series(SeriesFile series, double factor, double plus) implements Price {}
    }
}
