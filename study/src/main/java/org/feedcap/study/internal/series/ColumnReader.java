package org.feedcap.study.internal.series;

import java.util.Arrays;
import java.util.function.Consumer;
import org.feedcap.study.internal.casefile.SeriesFile;
import org.feedcap.study.internal.casefile.SeriesFile.Unit;

/** Makes a {@link Series} of one column, and refuses values that cannot be what the case takes them for. */
final class ColumnReader {
    /** An inverter may draw this share of its peak at night. */
    private static final double PV_STANDBY_SHARE = 0.05;

    private static final double HIGHEST_KW_PER_KWP = 1.6;
    private static final double LOWEST_PU = 0.5;
    private static final double HIGHEST_PU = 1.5;
    private static final double LOW_MEAN_DEMAND_KW = 0.005;
    private static final double HIGH_MEAN_DEMAND_KW = 100;
    private static final double HIGH_MEAN_PRICE = 5;

    /** A week of hours, or two days of quarter hours, that never fall are not a household's. */
    private static final int SURELY_A_TOTAL_ROWS = 168;

    private final Table table;
    private final Stamps stamps;
    private final int column;
    private final Consumer<String> notes;

    ColumnReader(Table table, Stamps stamps, int column, Consumer<String> notes) {
        this.table = table;
        this.stamps = stamps;
        this.column = column;
        this.notes = notes;
    }

    Series read(SeriesFile spec, Quantity quantity) {
        Unit unit = Units.of(table, column, spec, quantity, notes);
        double[] rows = new Numbers(table, column).read();
        int first = 0;
        int last = rows.length - 1;
        while (first <= last && Double.isNaN(rows[first])) {
            first++;
        }
        while (last > first && Double.isNaN(rows[last])) {
            last--;
        }
        boolean total = Units.isTotal(unit);
        if (last - first < (total ? 1 : 0)) {
            throw table.headerRefusal("Column " + table.label(column) + " has no values.", "Name another 'column'.");
        }
        if (unit == Unit.WH || unit == Unit.KWH) {
            refuseRunningTotal(rows, first, last, unit);
        }
        double divisor = Units.divisor(unit, stamps.stepS());
        double[] values = total ? increases(rows, first, last) : intervals(rows, first, last);
        for (int i = 0; i < values.length; i++) {
            values[i] /= divisor;
        }
        long firstStampS = stamps.epochS()[first];
        Series series = new Series(
                table.file(),
                table.label(column),
                unit.perKwp(),
                firstStampS - (stamps.atEnd() && !total ? stamps.stepS() : 0),
                stamps.stepS(),
                values,
                interval -> table.line(stamps.rowAt(firstStampS + (long) interval * stamps.stepS())));
        check(values, firstStampS, quantity, unit);
        return series;
    }

    private double[] intervals(double[] rows, int first, int last) {
        double[] values = new double[intervalsBetween(first, last) + 1];
        if (values.length == last - first + 1) {
            System.arraycopy(rows, first, values, 0, values.length);
            return values;
        }
        Arrays.fill(values, Double.NaN);
        for (int row = first; row <= last; row++) {
            values[intervalsBetween(first, row)] = rows[row];
        }
        return values;
    }

    /** A running total knows the energy across a short gap, so that is spread evenly; a long one stays a gap. */
    private double[] increases(double[] rows, int first, int last) {
        double[] values = new double[intervalsBetween(first, last)];
        for (int before = first, row = first + 1; row <= last; row++) {
            if (Double.isNaN(rows[row])) {
                continue;
            }
            if (rows[row] < rows[before]) {
                throw table.refusal(
                        row,
                        "The running total falls from " + table.quoted(before, column) + " to "
                                + table.quoted(row, column) + ".",
                        "If the meter was reset, add its last reading to the later ones. If the values are each"
                                + " interval's energy, set 'unit' to Wh or kWh.");
            }
            int count = intervalsBetween(before, row);
            boolean known = (long) (count - 1) * stamps.stepS() <= GapFilling.LONGEST_BRIDGE_S;
            if (known && count > 1) {
                note("lacks some readings; the energy across each gap of up to an hour is spread evenly.");
            }
            int from = intervalsBetween(first, before);
            Arrays.fill(values, from, from + count, known ? (rows[row] - rows[before]) / count : Double.NaN);
            before = row;
        }
        return values;
    }

    private int intervalsBetween(int row, int laterRow) {
        return (int) ((stamps.epochS()[laterRow] - stamps.epochS()[row]) / stamps.stepS());
    }

