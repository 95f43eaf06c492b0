package org.feedcap.profiles.internal.series;

/**
 * The cells that hold one series: a column, in all rows or in those with one label.
 *
 * @param name empty without a header
 * @param unit what a row, a column or a line of units says about it, or nothing
 * @param kind what a column of text says in all its rows, such as "Active import (kW)", or nothing
 * @param rows shared by the tracks that have the same times
 * @param reading whether it holds numbers that were measured, rather than text, a row's number or a status
 */
public record SeriesCells(
        String name, String unit, String kind, int column, int[] rows, IntervalLengths lengths, boolean reading) {
    SeriesCells withRows(int[] others) {
        return new SeriesCells(name, unit, kind, column, others, lengths, reading);
    }

    /** How a message names it. */
    public String label() {
        return SeriesText.label(name, column);
    }
}
