package org.feedcap.controllers.internal.household;

import static org.feedcap.controllers.internal.household.Battery.least;
import static org.feedcap.controllers.internal.household.HouseholdParameters.CONVERTER_EFFICIENCY_10;
import static org.feedcap.controllers.internal.household.HouseholdParameters.CONVERTER_EFFICIENCY_100;

import org.feedcap.controllers.internal.settings.Settings;

/**
 * Riesen's DC link. The step's PV, battery and curtailed powers are DC; the request, the load and the grid are AC.
 *
 * <pre>
 * modules ---- link ---- inverter ---- load and grid
 *               |
 *           converter ---- battery
 * </pre>
 */
final class DcPlant implements Plant {
    /** Below this the converter stays off. Topping up a battery by ever less would cost its fixed loss for hours. */
    private static final double LEAST_CHARGE_KW = 0.001;

    private final Battery battery;
    private final Freedoms freedoms;
    private final double ratedKw;
    private final ConverterLosses converter;
    private final ConverterLosses inverter;

    DcPlant(Battery battery, Freedoms freedoms, Settings settings) {
        this.battery = battery;
        this.freedoms = freedoms;
        inverter = ConverterLosses.ofInverter(settings);
        ratedKw = inverter.ratedKw();
        converter = new ConverterLosses(
                ratedKw, settings.get(CONVERTER_EFFICIENCY_10), settings.get(CONVERTER_EFFICIENCY_100));
    }

    @Override
    public double acPvKw(double pvKw) {
        return pvKw > 0 ? inverter.outputKw(least(pvKw, ratedKw)) : pvKw;
    }

    @Override
    public void grant(double requestKw, double stepH, Step step) {
        // Negative PV is a meter's record of standby demand.
        double pvKw = step.pvKw > 0 ? step.pvKw : 0;
        double loadKw = step.loadKw + (pvKw - step.pvKw);
        double idleKw = acPvKw(pvKw);
        double surplusKw = idleKw - loadKw;
        double capKw = freedoms.exportLimitKw(step.capKw, step.sellPrice);
        double chargeKw = least(freedoms.mostChargeKw(surplusKw), requestKw);
        double dischargeKw = least(freedoms.mostDischargeKw(surplusKw, capKw), -requestKw);
        double rectifiedKw = 0;
        double batteryKw = 0;
        double linkKw = pvKw;
        if (chargeKw > 0) {
            // Once all PV is taken, the inverter runs backwards.
            rectifiedKw = freedoms.gridChargeKw() > 0 ? inverter.outputKw(least(chargeKw - idleKw, ratedKw)) : 0;
            double spareKw = pvKw - inverter.inputKw(idleKw - chargeKw) + rectifiedKw;
            double offeredKw = converter.outputKw(least(spareKw, ratedKw));
            batteryKw = offeredKw < LEAST_CHARGE_KW ? 0 : battery.charge(offeredKw, stepH);
            linkKw -= converter.inputKw(batteryKw);
        } else if (dischargeKw > 0) {
            double lackKw = least(inverter.inputKw(idleKw + dischargeKw), ratedKw) - pvKw;
            batteryKw = 0 - battery.discharge(least(converter.inputKw(lackKw), ratedKw), stepH);
            linkKw += converter.outputKw(-batteryKw);
        }
        double invertedKw = least(linkKw, least(inverter.inputKw(loadKw + capKw), ratedKw));
        double acKw = linkKw < 0 && rectifiedKw > 0 ? -inverter.inputKw(-linkKw) : inverter.outputKw(invertedKw);
        step.batteryKw = batteryKw;
        step.curtailedKw = linkKw - invertedKw;
        step.lossKw = pvKw - step.curtailedKw - batteryKw - acKw;
        step.gridKw = loadKw - acKw;
        step.gridKvar = step.loadKvar;
        step.storedKwh = battery.storedKwh();
    }
}
