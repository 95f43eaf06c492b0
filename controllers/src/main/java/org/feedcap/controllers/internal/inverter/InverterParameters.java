package org.feedcap.controllers.internal.inverter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.feedcap.controllers.internal.settings.Parameter;
import org.feedcap.controllers.internal.settings.Settings;

/** The inverter functions of a household that follows its own voltage input, as in an FMU. */
public final class InverterParameters {
    /** What 1 pu is taken for by curves that are given in volts. */
    private static final double NOMINAL_V = 230;

    public static final Parameter PRESET =
            Parameter.number("inverter", "", 0, 0, Preset.values().length, presetsInWords());
    public static final Parameter KVA = Parameter.number(
            "inverter_kva", "kVA", -1, -1, 1e9, "The rating that the inverter's curves refer to; negative for pv_kwp.");
    public static final Parameter LAG = Parameter.number(
            "voltage_lag_s", "s", 300, 0, 1e6, "Time constant with which the inverter's curves follow voltage_pu.");

    public static final CurveParameters VOLT_VAR =
            CurveParameters.of("volt_var", 6, "Voltage in pu", "Injected kvar per rated kVA", -1);
    public static final CurveParameters VOLT_WATT =
            CurveParameters.of("volt_watt", 4, "Voltage in pu", "Highest kW per rated kVA", 0);
    public static final CurveParameters COS_PHI =
            CurveParameters.of("cos_phi", 4, "kW per rated kVA", "Absorbing power factor", 0.1);
    public static final List<CurveParameters> CURVES = List.of(VOLT_VAR, VOLT_WATT, COS_PHI);

    private InverterParameters() {}

    /** These parameters after the given ones. */
    public static List<Parameter> after(Parameter... others) {
        List<Parameter> all = new ArrayList<>(Arrays.asList(others));
        all.addAll(List.of(PRESET, KVA, LAG));
        for (CurveParameters curve : CURVES) {
            all.addAll(curve.all());
        }
        return List.copyOf(all);
    }

    /**
     * Empty at unity power factor, or without a plant.
     *
     * @throws IllegalArgumentException with the cause as a clause, if the values contradict each other
     */
    public static Optional<Inverter> read(Settings settings, double kwp) {
        double number = settings.get(PRESET);
        Curve voltVar = VOLT_VAR.read(settings);
        Curve voltWatt = VOLT_WATT.read(settings);
        Curve cosPhi = COS_PHI.read(settings);
        boolean own = voltVar.isUsed() || voltWatt.isUsed() || cosPhi.isUsed();
        require(number == (int) number, "inverter is not a whole number");
        require(number == 0 || !own, "a preset and curves of your own exclude each other");
        require(!voltVar.isUsed() || !cosPhi.isUsed(), "volt_var and cos_phi exclude each other");
        double kva = settings.get(KVA) < 0 ? kwp : settings.get(KVA);
        if (kva == 0 || kwp == 0 || (number == 0 && !own)) {
            return Optional.empty();
        }
        return Optional.of(
                own
                        ? new Inverter(kva, voltVar, voltWatt, cosPhi)
                        : Preset.values()[(int) number - 1].inverter(kva, kwp, NOMINAL_V));
    }

    /** The value of {@link #PRESET} that chooses this one. */
    public static double number(Preset preset) {
        return Arrays.asList(Preset.values()).indexOf(preset) + 1;
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new IllegalArgumentException(otherwise);
        }
    }

    private static String presetsInWords() {
        StringBuilder words = new StringBuilder("A grid code's curves: 0 none");
        int number = 0;
        for (Preset preset : Preset.values()) {
            words.append(", ").append(++number).append(' ').append(preset.label());
        }
        return words.append('.').toString();
    }
}
