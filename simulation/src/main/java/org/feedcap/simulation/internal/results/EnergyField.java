package org.feedcap.simulation.internal.results;

import java.util.Locale;

/** The energy figures by their names in the results. */
public enum EnergyField {
    PV_KWH,
    LOAD_KWH,
    DIRECT_USE_KWH,
    CHARGE_KWH,
    DISCHARGE_KWH,
    IMPORT_KWH,
    EXPORT_KWH,
    CURTAILED_KWH,
    CONVERSION_LOSS_KWH,
    SELF_SUFFICIENCY,
    SELF_CONSUMPTION,
    PV_UTILISATION,
    CURTAILED_SHARE,
    COST,
    PEAK_IMPORT_KW,
    PEAK_EXPORT_KW,
    GRID_CHARGE_KWH,
    BATTERY_EXPORT_KWH,
    BATTERY_CYCLES,
    HOURS_ABOVE_90PCT,
    WEAR_COST;

    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    public double of(Energy energy) {
        return switch (this) {
            case PV_KWH -> energy.pvKwh();
            case LOAD_KWH -> energy.loadKwh();
            case DIRECT_USE_KWH -> energy.directUseKwh();
            case CHARGE_KWH -> energy.chargeKwh();
            case DISCHARGE_KWH -> energy.dischargeKwh();
            case IMPORT_KWH -> energy.importKwh();
            case EXPORT_KWH -> energy.exportKwh();
            case CURTAILED_KWH -> energy.curtailedKwh();
            case CONVERSION_LOSS_KWH -> energy.conversionLossKwh();
            case SELF_SUFFICIENCY -> energy.selfSufficiency();
            case SELF_CONSUMPTION -> energy.selfConsumption();
            case PV_UTILISATION -> energy.pvUtilisation();
            case CURTAILED_SHARE -> energy.curtailedShare();
            case COST -> energy.cost();
            case PEAK_IMPORT_KW -> energy.peakImportKw();
            case PEAK_EXPORT_KW -> energy.peakExportKw();
            case GRID_CHARGE_KWH -> energy.battery().gridChargeKwh();
            case BATTERY_EXPORT_KWH -> energy.battery().exportKwh();
            case BATTERY_CYCLES -> energy.battery().cycles();
            case HOURS_ABOVE_90PCT -> energy.battery().nearlyFullH();
            case WEAR_COST -> energy.battery().wearCost();
        };
    }
}
