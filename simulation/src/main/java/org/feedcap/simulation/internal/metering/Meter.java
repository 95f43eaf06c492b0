package org.feedcap.simulation.internal.metering;

import org.feedcap.controllers.internal.household.Step;
import org.feedcap.controllers.internal.household.StepRows;
import org.feedcap.scenario.internal.model.Period;
import org.feedcap.scenario.internal.model.Scenario;
import org.feedcap.scenario.internal.model.StrategySpec;
import org.feedcap.scenario.internal.model.Tariff;
import org.feedcap.simulation.internal.population.Household;
import org.feedcap.simulation.internal.results.Energy;
import org.jspecify.annotations.Nullable;

/** Adds up the steps of one connection point. All steps are equally long, so it sums powers. */
public final class Meter {
    private final double stepH;
    private final double peakTariffPerKw;
    private final BatteryMeter battery;

    /** Null where the peak is charged once, or not at all. */
    private final @Nullable BilledPeaks billedPeaks;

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

    public Meter(Household.@Nullable Battery battery, boolean importedFmu, Tariff tariff, Period period) {
        this.battery = new BatteryMeter(battery, importedFmu);
        stepH = period.stepH();
        peakTariffPerKw = tariff.peakPerKw();
        billedPeaks = peakTariffPerKw == 0 || tariff.peakPeriod() == Tariff.PeakPeriod.PERIOD
                ? null
                : new BilledPeaks(period, tariff.peakPeriod() == Tariff.PeakPeriod.MONTH);
    }

    public static Meter of(Household household, Scenario scenario) {
        return new Meter(
                household.battery(),
                household.strategy() instanceof StrategySpec.ImportedFmu,
                scenario.tariff(),
                scenario.period());
    }

    /** Takes the final grid power of consecutive steps, beside {@link #add}, for a peak charge by day or month. */
    public void addPeaks(int firstStep, double[] gridKw, int steps) {
        for (int t = 0; billedPeaks != null && t < steps; t++) {
            billedPeaks.add(firstStep + t, gridKw[t]);
        }
    }

    public void add(Step step) {
        battery.add(step);
        double pvKw = step.pvKw;
        double loadKw = step.loadKw;
        load += loadKw;
        if (pvKw != 0) {
            pv += pvKw;
            directUse += directUseKw(pvKw, loadKw);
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

    /** Gives exactly the sums that adding each step would, in loops that are short enough to stay in registers. */
    public void add(StepRows steps, int nearlyFullSteps) {
        battery.add(steps, nearlyFullSteps);
        addPlant(steps.pvKw(), steps.loadKw(), steps.curtailedKw(), steps.batteryKw(), steps.count());
        addGrid(steps.gridKw(), steps.buyPrice(), steps.sellPrice(), steps.count());
    }

    private void addPlant(double[] pvKw, double[] loadKw, double[] curtailedKw, double[] batteryKw, int count) {
        double pv = this.pv;
        double load = this.load;
        double directUse = this.directUse;
        double curtailed = this.curtailed;
        double charge = this.charge;
        double discharge = this.discharge;
        for (int t = 0; t < count; t++) {
            load += loadKw[t];
            if (pvKw[t] != 0) {
                pv += pvKw[t];
                directUse += directUseKw(pvKw[t], loadKw[t]);
                curtailed += curtailedKw[t];
            }
            if (batteryKw[t] > 0) {
                charge += batteryKw[t];
            } else {
                discharge -= batteryKw[t];
            }
        }
        this.pv = pv;
        this.load = load;
        this.directUse = directUse;
        this.curtailed = curtailed;
        this.charge = charge;
        this.discharge = discharge;
    }

    private void addGrid(double[] gridKw, double[] buyPrice, double[] sellPrice, int count) {
        double imported = this.imported;
        double exported = this.exported;
        double cost = this.cost;
        for (int t = 0; t < count; t++) {
            double kw = gridKw[t];
            if (kw > 0) {
                imported += kw;
                cost += kw * buyPrice[t];
                if (kw > peakImportKw) {
                    peakImportKw = kw;
                }
            } else if (kw < 0) {
                exported -= kw;
                cost += kw * sellPrice[t];
                if (-kw > peakExportKw) {
                    peakExportKw = -kw;
                }
            }
        }
        this.imported = imported;
        this.exported = exported;
        this.cost = cost;
    }

    private static double directUseKw(double pvKw, double loadKw) {
        return pvKw < loadKw ? pvKw : loadKw > 0 ? loadKw : 0;
    }

    /** Of all steps so far. */
    public Energy read() {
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
                cost * stepH + peakTariffPerKw * (billedPeaks == null ? peakExportKw : billedPeaks.sumKw()),
                peakImportKw,
                peakExportKw,
                battery.read(stepH, discharge * stepH));
    }
}
