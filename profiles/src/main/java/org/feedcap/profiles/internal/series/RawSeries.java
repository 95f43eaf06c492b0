package org.feedcap.profiles.internal.series;

import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.feedcap.scenario.internal.model.SeriesFile;
import org.feedcap.scenario.internal.model.SeriesFile.Unit;
import org.jspecify.annotations.Nullable;

/**
 * One series of a file, converted to our units but not yet checked.
 *
 * @param unit the file's, as it was understood
 * @param zone in which to show its times
 */
public record RawSeries(SeriesSelection pick, Unit unit, Series series, ZoneId zone) {
    /** No low-voltage customer draws this much all the time. */
    private static final double HUGE_KW = 500;

    /** Two meters of one flow differ by a last digit of 0.01 kWh in 15 minutes, and by their accuracy class. */
    private static final double ROUNDING_KW = 0.04;

    private static final double ROUNDING_SHARE = 0.02;

    static RawSeries read(
            SeriesTable export, SeriesSelection pick, SeriesFile spec, @Nullable SeriesQuantity quantity) {
        List<RawSeries> parts = pick.parts().stream()
                .map(export::complete)
                .map(part -> read(part.table(), part.cells(), spec.unit(), quantity))
                .toList();
        RawSeries first = parts.get(0);
        Series sum = parts.size() == 1 ? first.series : sum(export, pick, parts);
        if (sum.trimmed().values().length == 0) {
            throw export.headerRefusal("Column " + pick.label() + " has no values.", "Name another 'column'.");
        }
        return new RawSeries(pick, first.unit, sum, first.zone);
    }

    private static RawSeries read(
            SeriesTable export, SeriesCells column, @Nullable Unit stated, @Nullable SeriesQuantity quantity) {
        double[] cells = export.numbers(column);
        Unit unit = unit(export, column, stated, quantity);
        if (unit == Unit.WH || unit == Unit.KWH) {
            unit = amountOrTotal(export, column, cells, unit, stated != null);
        }
        SeriesCells seriesCells = export.atItsOwnStep(column, cells, SeriesUnits.measure(unit));
        double[] numbers = seriesCells.equals(column) ? cells : export.numbers(seriesCells);
        if (unit == Unit.W_PER_MWH) {
            export.noteOn(seriesCells)
                    .accept("is in W/MWh, so it stands for 1,000 kWh a year until annual_kwh rescales it.");
        }
        Series raw = export.series(seriesCells, numbers, SeriesUnits.measure(unit));
        double divisor = SeriesUnits.divisor(unit);
        double[] values = raw.values();
        for (int i = 0; i < values.length; i++) {
            values[i] /= divisor;
        }
        Series series = new Series(
                raw.file(), raw.label(), unit.perKwp(), raw.startEpochS(), raw.stepS(), values, raw.lineOf());
        return new RawSeries(SeriesSelection.of(seriesCells), unit, series, export.zone(seriesCells));
    }

    private static Unit unit(
            SeriesTable export, SeriesCells seriesCells, @Nullable Unit stated, @Nullable SeriesQuantity quantity) {
        Optional<Unit> named = quantity == SeriesQuantity.EXPORT_LIMIT
                ? SeriesUnits.of(seriesCells).or(() -> SeriesUnits.shareIn(seriesCells))
                : SeriesUnits.of(seriesCells);
        if (stated != null && named.isPresent() && !SeriesUnits.agree(stated, named.get())) {
            export.noteOn(seriesCells)
                    .accept("is read in " + stated.symbol() + " as the case says, although its name says "
                            + named.get().symbol() + ".");
        }
        Unit unit = stated != null ? stated : named.orElse(null);
        if (quantity == SeriesQuantity.PRICE && stated == null && (unit == null || unit == Unit.KWH)) {
            return Unit.PER_KWH;
        }
        if (quantity == SeriesQuantity.PRICE && stated == null && unit == Unit.MWH) {
            return Unit.PER_MWH;
        }
        if (quantity == SeriesQuantity.SOURCE_VOLTAGE && unit == null) {
            return Unit.PU;
        }
        String choices = (quantity == null ? SeriesQuantity.PV : quantity)
                .units().stream().map(Unit::symbol).collect(Collectors.joining(", "));
        if (unit == null) {
            throw export.headerRefusal(
                    "The file does not say which unit column " + seriesCells.label() + " is in.",
                    "Set 'unit' to one of: " + choices
                            + (quantity == null ? "; or for prices, per kWh, ct/kWh or per MWh." : "."));
        }
        if (quantity != null && !quantity.accepts(unit)) {
            throw export.headerRefusal(
                    "Column " + seriesCells.label() + " is in " + unit.symbol() + ", which is no unit of "
                            + quantity.words() + ".",
                    "Name another 'column', or set 'unit' to one of: " + choices + ".");
        }
        return unit;
    }

