/**
 * Reads users' time series, in three stages.
 *
 * <ol>
 *   <li>Bytes to a {@code Table} of text: {@code TextFile}, {@code CsvTable}.
 *   <li>A table to a {@code Series} at an even step in our units: {@code Columns}, {@code Stamps}, {@code Numbers},
 *       {@code Units}, joined by {@code ColumnReader}.
 *   <li>A series onto the period: {@code GapFilling}, {@code CalendarLayout}.
 * </ol>
 *
 * <p>What a stage does not understand, it refuses with the cause. {@link
 * org.feedcap.study.internal.series.SeriesReader} is the way in.
 */
package org.feedcap.study.internal.series;
