package org.feedcap.simulation.internal.results;

import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * What a household, or all of them, produced, used and paid over the period. A share with nothing to divide by is NaN.
 *
 * @param pvKwh available before curtailment
 * @param conversionLossKwh in the converter and inverter of a DC-coupled plant, and an AC battery's standby draw
 */
public record Energy(
        double pvKwh,
        double loadKwh,
        double directUseKwh,
        double chargeKwh,
        double dischargeKwh,
        double importKwh,
        double exportKwh,
        double curtailedKwh,
        double conversionLossKwh,
        double cost,
        double peakImportKw,
        double peakExportKw,
        BatteryUse battery) {

    public double selfSufficiency() {
        return share(selfSuppliedKwh(), loadKwh);
    }

    public double selfConsumption() {
        return share(selfSuppliedKwh(), pvKwh);
    }

    public double pvUtilisation() {
        return share(directUseKwh + (chargeKwh - Math.min(chargeKwh, battery.chargeNotUsedKwh())), pvKwh);
    }

    /** The demand that came from the grid neither at once nor through the battery. */
    private double selfSuppliedKwh() {
        return Math.max(0, loadKwh - importKwh + battery.importNotForLoadKwh());
    }

    public double curtailedShare() {
        return share(curtailedKwh, pvKwh);
    }

    /** Adds up energies and costs. Peaks do not add up, so those of the summed power are given. */
    public static Energy sum(List<Energy> parts, double peakImportKw, double peakExportKw) {
        return scaledSum(parts, 1, peakImportKw, peakExportKw);
    }

    /** What was added since an earlier reading of the same meter. The peaks stay those of the whole time. */
    public Energy since(Energy earlier) {
        return sum(List.of(this, scaledSum(List.of(earlier), -1, 0, 0)), peakImportKw, peakExportKw);
    }

    public static Energy mean(List<Energy> runs) {
        double weight = 1.0 / runs.size();
        return scaledSum(
                runs, weight, weight * total(runs, Energy::peakImportKw), weight * total(runs, Energy::peakExportKw));
    }

    private static Energy scaledSum(List<Energy> parts, double weight, double peakImportKw, double peakExportKw) {
        return new Energy(
                weight * total(parts, Energy::pvKwh),
                weight * total(parts, Energy::loadKwh),
                weight * total(parts, Energy::directUseKwh),
                weight * total(parts, Energy::chargeKwh),
                weight * total(parts, Energy::dischargeKwh),
                weight * total(parts, Energy::importKwh),
                weight * total(parts, Energy::exportKwh),
                weight * total(parts, Energy::curtailedKwh),
                weight * total(parts, Energy::conversionLossKwh),
                weight * total(parts, Energy::cost),
                peakImportKw,
                peakExportKw,
                parts.stream().map(Energy::battery).reduce(BatteryUse.NONE, (sum, part) -> sum.plus(part, weight)));
    }

    private static double total(List<Energy> parts, ToDoubleFunction<Energy> field) {
        return parts.stream().mapToDouble(field).sum();
    }

    private static double share(double part, double whole) {
        return whole > 0 ? part / whole : Double.NaN;
    }
}
