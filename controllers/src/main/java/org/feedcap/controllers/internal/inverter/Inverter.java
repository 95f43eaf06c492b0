package org.feedcap.controllers.internal.inverter;

/** An inverter's rating and curves. Reactive power has priority: active power gets what is left of the rating. */
public final class Inverter {
    /** IEEE 1547 asks for no reactive power below the first share of the rating, and for all from the second. */
    private static final double LEAST_OUTPUT = 0.05;

    private static final double AMPLE_OUTPUT = 0.2;

    private final double kva;
    private final Curve voltVar;
    private final Curve voltWatt;
    private final Curve cosPhi;
    private final double mostShare;
    private final boolean lessKvarAtLowOutput;

    /**
     * In each curve, y never rises.
     *
     * @param voltVar voltage in pu to reactive power over the rating, injection positive
     * @param voltWatt voltage in pu to the highest active power over the rating
     * @param cosPhi active power over the rating to the absorbing power factor; never together with {@code voltVar}
     */
    public Inverter(double kva, Curve voltVar, Curve voltWatt, Curve cosPhi) {
        this(kva, voltVar, voltWatt, cosPhi, false);
    }

    Inverter(double kva, Curve voltVar, Curve voltWatt, Curve cosPhi, boolean lessKvarAtLowOutput) {
        this.lessKvarAtLowOutput = lessKvarAtLowOutput;
        this.kva = kva;
        this.voltVar = voltVar;
        this.voltWatt = voltWatt;
        this.cosPhi = cosPhi;
        mostShare = cosPhi.isUsed() ? shareAtFullRating(cosPhi) : 1;
    }

    /** Bisects for the active power that equals its own power factor. */
    private static double shareAtFullRating(Curve cosPhi) {
        double low = 0;
        double high = 1;
        for (int i = 0; i < 52; i++) {
            double middle = (low + high) / 2;
            if (middle <= cosPhi.at(middle)) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return cosPhi.at(1) >= 1 ? 1 : low;
    }

    public double kva() {
        return kva;
    }

    public Curve voltVar() {
        return voltVar;
    }

    public Curve voltWatt() {
        return voltWatt;
    }

    public Curve cosPhi() {
        return cosPhi;
    }

    /** Whether its reactive power is limited at low output, which no curve can say. */
    public boolean lessKvarAtLowOutput() {
        return lessKvarAtLowOutput;
    }

    /** The highest active power at this voltage. */
    public double limitKw(double voltagePu) {
        double share = mostShare;
        if (voltVar.isUsed()) {
            double reactive = voltVar.at(voltagePu);
            share = reactive == 0 ? 1 : reactive * reactive >= 1 ? 0 : Math.sqrt(1 - reactive * reactive);
        }
        if (voltWatt.isUsed()) {
            double allowed = voltWatt.at(voltagePu);
            share = allowed < share ? allowed : share;
        }
        return share * kva;
    }

    /** The active power that it gives up, of an output of which only {@code spareKw} may go. */
    public double givenUpKw(double voltagePu, double outputKw, double spareKw) {
        double excessKw = outputKw - limitKw(voltagePu);
        return excessKw <= 0 ? 0 : excessKw < spareKw ? excessKw : spareKw;
    }

    /**
     * The reactive power that it draws at this voltage. What it can give depends on the output before the curves act:
     * if giving up power cost kvar, and so raised the voltage, there would be several steady states.
     */
    public double drawnKvar(double voltagePu, double outputKw, double givenUpKw) {
        if (voltVar.isUsed()) {
            return possibleKvar(voltVar.at(voltagePu), outputKw);
        }
        double leftKw = outputKw - givenUpKw;
        if (!cosPhi.isUsed() || leftKw <= 0) {
            return 0;
        }
        double factor = cosPhi.at(leftKw / kva);
        return factor >= 1 ? 0 : leftKw * Math.sqrt(1 - factor * factor) / factor;
    }

    /** The reactive power that the volt-var curve asks it to draw; 0 without one. */
    public double voltVarKvar(double voltagePu) {
        return voltVar.isUsed() ? 0 - kva * voltVar.at(voltagePu) : 0;
    }

    /** The reactive power that it draws where the volt-var curve has this value. */
    public double possibleKvar(double voltVarShare, double outputKw) {
        double askedKvar = 0 - kva * voltVarShare;
        if (!lessKvarAtLowOutput) {
            return askedKvar;
        }
        if (outputKw < LEAST_OUTPUT * kva) {
            return 0;
        }
        double mostKvar = voltVar.y(0) * outputKw / AMPLE_OUTPUT;
        return askedKvar > mostKvar ? mostKvar : askedKvar < -mostKvar ? -mostKvar : askedKvar;
    }
}
