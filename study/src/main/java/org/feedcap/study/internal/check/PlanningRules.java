package org.feedcap.study.internal.check;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.feedcap.powerflow.internal.model.BusVoltage;
import org.feedcap.powerflow.internal.model.Customer;
import org.feedcap.powerflow.internal.model.Feeder;
import org.feedcap.powerflow.internal.model.Injections;
import org.feedcap.scenario.internal.model.FeederSpec;
import org.feedcap.scenario.internal.model.SupplyRegion;

/** The rules by which a planner at the site would assess the feeder. */
final class PlanningRules {
    /** SimBench's planning cases for a 400 V grid: high load, and high generation. */
    private static final double LOW_SOURCE_PU = 0.965;

    private static final double HIGH_SOURCE_PU = 1.055;
    private static final double PLANNED_NO_LOAD_PU = 400 / Math.sqrt(3) / 230;
    private static final double MOST_NO_LOAD_PU = 1.08;

    /** VDE-AR-N 4105. */
    private static final double MOST_KVA_ON_ONE_PHASE = 4.6;

    private static final double MOST_MEDIUM_VOLTAGE_V = 36_000 / Math.sqrt(3);

    /** A line up to this long only ties the station to the source. */
    private static final double MOST_TIE_M = 1000;

    private final Feeder feeder;
    private final SupplyRegion region;
    private final boolean lowVoltageOnly;

    PlanningRules(Feeder feeder, SupplyRegion atSite) {
        this.feeder = feeder;
        SupplyRegion byFrequency = feeder.frequencyHz() > 55 ? SupplyRegion.OTHER_60_HZ : SupplyRegion.OTHER_50_HZ;
        region = atSite == SupplyRegion.UNKNOWN ? byFrequency : atSite;
        Injections none = feeder.newInjections(1);
        none.plantsOff = true;
        List<BusVoltage> buses = feeder.busVoltages(none);
        lowVoltageOnly = !buses.isEmpty() && buses.stream().noneMatch(PlanningRules::isOfTheGridAbove);
    }

    private static boolean isOfTheGridAbove(BusVoltage bus) {
        return bus.nominalV() > LoadSizing.MOST_LOW_VOLTAGE_V
                && (bus.servesCustomers() || bus.distanceM() > MOST_TIE_M || bus.nominalV() > MOST_MEDIUM_VOLTAGE_V);
    }

    /** The keys of {@code limits} on voltage, as YAML. */
    String voltageLimits() {
        return switch (region) {
            case NORTH_AMERICA, OTHER_60_HZ -> "voltage: ansi-c84.1";
            case AUSTRALIA -> "voltage: {min_pu: 0.94, max_pu: 1.1}";
            case GERMANY -> "voltage: en50160" + (lowVoltageOnly ? ", voltage_rise: 3%" : "");
            default -> "voltage: en50160";
        };
    }

    /** Where they come from, for a comment. */
    String sourceOfLimits() {
        return switch (region) {
            case NORTH_AMERICA -> "North America: range A of ANSI C84.1.";
            case AUSTRALIA -> "Australia: 230 V, +10 % and -6 %.";
            case EUROPE -> "Europe: EN 50160. Add 'voltage_rise' if the operator limits what generation may add.";
            case GERMANY ->
                "Germany: EN 50160. By VDE-AR-N 4105, generation may raise the voltage by 3 %"
                        + (lowVoltageOnly
                                ? ""
                                : " within the low-voltage grid, which is not checked since the script holds more")
                        + ", and at most 4.6 kVA may be on one phase, which the search does not heed.";
            default -> "The usual standard at this frequency. Replace it with the operator's own rules.";
        };
    }

    /** The preset that new inverters must have. */
    Optional<String> inverter() {
        return region == SupplyRegion.AUSTRALIA ? Optional.of("as4777-a") : Optional.empty();
    }

    /** The largest plant that this customer may connect. */
    double mostKwp(Customer customer) {
        boolean onePhase = customer.ports().size() == 1 && customer.nominalV() < LoadSizing.MOST_LOW_VOLTAGE_V;
        return region == SupplyRegion.GERMANY && onePhase ? MOST_KVA_ON_ONE_PHASE : Double.POSITIVE_INFINITY;
    }

    /**
     * The part of the band that the medium-voltage grid uses. Empty where the script models that grid, where its
     * sources differ from each other, and outside the regions of EN 50160, for whose band the figures were made.
     */
    Optional<FeederSpec.Source.Range> sourceRange() {
        double[] sourcesPu = feeder.sourcesPu();
        double scriptPu = sourcesPu[0];
        if (!lowVoltageOnly
                || !voltageLimits().contains("en50160")
                || Arrays.stream(sourcesPu).anyMatch(pu -> pu != scriptPu)) {
            return Optional.empty();
        }
        return Optional.of(
                new FeederSpec.Source.Range(Math.min(scriptPu, LOW_SOURCE_PU), Math.max(scriptPu, highSourcePu())));
    }

    /** A range to compare with, where the script raises its source so far that next to no PV fits. */
    Optional<FeederSpec.Source.Range> lowerSourceRange() {
        return sourceRange()
                .filter(range -> range.maxPu() > 1 && noLoadPu() > MOST_NO_LOAD_PU)
                .map(range -> new FeederSpec.Source.Range(range.minPu(), Math.max(1, highSourcePu())));
    }

    /** A transformer that gives 240 or 250 V has already spent some or all of the rise. */
    private double highSourcePu() {
        return HIGH_SOURCE_PU * Math.min(1, PLANNED_NO_LOAD_PU * feeder.sourcesPu()[0] / noLoadPu());
    }

    private double noLoadPu() {
        return feeder.customers().stream()
                .mapToDouble(
                        customer -> FeederCheck.noLoadVolts(List.of(customer)).getMax() / customer.nominalV())
                .max()
                .orElseThrow();
    }
}
