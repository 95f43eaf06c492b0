package org.feedcap.scenario.internal.model;

/** The sizes of NAYY, the four-core aluminium cable of VDE 0276-603, with their ratings in the ground. */
public enum CableType {
    NAYY_4X35(123, 0.868, 0.271),
    NAYY_4X50(144, 0.641, 0.270),
    NAYY_4X95(215, 0.320, 0.261),
    NAYY_4X120(245, 0.253, 0.256),
    NAYY_4X150(275, 0.206, 0.256),
    NAYY_4X185(313, 0.164, 0.256),
    NAYY_4X240(364, 0.125, 0.254),
    NAYY_4X300(419, 0.100, 0.279);

    private final double ratingA;
    private final double ohmsPerKm;
    private final double millihenriesPerKm;

    CableType(double ratingA, double ohmsPerKm, double millihenriesPerKm) {
        this.ratingA = ratingA;
        this.ohmsPerKm = ohmsPerKm;
        this.millihenriesPerKm = millihenriesPerKm;
    }

    /** Such as "NAYY 4x150". */
    public String title() {
        return name().replace('_', ' ').replace('X', 'x');
    }

    public double ratingA() {
        return ratingA;
    }

    public double ohmsPerKm() {
        return ohmsPerKm;
    }

    public double henriesPerKm() {
        return millihenriesPerKm / 1000;
    }
}
