package org.feedcap.simulation.internal.metering;

import org.feedcap.controllers.internal.household.Step;
import org.feedcap.controllers.internal.household.StepRows;
import org.feedcap.scenario.internal.model.Period;
import org.feedcap.scenario.internal.model.Scenario;
import org.feedcap.scenario.internal.model.StrategySpec;
import org.feedcap.scenario.internal.model.Tariff;
import org.feedcap.simulation.internal.population.Household;
import org.feedcap.simulation.internal.results.CapHours;
import org.feedcap.simulation.internal.results.Energy;
import org.jspecify.annotations.Nullable;

/** Adds up the outputs of one connection point. All steps are equally long, so it sums powers. */
public final class Meter {
    private static final double AT_CAP_KW = 1e-6;

    private final double stepH;
    private final double peakTariffPerKw;
    private final BatteryMeter battery;

    /** Null where the peak is charged once, or not at all. */
    private final @Nullable BilledPeaks billedPeaks;

    private double charge;
    private double discharge;
    private double imported;
    private double exported;
    private double curtailed;
    private double conversionLoss;
    private double cost;
    private double peakImportKw;
    private double peakExportKw;
    private int atCapSteps;
    private int floorTooHighSteps;
    private int brokenAnywaySteps;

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

    /** The steps of a block that a flexible limit could not put right. */
    public void addUnresolved(int floorTooHigh, int brokenAnyway) {
        floorTooHighSteps += floorTooHigh;
        brokenAnywaySteps += brokenAnyway;
    }

    public void add(Step step) {
        battery.add(step);
        if (step.pvKw > 0 && step.gridKw + step.capKw <= AT_CAP_KW) {
            atCapSteps++;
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

    /** Gives exactly the sums that adding each step would. */
    public void add(StepRows steps, int nearlyFullSteps) {
        battery.add(steps, nearlyFullSteps);
        double[] pvKw = steps.pvKw();
        double[] capKw = steps.capKw();
        double[] curtailedKw = steps.curtailedKw();
        double[] batteryKw = steps.batteryKw();
        double[] gridKw = steps.gridKw();
        double[] buyPrice = steps.buyPrice();
        double[] sellPrice = steps.sellPrice();
        // Local sums stay in the processor's registers.
        double curtailed = this.curtailed;
        double charge = this.charge;
        double discharge = this.discharge;
        double imported = this.imported;
        double exported = this.exported;
        double cost = this.cost;
        for (int t = 0, count = steps.count(); t < count; t++) {
            double kw = gridKw[t];
            if (pvKw[t] > 0) {
                curtailed += curtailedKw[t];
                if (kw + capKw[t] <= AT_CAP_KW) {
                    atCapSteps++;
                }
            }
            if (batteryKw[t] > 0) {
                charge += batteryKw[t];
            } else {
                discharge -= batteryKw[t];
            }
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
        this.curtailed = curtailed;
        this.charge = charge;
        this.discharge = discharge;
        this.imported = imported;
        this.exported = exported;
        this.cost = cost;
    }

    /** Of all steps so far. */
    public Energy read(InputMeter inputs) {
        return new Energy(
                inputs.pv * stepH,
                inputs.load * stepH,
                inputs.directUse * stepH,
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

    public CapHours capHours(boolean ownLimit, boolean changing, boolean flexible) {
        return new CapHours(
                ownLimit ? atCapSteps * stepH : Double.NaN,
                changing,
                flexible ? new CapHours.Flexible(floorTooHighSteps * stepH, brokenAnywaySteps * stepH) : null);
    }
}
