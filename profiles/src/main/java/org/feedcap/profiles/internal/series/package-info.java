/**
 * Reads meter, PV and price files, and aligns them with the period, in stages.
 *
 * <ol>
 *   <li>Bytes to cells: the input module's {@code Sheet}.
 *   <li>Cells to a {@code TableLayout}: {@code DateCells}, {@code Reshaping}, {@code Header}, {@code TimeColumns},
 *       {@code ClockReadings}. {@code SeriesFinder} finds the series in it, and {@code SeriesSelector} those that a
 *       case means.
 *   <li>A series' cells to a {@code Series} at an even step: {@code TimelineBuilder} and {@code ZoneInference} for its
 *       times, {@code NumberColumn}, {@code RunningTotal} and {@code Resampling} for its values, {@code RawSeries} for
 *       its unit.
 *   <li>A series to the period: {@code PeriodAlignment}, with {@code GapFilling} and {@code CalendarLayout}.
 * </ol>
 *
 * <p>A stage refuses what it does not understand, and names the cause. A study starts at {@code SeriesReader}, and the
 * check of a single file at {@code SeriesTable}.
 */
package org.feedcap.profiles.internal.series;
