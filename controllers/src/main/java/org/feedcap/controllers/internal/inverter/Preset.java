package org.feedcap.controllers.internal.inverter;

/** The settings of grid codes. The order gives each its number in a household FMU, counted from 1. */
public enum Preset {
    VDE4105_COSPHI("vde4105-cosphi"),
    VDE4105_QU("vde4105-qu"),
    IEEE1547_B("ieee1547-b"),
    AS4777_A("as4777-a");

    /** Up to this rating VDE-AR-N 4105 asks for a power factor of 0.95, and above it for 0.90. */
    private static final double VDE_SMALL_KVA = 4.6;

    private static final double AUSTRALIAN_V = 230;

    private final String label;

    Preset(String label) {
        this.label = label;
    }

    /** As users write it. */
    public String label() {
        return label;
    }

    /** Plants of one class have the same settings. It never falls as the rating grows. */
    public int sizeClass(double kva) {
        boolean german = this == VDE4105_COSPHI || this == VDE4105_QU;
        return german && kva > VDE_SMALL_KVA * (1 + 1e-9) ? 1 : 0;
    }

    /**
     * The inverter of one plant, whose sizes are above zero.
     *
     * @param nominalV what 1 pu stands for
     */
    public Inverter inverter(double kva, double kwp, double nominalV) {
        boolean small = sizeClass(kva) == 0;
        // The German curves refer to the rated active power, which an oversized inverter does not raise.
        double rated = Math.min(1, kwp / kva);
        if (this == VDE4105_COSPHI) {
            return new Inverter(kva, Curve.NONE, Curve.NONE, Curve.of(rated / 2, 1, rated, small ? 0.95 : 0.9));
        }
        if (this == VDE4105_QU) {
            double full = rated * (small ? 0.329 : 0.484);
            return new Inverter(kva, Curve.of(0.93, full, 0.97, 0, 1.03, 0, 1.07, -full), Curve.NONE, Curve.NONE);
        }
        if (this == IEEE1547_B) {
            // Volt-watt ends at the lesser of 20 % and the unit's least power, which is 0 for PV.
            Curve voltVar = Curve.of(0.92, 0.44, 0.98, 0, 1.02, 0, 1.08, -0.44);
            return new Inverter(kva, voltVar, Curve.of(1.06, 1, 1.1, 0), Curve.NONE, true);
        }
        // The Australian curves are in volts. At another voltage level they keep their proportions.
        double v = Math.abs(nominalV / AUSTRALIAN_V - 1) < 0.1 ? nominalV : AUSTRALIAN_V;
        return new Inverter(
                kva,
                Curve.of(207 / v, 0.44, 220 / v, 0, 240 / v, 0, 258 / v, -0.6),
                Curve.of(253 / v, 1, 260 / v, 0.2),
                Curve.NONE);
    }
}
