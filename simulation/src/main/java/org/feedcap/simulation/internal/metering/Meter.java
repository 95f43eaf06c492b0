package org.feedcap.simulation.internal.metering;

import org.feedcap.controllers.internal.household.PlantController;
import org.feedcap.controllers.internal.household.PlantSums;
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
    private final double stepH;
    private final double peakTariffPerKw;
    private final BatteryMeter battery;

    /** Null where the peak is charged once, or not at all. */
    private final @Nullable BilledPeaks billedPeaks;

    private final PlantSums plant = new PlantSums();
    private double imported;
    private double exported;
    private double conversionLoss;
    private double cost;
    private double peakImportKw;
    private double peakExportKw;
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
        plant.add(step);
        conversionLoss += step.lossKw;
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

    /** Has the controller take the steps, and gives exactly the sums that adding each of them would. */
    public void advanceAndAdd(PlantController controller, StepRows steps) {
        battery.add(steps, controller.advance(steps, plant));
        addGrid(steps.gridKw(), steps.buyPrice(), steps.sellPrice(), steps.count());
    }

    /** Local sums stay in the processor's registers, and import or export lasts for many steps. */
    private void addGrid(double[] gridKw, double[] buyPrice, double[] sellPrice, int count) {
        double imported = this.imported;
        double exported = this.exported;
        double cost = this.cost;
        int t = 0;
        while (t < count) {
            for (; t < count && gridKw[t] > 0; t++) {
                imported += gridKw[t];
                cost += gridKw[t] * buyPrice[t];
                if (gridKw[t] > peakImportKw) {
                    peakImportKw = gridKw[t];
                }
            }
            for (; t < count && !(gridKw[t] > 0); t++) {
                exported -= gridKw[t];
                cost += gridKw[t] * sellPrice[t];
                if (-gridKw[t] > peakExportKw) {
                    peakExportKw = -gridKw[t];
                }
            }
        }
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
                plant.charge * stepH,
                plant.discharge * stepH,
                imported * stepH,
                exported * stepH,
                plant.curtailed * stepH,
                conversionLoss * stepH,
                cost * stepH + peakTariffPerKw * (billedPeaks == null ? peakExportKw : billedPeaks.sumKw()),
                peakImportKw,
                peakExportKw,
                battery.read(stepH, plant.discharge * stepH));
    }

    public CapHours capHours(boolean ownLimit, boolean changing, boolean flexible) {
        return new CapHours(
                ownLimit ? plant.atCapSteps * stepH : Double.NaN,
                changing,
                flexible ? new CapHours.Flexible(floorTooHighSteps * stepH, brokenAnywaySteps * stepH) : null);
    }
}
