package org.feedcap.fmu.internal.importer;

import java.util.Collections;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;
import org.feedcap.controllers.internal.household.HouseholdParameters;
import org.feedcap.controllers.internal.settings.Parameter;
import org.feedcap.controllers.internal.settings.Settings;
import org.feedcap.fmu.internal.importer.FmuUnit.Dimension;
import org.feedcap.fmu.internal.runtime.HouseholdVariables;
import org.jspecify.annotations.Nullable;

/** What FeedCap can hand to a household's FMU, or take from it. Each is named as in FeedCap's own FMUs. */
enum HouseholdSignal {
    PV_KW(Role.INPUT, "kW"),
    LOAD_KW(Role.INPUT, "kW"),
    LOAD_KVAR(Role.INPUT, "kvar"),
    VOLTAGE_PU(Role.INPUT, "pu"),
    BUY_PRICE(Role.INPUT, "1/kWh"),
    SELL_PRICE(Role.INPUT, "1/kWh"),

    GRID_KW(Role.OUTPUT, "kW"),
    GRID_KVAR(Role.OUTPUT, "kvar"),
    BATTERY_KW(Role.OUTPUT, "kW"),
    CURTAILED_KW(Role.OUTPUT, "kW"),
    SOC_KWH(Role.OUTPUT, "kWh"),
    LOSS_KW(Role.OUTPUT, "kW"),

    PV_KWP(HouseholdParameters.PV_KWP, "kW"),
    INVERTER_KW(HouseholdParameters.INVERTER_KW, "kW"),
    TILT(HouseholdParameters.TILT, "deg"),
    AZIMUTH(HouseholdParameters.AZIMUTH, "deg"),
    FEED_IN_CAP(HouseholdParameters.FEED_IN_CAP, "1"),
    CAP_MEMORY(HouseholdParameters.CAP_MEMORY, "h"),
    BATTERY_KWH(HouseholdParameters.BATTERY_KWH, "kWh"),
    BATTERY_KW_MAX(HouseholdParameters.BATTERY_KW_MAX, "kW"),
    CHARGE_EFFICIENCY(HouseholdParameters.CHARGE_EFFICIENCY, "1"),
    DISCHARGE_EFFICIENCY(HouseholdParameters.DISCHARGE_EFFICIENCY, "1"),
    INITIAL_SOC(HouseholdParameters.INITIAL_SOC, "1"),
    LATITUDE(HouseholdParameters.LATITUDE, "deg"),
    LONGITUDE(HouseholdParameters.LONGITUDE, "deg"),
    UTC_OFFSET_H(HouseholdParameters.UTC_OFFSET_H, "h"),
    START_EPOCH_S(HouseholdVariables.START_EPOCH_S, "s"),
    PEAK_TARIFF(HouseholdParameters.PEAK_TARIFF, ""),
    DC_COUPLED(HouseholdParameters.DC_COUPLED, ""),
    CONVERTER_EFFICIENCY_10(HouseholdParameters.CONVERTER_EFFICIENCY_10, "1"),
    CONVERTER_EFFICIENCY_100(HouseholdParameters.CONVERTER_EFFICIENCY_100, "1"),
    INVERTER_EFFICIENCY_10(HouseholdParameters.INVERTER_EFFICIENCY_10, "1"),
    INVERTER_EFFICIENCY_100(HouseholdParameters.INVERTER_EFFICIENCY_100, "1"),
    GRID_CHARGE(HouseholdParameters.GRID_CHARGE, ""),
    GRID_CHARGE_KW(HouseholdParameters.GRID_CHARGE_KW, ""),
    GRID_EXPORT(HouseholdParameters.GRID_EXPORT, ""),
    CURTAIL_BELOW_PRICE(HouseholdParameters.CURTAIL_BELOW_PRICE, ""),
    WEAR_PER_KWH(HouseholdParameters.WEAR_PER_KWH, ""),
    STANDBY_W(HouseholdParameters.STANDBY_W, ""),
    EFFICIENCY_10(HouseholdParameters.EFFICIENCY_10, ""),
    PEAK_PERIOD_H(HouseholdParameters.PEAK_PERIOD_H, "");

    /** An FMU is given these only where the case asks for them. Otherwise it keeps its own values. */
    static final Set<HouseholdSignal> OPTIONS = Collections.unmodifiableSet(EnumSet.range(GRID_CHARGE, PEAK_PERIOD_H));

    enum Role {
        INPUT,
        OUTPUT,
        PARAMETER
    }

    final Role role;

    /** Empty for what is never converted. */
    final String unit;

    @SuppressWarnings("ImmutableEnumChecker") // A record of values.
    final @Nullable Parameter parameter;

    HouseholdSignal(Role role, String unit) {
        this.role = role;
        this.unit = unit;
        parameter = null;
    }

    HouseholdSignal(Parameter parameter, String unit) {
        role = Role.PARAMETER;
        this.unit = unit;
        this.parameter = parameter;
    }

    String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    boolean isRequired() {
        return this == PV_KW || this == LOAD_KW || this == GRID_KW;
    }

    /** The other way in which an FMU may count this, through one of the household's sizes. */
    @Nullable
    Dimension alternative() {
        return switch (this) {
            case VOLTAGE_PU -> Dimension.VOLTAGE;
            case FEED_IN_CAP -> Dimension.POWER;
            case INITIAL_SOC -> Dimension.ENERGY;
            case SOC_KWH -> Dimension.SHARE;
            default -> null;
        };
    }

    boolean fits(DeclaredVariable variable) {
        boolean real = variable.type() == DeclaredVariable.Type.REAL;
        return switch (role) {
            case INPUT -> real && variable.takesEveryStep();
            case OUTPUT -> real && variable.isResult();
            case PARAMETER ->
                variable.takesStartValue()
                        && (real
                                || variable.type() == DeclaredVariable.Type.INTEGER
                                || (isFlag() && variable.type() == DeclaredVariable.Type.BOOLEAN));
        };
    }

    private boolean isFlag() {
        return parameter != null && parameter.kind() == Parameter.Kind.FLAG;
    }

    /** Whether a household's settings have this parameter at another value than its default. */
    boolean isAskedFor(Settings settings) {
        return parameter != null && settings.get(parameter) != parameter.defaultValue();
    }

    /** What {@link #fits}, in words. */
    String wanted() {
        return switch (role) {
            case INPUT -> "Real input";
            case OUTPUT -> "Real output";
            case PARAMETER -> "numeric parameter";
        };
    }
}