    private void refuseRunningTotal(double[] rows, int first, int last, Unit unit) {
        int rises = 0;
        double before = rows[first];
        for (int row = first + 1; row <= last; row++) {
            if (rows[row] < before) {
                return;
            }
            rises += rows[row] > before ? 1 : 0;
            before = Double.isNaN(rows[row]) ? before : rows[row];
        }
        String remedy = "Set 'unit: " + unit.symbol() + " total'";
        if (rises >= SURELY_A_TOTAL_ROWS || (rises > 2 && rows[first] > rows[last] - rows[first])) {
            throw table.refusal(
                    first,
                    "Column " + table.label(column) + " only ever rises, from " + table.quoted(first, column) + " to "
                            + table.quoted(last, column) + ": it is a running total, not each interval's energy.",
                    remedy + ".");
        }
        if (rises > 2) {
            note("only ever rises, but is read as each interval's energy. " + remedy + " if it is a running total.");
        }
    }

    private void check(double[] values, long firstStampS, Quantity quantity, Unit unit) {
        int lowest = 0;
        int highest = 0;
        double sum = 0;
        int known = 0;
        for (int i = 0; i < values.length; i++) {
            if (!Double.isNaN(values[i])) {
                lowest = known == 0 || values[i] < values[lowest] ? i : lowest;
                highest = known == 0 || values[i] > values[highest] ? i : highest;
                sum += values[i];
                known++;
            }
        }
        Extremes found = new Extremes(
                values[lowest],
                stamps.rowAt(firstStampS + (long) lowest * stamps.stepS()),
                values[highest],
                stamps.rowAt(firstStampS + (long) highest * stamps.stepS()),
                sum / known);
        switch (quantity) {
            case DEMAND -> checkDemand(found, unit);
            case PV -> checkPv(found, unit, values);
            case PRICE -> checkPrice(found, unit);
            case SOURCE_VOLTAGE -> checkVoltage(found);
        }
    }

    private record Extremes(double lowest, int lowestRow, double highest, int highestRow, double mean) {}

    private void checkDemand(Extremes kw, Unit unit) {
        if (kw.lowest() < 0) {
            throw table.refusal(
                    kw.lowestRow(),
                    "Demand cannot be negative, but " + cell(kw.lowestRow()) + " is.",
                    "Give the consumption alone, without PV taken off, and leave missing values empty.");
        }
        if (kw.mean() > HIGH_MEAN_DEMAND_KW || (kw.mean() > 0 && kw.mean() < LOW_MEAN_DEMAND_KW)) {
            note("averages " + Words.number(kw.mean()) + " kW when read in " + unit.symbol() + ". Check its 'unit'.");
        }
    }

    private void checkPv(Extremes kw, Unit unit, double[] values) {
        if (kw.lowest() < -PV_STANDBY_SHARE * kw.highest()) {
            throw table.refusal(
                    kw.lowestRow(),
                    "PV cannot be far below zero, but " + cell(kw.lowestRow()) + " is.",
                    "Give generation as positive numbers, and leave missing values empty.");
        }
        if (unit.perKwp() && kw.highest() > HIGHEST_KW_PER_KWP) {
            throw table.refusal(
                    kw.highestRow(),
                    "Read in " + unit.symbol() + ", " + cell(kw.highestRow()) + " is more than any module delivers.",
                    "Set 'unit' to what the column holds, such as W or kW.");
        }
        if (kw.lowest() < 0) {
            note("has small negative values, as from an inverter's standby; they count as zero.");
            Arrays.setAll(values, i -> Math.max(0, values[i]));
        }
    }

    private void checkPrice(Extremes perKwh, Unit unit) {
        if (unit == Unit.PER_KWH && Math.abs(perKwh.mean()) > HIGH_MEAN_PRICE) {
            note("averages " + Words.number(perKwh.mean()) + " per kWh. If it is in ct/kWh or per MWh, set 'unit'.");
        }
    }

    private void checkVoltage(Extremes pu) {
        if (pu.lowest() < LOWEST_PU || pu.highest() > HIGHEST_PU) {
            int row = pu.lowest() < LOWEST_PU ? pu.lowestRow() : pu.highestRow();
            throw table.refusal(
                    row,
                    "A source voltage lies between " + LOWEST_PU + " and " + HIGHEST_PU + " pu, but " + cell(row)
                            + " does not.",
                    "Divide volts by the source's base voltage, and leave missing values empty.");
        }
    }

    private String cell(int row) {
        return table.quoted(row, column) + " in column " + table.label(column);
    }

    private void note(String predicate) {
        notes.accept(table.file() + ": Column " + table.label(column) + " " + predicate);
    }
}
