package org.feedcap.scenario.internal.model;

import java.util.OptionalDouble;

/**
 * What the feeder is checked against. All are fractions (1 is 100 %), and an empty one is not assessed.
 *
 * @param voltageRise voltage with generation minus voltage without, over the nominal voltage
 * @param unbalance negative over positive sequence
 * @param unbalanceWeeklyShare the share of each week's 10-minute values that must keep the unbalance limit
 * @param transformer current over rated current
 * @param lines current over rated current
 * @param hotSpotC the transformer winding's highest temperature, in degrees Celsius
 * @param existingTolerance by how much PV may worsen a violation that exists without it, of nominal voltage or rating
 */
public record LimitsSpec(
        Voltage voltage,
        OptionalDouble voltageRise,
        OptionalDouble unbalance,
        double unbalanceWeeklyShare,
        OptionalDouble transformer,
        OptionalDouble lines,
        OptionalDouble hotSpotC,
        TransformerHeat transformerHeat,
        double existingTolerance) {

    /** The rule for 10-minute voltages, in per unit of the nominal voltage. */
    public sealed interface Voltage {

        /** No value may lie below this. */
        double minPu();

        /** No value may lie above this. */
        double maxPu();

        /** Besides the absolute band, {@code weeklyShare} of each week's values must lie in the weekly band. */
        record En50160(double minPu, double maxPu, double weeklyMinPu, double weeklyMaxPu, double weeklyShare)
                implements Voltage {}

        /** Range A binds; range B is reported. */
        record AnsiC841(double minPu, double maxPu, double rangeBMinPu, double rangeBMaxPu) implements Voltage {}

        /** A plain band. {@code voltage: none} is the band from 0 to infinity. */
        record Band(double minPu, double maxPu) implements Voltage {}
    }

    /**
     * The constants of IEC 60076-7's thermal model.
     *
     * @param lossRatio load losses at rated current over no-load losses
     * @param ambientC empty to use the weather's air temperature
     */
    public record TransformerHeat(
            double topOilRiseK,
            double hotSpotGradientK,
            double lossRatio,
            double oilExponent,
            double windingExponent,
            double k11,
            double k21,
            double k22,
            double oilTimeConstantMin,
            double windingTimeConstantMin,
            OptionalDouble ambientC) {}
}
