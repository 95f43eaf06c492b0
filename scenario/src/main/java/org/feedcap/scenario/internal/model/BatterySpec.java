package org.feedcap.scenario.internal.model;

import java.util.OptionalDouble;

/**
 * A household's battery.
 *
 * @param gridChargeKw the most that it takes from the grid; empty for no limit
 * @param share the share of the households with this battery that own it, picked by seed
 * @param shareWithPv the share of the PV owners among them that own it, the rest of {@code share} going to the others;
 *     empty to give batteries to PV owners first
 */
public record BatterySpec(
        Size size,
        Power power,
        double chargeEfficiency,
        double dischargeEfficiency,
        double initialSoc,
        Coupling coupling,
        double standbyW,
        boolean gridCharge,
        OptionalDouble gridChargeKw,
        boolean gridExport,
        double wearPerKwh,
        double share,
        OptionalDouble shareWithPv,
        Location location) {

    /** How the usable energy is sized. */
    public sealed interface Size {

        double kwh(double pvKwp, double annualDemandKwh);

        record Kwh(double value) implements Size {
            @Override
            public double kwh(double pvKwp, double annualDemandKwh) {
                return value;
            }
        }

        record KwhPerKwp(double value) implements Size {
            @Override
            public double kwh(double pvKwp, double annualDemandKwh) {
                return value * pvKwp;
            }
        }

        record KwhPerMwh(double value) implements Size {
            @Override
            public double kwh(double pvKwp, double annualDemandKwh) {
                return value * annualDemandKwh / 1000;
            }
        }
    }

    /** How the power limit, which holds both ways, is sized. */
    public sealed interface Power {

        double kw(double kwh);

        record Kw(double value) implements Power {
            @Override
            public double kw(double kwh) {
                return value;
            }
        }

        record KwPerKwh(double value) implements Power {
            @Override
            public double kw(double kwh) {
                return value * kwh;
            }
        }
    }

    /** Whether the battery has its own inverter or shares the PV's. */
    public sealed interface Coupling {

        /** The one-way efficiency at 10 % power; 1 if it is the same at any power. */
        record Ac(double efficiency10) implements Coupling {}

        /** The efficiencies of the DC-DC converter and the shared inverter at 10 % and 100 % load. */
        record Dc(
                double converterEfficiency10,
                double converterEfficiency100,
                double inverterEfficiency10,
                double inverterEfficiency100)
                implements Coupling {}
    }
}
