/**
 * Reads users' time series, in stages.
 *
 * <ol>
 *   <li>Bytes to cells: package {@code sheet}.
 *   <li>Cells to a {@code Table}, whose layout is known: {@code Dates}, {@code Reshaping}, {@code Header},
 *       {@code TimeColumns}, {@code Readings}. {@code Tracks} finds the series in it, and {@code Picks} those that a
 *       case means.
 *   <li>A track to a {@code Series} at an even step: {@code Timing} and {@code Zoning} for its times, {@code Numbers},
 *       {@code Totals} and {@code Resampling} for its values, {@code Metered} for its unit.
 *   <li>A series onto the period: {@code Placement}, with {@code GapFilling} and {@code CalendarLayout}.
 * </ol>
 *
 * <p>What a stage does not understand, it refuses with the cause. {@link
 * org.feedcap.study.internal.series.SeriesReader} is the way in for a study,
 * {@link org.feedcap.study.internal.series.Export} for a look at one file.
 */
package org.feedcap.study.internal.series;
