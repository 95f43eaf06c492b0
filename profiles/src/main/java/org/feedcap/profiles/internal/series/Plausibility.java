package org.feedcap.profiles.internal.series;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.feedcap.input.BadInputException;
import org.feedcap.input.Problem;
import org.feedcap.scenario.internal.model.SeriesFile;
import org.feedcap.scenario.internal.model.SeriesFile.Unit;

/** Refuses values that cannot be what the case takes them for, and notes those that are unlikely to be. */
public final class Plausibility {
    /** An inverter may draw this share of its peak at night. */
    private static final double PV_STANDBY_SHARE = 0.05;

    private static final double HIGHEST_KW_PER_KWP = 1.6;
    private static final double LOWEST_PU = 0.5;
    private static final double HIGHEST_PU = 1.5;
    private static final double HIGH_MEAN_DEMAND_KW = 100;

    /** Per kWh in euros, dollars or crowns: no market or tariff stays above this for half of the time. */
    private static final double HIGHEST_USUAL_PRICE = 5;

    /** Above every market's cap, of which Australia's is the highest at about 20 dollars. */
    private static final double HIGHEST_PRICE = 30;

    private static final double LOW_PEAK_PRICE = 0.002;
    private static final Pattern LARGE_CURRENCY =
            Pattern.compile("(?i)(?<![a-z])(euro?s?|usd|gbp|chf|aud|cad|nzd)(?![a-z])|[\u20ac\u00a3]");
    private static final Pattern SMALL_CURRENCY = Pattern.compile(
            "(?i)(?<![a-z])(jpy|yen|huf|ft|forint|krw|won|isk|czk|k\u010d|inr|rs|pkr|lkr|idr|vnd|clp|cop"
                    + "|ars|php|kzt|rsd"
                    + "|ngn|kes|rub|uah|twd)(?![a-z])|[\u00a5\u5186\u20a9\u20b9]");

    private final Series series;
    private final Unit unit;
    private final SeriesCells seriesCells;
    private final boolean stated;
    private final Consumer<String> notes;
    private final double[] values;
    private final double mean;
    private int lowest;
    private int highest;

    Plausibility(RawSeries metered, SeriesFile spec, Consumer<String> notes) {
        series = metered.series().trimmed();
        unit = metered.unit();
        seriesCells = metered.pick().first();
        stated = spec.unit() != null;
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

    /** The series from its first value to its last, with an inverter's standby set to zero. */
    public static Series checked(SeriesTable export, RawSeries metered, SeriesFile spec, SeriesQuantity quantity) {
        Plausibility plausibility = new Plausibility(metered, spec, export::note);
        switch (quantity) {
            case DEMAND -> plausibility.checkDemand();
            case PV -> plausibility.checkPv();
            case PRICE -> plausibility.checkPrice();
            case SOURCE_VOLTAGE -> plausibility.checkVoltage();
            case EXPORT_LIMIT -> plausibility.checkExportLimit();
        }
        return plausibility.series;
    }

    private void checkDemand() {
        if (values[lowest] < 0) {
            throw refusal(
                    lowest,
                    "Demand cannot be negative",
                    "Give the consumption alone, without PV taken off, and leave missing values empty.");
        }
        if (mean > HIGH_MEAN_DEMAND_KW) {
            note("averages " + SeriesText.number(mean) + " kW when read in " + unit.symbol() + ". Check its 'unit'.");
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

    /** A high price can be true in a currency such as the yen, if the file names it or the case states the unit. */
    void checkPrice() {
        double[] sorted = Arrays.stream(values)
                .filter(value -> !Double.isNaN(value))
                .map(Math::abs)
                .sorted()
                .toArray();
        double usual = sorted[sorted.length / 2];
        int furthest = values[highest] >= -values[lowest] ? highest : lowest;
        double peak = Math.abs(values[furthest]);
        String header = seriesCells.name() + " " + seriesCells.unit();
        boolean large = LARGE_CURRENCY.matcher(header).find();
        boolean assumed = unit == Unit.PER_KWH
                && !stated
                && !SMALL_CURRENCY.matcher(header).find();
        String remedy = "Set 'unit' to what the column holds: ct/kWh or per MWh."
                + (large ? "" : " If it is per kWh in a currency such as the yen, set 'unit: per kWh'.");
        if ((assumed && usual > HIGHEST_USUAL_PRICE) || (large && usual > HIGHEST_PRICE)) {
            throw new BadInputException(new Problem(
                    series.file().toString(),
                    series.lineOf().applyAsInt(0),
                    "Read as " + unit.symbol() + ", column " + series.label() + " gives a usual price of "
                            + SeriesText.number(usual) + " per kWh, which cannot be true.",
                    unit == Unit.PER_KWH ? remedy : "Check 'column' and 'unit'."));
        }
        if ((assumed || large) && peak > HIGHEST_PRICE) {
            throw refusal(
                    furthest,
                    "No market's price passes " + SeriesText.number(HIGHEST_PRICE) + " per kWh",
                    "Correct the value, or empty it if it marks a missing one. "
                            + (unit == Unit.PER_KWH ? remedy : "Check 'unit'."));
        }
        if (unit == Unit.PER_KWH && usual > HIGHEST_USUAL_PRICE) {
            note("averages " + SeriesText.number(mean)
                    + " per kWh. The tariff's other prices must be in the same currency.");
        } else if (peak > 0 && peak < LOW_PEAK_PRICE) {
            note("averages only " + SeriesText.number(mean) + " per kWh. Check its 'unit'.");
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

    private void checkExportLimit() {
        if (values[lowest] < 0) {
            throw refusal(
                    lowest,
                    "An export limit cannot be negative",
                    "Give the highest export as a positive number, and 0 for no export.");
        }
        if (unit.perKwp() && values[highest] > HIGHEST_KW_PER_KWP) {
            throw refusal(
                    highest,
                    "A share of the kWp cannot be far above the whole",
                    "Set 'unit' to what the column holds, such as % or kW.");
        }
    }

    private BadInputException refusal(int interval, String rule, String remedy) {
        double hours = SeriesUnits.measure(unit) == ValueKind.LEVEL ? 1 : series.stepS() / 3600.0;
        String value = SeriesText.number(values[interval] * SeriesUnits.divisor(unit) * hours) + " " + unit.symbol();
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
