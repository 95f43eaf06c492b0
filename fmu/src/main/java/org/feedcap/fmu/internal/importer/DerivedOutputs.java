package org.feedcap.fmu.internal.importer;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.feedcap.controllers.internal.household.HouseholdParameters;
import org.feedcap.controllers.internal.household.Step;
import org.feedcap.controllers.internal.settings.Settings;

/** Works out, for one household, the outputs that its FMU lacks. It never changes one that the FMU gave. */
final class DerivedOutputs {
    private enum Battery {
        GIVEN,
        NONE,
        FROM_BALANCE,
        FROM_STORE
    }

    private final Battery battery;
    private final boolean stores;
    private final boolean lacksCurtailed;
    private final boolean lacksStored;
    private final boolean addsLoadKvar;
    private final double chargeEfficiency;
    private final double dischargeEfficiency;
    private double storedKwh;

    DerivedOutputs(Predicate<HouseholdSignal> has, boolean stores, double batteryKwh, Settings settings) {
        this.stores = stores;
        lacksCurtailed = !has.test(HouseholdSignal.CURTAILED_KW);
        lacksStored = !has.test(HouseholdSignal.SOC_KWH);
        addsLoadKvar = !has.test(HouseholdSignal.GRID_KVAR) || !has.test(HouseholdSignal.LOAD_KVAR);
        if (has.test(HouseholdSignal.BATTERY_KW)) {
            battery = Battery.GIVEN;
        } else if (stores) {
            battery = lacksCurtailed ? Battery.FROM_STORE : Battery.FROM_BALANCE;
        } else {
            battery = Battery.NONE;
        }
        chargeEfficiency = settings.get(HouseholdParameters.CHARGE_EFFICIENCY);
        dischargeEfficiency = settings.get(HouseholdParameters.DISCHARGE_EFFICIENCY);
        storedKwh = batteryKwh * settings.get(HouseholdParameters.INITIAL_SOC);
    }

    List<String> assumptions() {
        List<String> notes = new ArrayList<>();
        if (battery == Battery.FROM_BALANCE) {
            notes.add("It has no output battery_kw, so the battery is taken to close the energy balance, which"
                    + " therefore cannot be checked.");
        } else if (battery == Battery.FROM_STORE) {
            notes.add("It has no output battery_kw, which is worked out from soc_kwh with the case's efficiencies.");
        }
        if (lacksCurtailed) {
            notes.add("It has no output curtailed_kw, so PV that is not used" + (stores ? ", stored" : "")
                    + " or exported counts as curtailed.");
        }
        if (lacksStored && stores) {
            notes.add("It has no output soc_kwh, which is added up from the battery's power with the case's"
                    + " efficiencies.");
        }
        return notes;
    }

    /** The outputs that the FMU lacks come in as zero. */
    void fill(Step step) {
        double stepH = step.lengthS / 3600;
        double missingKw = step.gridKw - step.loadKw + step.pvKw - step.lossKw;
        if (battery == Battery.FROM_BALANCE) {
            step.batteryKw = missingKw - step.curtailedKw;
        } else if (battery == Battery.FROM_STORE) {
            double riseKw = (step.storedKwh - storedKwh) / stepH;
            step.batteryKw = riseKw > 0 ? riseKw / chargeEfficiency : riseKw * dischargeEfficiency;
        }
        if (lacksCurtailed) {
            step.curtailedKw = Math.max(0, Math.min(step.pvKw, missingKw - step.batteryKw));
        }
        if (lacksStored && stores) {
            double kw = step.batteryKw;
            step.storedKwh = storedKwh + stepH * (kw > 0 ? kw * chargeEfficiency : kw / dischargeEfficiency);
        }
        storedKwh = step.storedKwh;
        if (addsLoadKvar) {
            step.gridKvar += step.loadKvar;
        }
    }
}
