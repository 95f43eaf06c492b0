package org.feedcap.study.internal.metrics;

import org.feedcap.controllers.internal.household.Step;

/** Adds up the steps of one connection point. All steps are equally long, so it sums powers. */
public final class Meter {
    private double pv;
    private double load;
    private double directUse;
    private double charge;
    private double discharge;
    private double imported;
    private double exported;
    private double curtailed;
    private double conversionLoss;
    private double cost;
    private double peakImportKw;
    private double peakExportKw;

    public void add(Step step) {
        double pvKw = step.pvKw;
        double loadKw = step.loadKw;
        load += loadKw;
        if (pvKw != 0) {
            pv += pvKw;
            directUse += pvKw < loadKw ? pvKw : loadKw > 0 ? loadKw : 0;
        }
        curtailed += step.curtailedKw;
        conversionLoss += step.lossKw;
        if (step.batteryKw > 0) {
            charge += step.batteryKw;
        } else {
            discharge -= step.batteryKw;
        }
        double gridKw = step.gridKw;
        if (gridKw > 0) {
            imported += gridKw;
            cost += gridKw * step.buyPrice;
            if (gridKw > peakImportKw) {
                peakImportKw = gridKw;
            }
        } else {
            exported -= gridKw;
            cost += gridKw * step.sellPrice;
            if (-gridKw > peakExportKw) {
                peakExportKw = -gridKw;
            }
        }
    }

    /** The peak tariff is charged once, on the period's highest export. */
    public Energy read(double stepH, double peakTariffPerKw) {
        return new Energy(
                pv * stepH,
                load * stepH,
                directUse * stepH,
                charge * stepH,
                discharge * stepH,
                imported * stepH,
                exported * stepH,
                curtailed * stepH,
                conversionLoss * stepH,
                cost * stepH + peakTariffPerKw * peakExportKw,
                peakImportKw,
                peakExportKw);
    }
}
