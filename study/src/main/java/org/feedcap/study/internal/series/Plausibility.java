package org.feedcap.study.internal.series;

import java.util.Arrays;
import java.util.function.Consumer;
import org.feedcap.input.BadInputException;
import org.feedcap.input.Problem;
import org.feedcap.study.internal.casefile.SeriesFile.Unit;

/** Refuses values that cannot be what the case takes them for, and notes those that are unlikely to be. */
final class Plausibility {
    /** An inverter may draw this share of its peak at night. */
    private static final double PV_STANDBY_SHARE = 0.05;

    private static final double HIGHEST_KW_PER_KWP = 1.6;
    private static final double LOWEST_PU = 0.5;
    private static final double HIGHEST_PU = 1.5;
    private static final double LOW_MEAN_DEMAND_KW = 0.005;
    private static final double HIGH_MEAN_DEMAND_KW = 100;
    private static final double HIGH_MEAN_PRICE = 5;

    private final Series series;
    private final Unit unit;
    private final Consumer<String> notes;
    private final double[] values;
    private final double mean;
    private int lowest;
    private int highest;

    /** The series begins with a known value. */
    Plausibility(Series series, Unit unit, Consumer<String> notes) {
        this.series = series;
        this.unit = unit;
        this.notes = notes;
        values = series.values();
        double sum = 0;
        int known = 0;
        for (int i = 0; i < values.length; i++) {
            if (!Double.isNaN(values[i])) {
                lowest = values[i] < values[lowest] ? i : lowest;
                highest = values[i] > values[highest] ? i : highest;
                sum += values[i];
                known++;
            }
        }
        mean = sum / known;
    }

    /** Sets an inverter's standby to zero. */
    void check(Quantity quantity) {
        switch (quantity) {
            case DEMAND -> checkDemand();
            case PV -> checkPv();
            case PRICE -> checkPrice();
            case SOURCE_VOLTAGE -> checkVoltage();
        }
    }

    private void checkDemand() {
        if (values[lowest] < 0) {
            throw refusal(
                    lowest,
                    "Demand cannot be negative",
                    "Give the consumption alone, without PV taken off, and leave missing values empty.");
        }
        if (mean > HIGH_MEAN_DEMAND_KW || (mean > 0 && mean < LOW_MEAN_DEMAND_KW)) {
            note("averages " + Words.number(mean) + " kW when read in " + unit.symbol() + ". Check its 'unit'.");
        }
    }

    private void checkPv() {
        if (values[lowest] < -PV_STANDBY_SHARE * values[highest]) {
            throw refusal(
                    lowest,
                    "PV cannot be far below zero",
                    "Give generation as positive numbers, and leave missing values empty.");
        }
        if (unit.perKwp() && values[highest] > HIGHEST_KW_PER_KWP) {
            throw refusal(
                    highest,
                    "No module delivers over " + HIGHEST_KW_PER_KWP + " kW/kWp",
                    "Set 'unit' to what the column holds, such as W or kW.");
        }
        if (values[lowest] < 0) {
            note("has small negative values, as from an inverter's standby; they count as zero.");
            Arrays.setAll(values, i -> Math.max(0, values[i]));
        }
    }

    private void checkPrice() {
        if (unit == Unit.PER_KWH && Math.abs(mean) > HIGH_MEAN_PRICE) {
            note("averages " + Words.number(mean) + " per kWh. If it is in ct/kWh or per MWh, set 'unit'.");
        }
    }

    private void checkVoltage() {
        if (values[lowest] < LOWEST_PU || values[highest] > HIGHEST_PU) {
            throw refusal(
                    values[lowest] < LOWEST_PU ? lowest : highest,
                    "A source voltage lies between " + LOWEST_PU + " and " + HIGHEST_PU + " pu",
                    "Divide volts by the source's base voltage, and leave missing values empty.");
        }
    }

    private BadInputException refusal(int interval, String rule, String remedy) {
        double hours = Units.measure(unit) == Measure.LEVEL ? 1 : series.stepS() / 3600.0;
        String value = Words.number(values[interval] * Units.divisor(unit) * hours) + " " + unit.symbol();
        return new BadInputException(new Problem(
                series.file().toString(),
                series.lineOf().applyAsInt(interval),
                rule + ", but column " + series.label() + " has " + value + ".",
                remedy));
    }

    private void note(String predicate) {
        notes.accept("Column " + series.label() + " " + predicate);
    }
}