    /** "kWh" in a header may mean either. */
    private static Unit amountOrTotal(
            SeriesTable export, SeriesCells seriesCells, double[] numbers, Unit unit, boolean stated) {
        Unit total = unit == Unit.WH ? Unit.WH_TOTAL : Unit.KWH_TOTAL;
        double hugeAmount = HUGE_KW
                * SeriesUnits.divisor(unit)
                * export.timeline(seriesCells).stepS()
                / 3600;
        RunningTotal.Look look =
                RunningTotal.look(numbers, export.timeline(seriesCells).stepS(), hugeAmount);
        if (look == RunningTotal.Look.AMOUNTS) {
            return unit;
        }
        String remedy = "Set 'unit: " + total.symbol() + "'";
        if (look == RunningTotal.Look.TOTAL && !stated) {
            export.noteOn(seriesCells).accept("counts up like a meter, so it is read as a running total.");
            return total;
        }
        if (look == RunningTotal.Look.TOTAL) {
            throw export.headerRefusal(
                    "Column " + seriesCells.label()
                            + " counts up like a meter: it is a running total, not each interval's" + " energy.",
                    remedy + ".");
        }
        if (!stated) {
            throw export.headerRefusal(
                    "Column " + seriesCells.label()
                            + " mostly rises, so it may be a running total or each interval's energy.",
                    remedy + " or 'unit: " + unit.symbol() + "'.");
        }
        export.noteOn(seriesCells)
                .accept("mostly rises, but is read as each interval's energy. " + remedy
                        + " if it is a running total.");
        return unit;
    }

    /** Tariffs take turns, so one that is empty while another has a value counts as zero. */
    private static Series sum(SeriesTable export, SeriesSelection pick, List<RawSeries> parts) {
        Series first = parts.get(0).series;
        long startS = parts.stream()
                .mapToLong(part -> part.series.startEpochS())
                .min()
                .orElseThrow();
        long endS =
                parts.stream().mapToLong(part -> part.series.endEpochS()).max().orElseThrow();
        if ((endS - startS) / first.stepS() > Resampling.MOST_INTERVALS
                || parts.stream()
                        .map(RawSeries::series)
                        .anyMatch(part -> part.stepS() != first.stepS()
                                || part.perKwp() != first.perKwp()
                                || (part.startEpochS() - startS) % first.stepS() != 0)) {
            throw export.headerRefusal(
                    "The parts of " + pick.label() + " differ in their steps or units, so they cannot be added up.",
                    "Set 'column' to one of them.");
        }
        boolean takeTurns = pick.subtracted().isEmpty()
                && parts.stream()
                        .allMatch(part -> HeaderWords.namesTariff(part.pick.name())
                                && SeriesUnits.measure(part.unit) != ValueKind.TOTAL);
        double[] sums = new double[(int) ((endS - startS) / first.stepS())];
        int[] known = new int[sums.length];
        double[] takenOff = new double[sums.length];
        for (int p = 0; p < parts.size(); p++) {
            RawSeries part = parts.get(p);
            double[] into = pick.subtracted().contains(pick.parts().get(p)) ? takenOff : sums;
            int at = (int) ((part.series.startEpochS() - startS) / first.stepS());
            for (double value : part.series.values()) {
                into[at] += Double.isNaN(value) ? 0 : value;
                known[at++] += Double.isNaN(value) ? 0 : 1;
            }
        }
        if (!pick.subtracted().isEmpty()) {
            subtract(
                    sums,
                    takenOff,
                    parts.get(0).isPower(),
                    () -> export.note("Where " + pick.label()
                            + " is below zero by no more than the meters' rounding, it is taken as zero."));
        }
        Arrays.setAll(sums, i -> known[i] >= (takeTurns ? 1 : parts.size()) ? sums[i] : Double.NaN);
        export.note("Columns " + pick.label() + " are added up.");
        return new Series(first.file(), pick.label(), first.perKwp(), startS, first.stepS(), sums, first.lineOf());
    }

    private static void subtract(double[] sums, double[] takenOff, boolean power, Runnable onRounding) {
        boolean rounded = false;
        for (int i = 0; i < sums.length; i++) {
            sums[i] -= takenOff[i];
            if (power && sums[i] < 0 && -sums[i] <= ROUNDING_KW + ROUNDING_SHARE * takenOff[i]) {
                sums[i] = 0;
                rounded = true;
            }
        }
        if (rounded) {
            onRounding.run();
        }
    }

    /** Whether the series is a power, so that it has an energy. */
    public boolean isPower() {
        return SeriesQuantity.DEMAND.accepts(unit) || SeriesQuantity.PV.accepts(unit);
    }
}
