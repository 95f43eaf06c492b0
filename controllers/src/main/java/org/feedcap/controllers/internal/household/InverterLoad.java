package org.feedcap.controllers.internal.household;

/** What a finished step puts through the PV's inverter, and how much of that the inverter's curves may take away. */
public final class InverterLoad {
    private InverterLoad() {}

    /** An inverter runs while it has PV, or passes a battery's power. */
    public static boolean isOn(Step step, boolean dcCoupled) {
        return step.pvKw > 0 || outputKw(step, dcCoupled) > 0;
    }

    /** The active power at the inverter's terminals. Only a DC-coupled battery lies behind them. */
    public static double outputKw(Step step, boolean dcCoupled) {
        double kw = step.pvKw - step.curtailedKw - step.lossKw - (dcCoupled ? step.batteryKw : 0);
        return kw > 0 ? kw : 0;
    }

    /** Only PV can be curtailed, and none that a battery is counting on: it would charge from the grid instead. */
    public static double spareKw(Step step, boolean dcCoupled) {
        double kw = outputKw(step, dcCoupled);
        if (dcCoupled) {
            kw += step.batteryKw < 0 ? step.batteryKw : 0;
        } else if (step.batteryKw > 0) {
            kw = Battery.least(kw, -step.gridKw);
        }
        return kw > 0 ? kw : 0;
    }
}
