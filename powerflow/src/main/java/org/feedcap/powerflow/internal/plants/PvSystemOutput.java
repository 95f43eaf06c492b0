package org.feedcap.powerflow.internal.plants;

import org.feedcap.powerflow.internal.model.Injections;
import org.jspecify.annotations.Nullable;

/**
 * A PVSystem's power, with its InvControl at rest. The rules and their order are those of OpenDSS.
 *
 * @param statedSun its kW per kWp in the operating point that a pandapower grid states; else zero
 * @param reactive holds where there is no volt-var curve
 */
public record PvSystemOutput(
        Ratings ratings, double statedSun, Reactive reactive, @Nullable VoltVar voltVar, @Nullable VoltWatt voltWatt)
        implements PlantOutput {

    /**
     * The plant's limits.
     *
     * @param mostKw by %Pmpp
     * @param cutOutKw below this it is off
     * @param wattPriority whether the reactive power gives way at the kVA, and not the active power
     * @param varsWhileOff whether it goes on with reactive power below its cut-out
     */
    public record Ratings(
            double kwp,
            double mostKw,
            double cutOutKw,
            double kva,
            double mostFedKvar,
            double mostDrawnKvar,
            boolean wattPriority,
            boolean varsWhileOff) {}

    /** A fixed reactive power or a fixed power factor; the other is zero. */
    public record Reactive(double kvar, double kvarPerKw) {
        public static final Reactive NONE = new Reactive(0, 0);
    }

    /** The curve gives a share of what the kVA leave beside the active power, or else of the limits in kvar. */
    public record VoltVar(XyCurve curve, boolean ofAvailable) {}

    /** The curve gives a share of {@code baseKw}, or of the available power if that is NaN. */
    public record VoltWatt(XyCurve curve, double baseKw) {}

    @Override
    public void at(Injections in, int column, double sensedPu, FedPower into) {
        double availableKw = ratings.kwp * (in.plantsAsStated ? statedSun : in.sunKwPerKwp[column]);
        boolean on = availableKw >= ratings.cutOutKw;
        double kw = on ? activeKw(availableKw, sensedPu) : 0;
        double kvar = on || ratings.varsWhileOff ? reactiveKvar(kw, sensedPu) : 0;
        if (kw * kw + kvar * kvar <= ratings.kva * ratings.kva) {
            into.set(kw, kvar);
        } else if (ratings.wattPriority) {
            into.set(Math.min(kw, ratings.kva), Math.copySign(leftBeside(kw), kvar));
        } else {
            into.set(Math.copySign(leftBeside(kvar), kw), kvar);
        }
    }

    private double activeKw(double availableKw, double sensedPu) {
        double kw = Math.min(availableKw, ratings.mostKw);
        if (voltWatt == null) {
            return kw;
        }
        double baseKw = Double.isNaN(voltWatt.baseKw) ? availableKw : voltWatt.baseKw;
        return Math.min(kw, Math.max(-ratings.mostKw, baseKw * voltWatt.curve.shareAt(sensedPu)));
    }

    private double reactiveKvar(double kw, double sensedPu) {
        if (voltVar != null) {
            double share = voltVar.curve.shareAt(sensedPu);
            double limitKvar = share > 0 ? ratings.mostFedKvar : ratings.mostDrawnKvar;
            double kvar = share * (voltVar.ofAvailable ? leftBeside(kw) : limitKvar);
            return Math.max(-limitKvar, Math.min(limitKvar, kvar));
        }
        double kvar = reactive.kvarPerKw * kw;
        // Beyond the smaller of its two limits, OpenDSS takes the limit of the direction, even if that is more.
        if (Math.abs(kvar) > Math.min(ratings.mostFedKvar, ratings.mostDrawnKvar)) {
            return kvar > 0 ? ratings.mostFedKvar : -ratings.mostDrawnKvar;
        }
        return kvar + reactive.kvar;
    }

    private double leftBeside(double power) {
        return Math.sqrt(Math.max(0, ratings.kva * ratings.kva - power * power));
    }
}
