package org.feedcap.simulation.internal.population;

import java.util.List;
import java.util.Map;
import org.feedcap.controllers.internal.strategies.Strategies;
import org.feedcap.profiles.internal.supply.ExportLimitProfile;
import org.feedcap.profiles.internal.supply.Profile;
import org.feedcap.profiles.internal.supply.SumProfile;
import org.feedcap.scenario.internal.model.BatterySpec;
import org.feedcap.scenario.internal.model.FeedInCap;
import org.feedcap.scenario.internal.model.ForecastSpec;
import org.feedcap.scenario.internal.model.InverterSpec;
import org.feedcap.scenario.internal.model.Location;
import org.feedcap.scenario.internal.model.StrategySpec;
import org.feedcap.simulation.internal.results.HouseholdFacts;
import org.jspecify.annotations.Nullable;

/**
 * One household with every size worked out.
 *
 * @param capKw infinite if there is none, or if it changes
 * @param changingCap null unless the cap is a series or flexible
 */
public record Household(
        String name,
        Load load,
        @Nullable Pv pv,
        @Nullable Battery battery,
        double capKw,
        @Nullable ChangingCap changingCap,
        StrategySpec strategy,
        InverterSpec inverter) {

    /**
     * Reactive power is {@code kvar} times {@code kvarFactor}, so that a fixed power factor needs no second profile.
     *
     * @param series where the demand is from, for the results; empty unless it is one household's
     * @param parts by Load, where the demand is the script's own and of several Loads; else empty
     */
    public record Load(Profile kw, Profile kvar, double kvarFactor, String series, List<Load> parts) {
        public Load(Profile kw, Profile kvar, double kvarFactor, String series) {
            this(kw, kvar, kvarFactor, series, List.of());
        }
    }

    /**
     * A PV plant.
     *
     * @param kwPerUnit turns the profile into kW
     * @param phase 1, 2 or 3, or 0 for all of the household's phases
     * @param existing whether searches leave it as it is
     * @param existingKwp the part of it that is already there
     * @param curtailBelowPrice negative infinity if it exports at any price
     * @param series as for the load
     */
    public record Pv(
            Profile profile,
            double kwPerUnit,
            double kwp,
            double kva,
            Roof roof,
            int phase,
            boolean existing,
            double existingKwp,
            double curtailBelowPrice,
            String series) {}

    /** A cap that changes from step to step. */
    public sealed interface ChangingCap {}

    public record CapSeries(ExportLimitProfile limit) implements ChangingCap {}

    public record FlexibleCap(FeedInCap.Flexible rule) implements ChangingCap {}

    public record Roof(double tiltDeg, double azimuthDeg) {}

    /**
     * A battery, with those freedoms of its {@link BatterySpec} that its strategy can use.
     *
     * @param gridChargeKw the most that it takes from the grid: 0 if it may not, infinite without a limit
     */
    public record Battery(
            double kwh,
            double kw,
            double chargeEfficiency,
            double dischargeEfficiency,
            double initialSoc,
            BatterySpec.Coupling coupling,
            double standbyW,
            double gridChargeKw,
            boolean gridExport,
            double wearPerKwh) {
        /** Whether it may exchange energy with the grid. */
        public boolean trades() {
            return gridChargeKw > 0 || gridExport;
        }
    }

    /** Whether it may draw more than its demand, or export more than its PV. */
    public boolean trades() {
        return battery != null && battery.trades();
    }

    /** Whether its cap counts towards a pool's: it has PV, or a cap on its battery's export. */
    public boolean sharesCap() {
        return pv != null || Double.isFinite(capKw);
    }

    /** The most that its battery may export. */
    public double batteryExportKw() {
        return battery != null && battery.gridExport() ? battery.kw() : 0;
    }

    /** Whether its strategy uses the freedoms that it is given. An imported FMU may. */
    public boolean strategyTrades() {
        return trades(strategy);
    }

    static boolean trades(StrategySpec strategy) {
        return !(strategy instanceof StrategySpec.BuiltIn)
                || Strategies.named(strategy.name()).orElseThrow().trades();
    }

    /** Whether its battery runs by the bound, and not by a controller. */
    public boolean followsOptimum() {
        return battery != null && strategy instanceof StrategySpec.BuiltIn && Strategies.isOptimum(strategy.name());
    }

    /** Null unless the operator sets its limit. */
    public FeedInCap.@Nullable Flexible flexibleCap() {
        return changingCap instanceof FlexibleCap flexible ? flexible.rule() : null;
    }

    public double pvKwp() {
        return pv == null ? 0 : pv.kwp();
    }

    public double batteryKwh() {
        return battery == null ? 0 : battery.kwh();
    }

    public double standbyW() {
        return battery == null ? 0 : battery.standbyW();
    }

    public boolean dcCoupled() {
        return battery != null && battery.coupling() instanceof BatterySpec.Coupling.Dc;
    }

    /** Where the available PV is clipped. A DC-coupled plant can still store what its inverter cannot pass. */
    public double pvLimitKw() {
        return pv == null ? 0 : dcCoupled() ? Double.POSITIVE_INFINITY : pv.kva();
    }

    /** The available PV in kW. */
    public Profile pvKw() {
        return new SumProfile(
                pv == null ? List.of() : List.of(new SumProfile.Term(pv.profile(), pv.kwPerUnit(), pvLimitKw())));
    }

    public HouseholdFacts facts() {
        return new HouseholdFacts(
                name,
                pvKwp(),
                pv != null && !pv.existing(),
                pv == null ? 0 : pv.existingKwp(),
                batteryKwh(),
                capKw,
                load.series(),
                pv == null ? "" : pv.series(),
                followsOptimum(),
                pv != null && Double.isFinite(pv.curtailBelowPrice()));
    }

    /** A household with nothing but its demand. */
    static Household plain(String name, Load load) {
        return new Household(name, load, null, null, Double.POSITIVE_INFINITY, null, IDLE, new InverterSpec.None());
    }

    static final StrategySpec IDLE = new StrategySpec.BuiltIn(
            "no-battery",
            Map.of(),
            new ForecastSpec.Default(),
            new ForecastSpec.Default(),
            new ForecastSpec.Default(),
            List.of(),
            Location.NONE);
}
