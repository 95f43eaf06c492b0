package org.feedcap.simulation.internal.population;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.feedcap.input.BadInputException;
import org.feedcap.input.Problem;
import org.feedcap.profiles.internal.supply.Profile;
import org.feedcap.profiles.internal.supply.SumProfile;
import org.feedcap.scenario.internal.model.Coordination;
import org.feedcap.scenario.internal.model.InverterSpec;
import org.feedcap.scenario.internal.model.RoofFace;
import org.feedcap.scenario.internal.model.StrategySpec;
import org.jspecify.annotations.Nullable;

/** Adds households up to the one household that a pool's strategy sees. */
public final class Pools {
    /** The central battery's name in results, and among the feeder's customers. */
    public static final String CENTRAL_BATTERY = "central-battery";

    private static final String NAME = "pool";

    private Pools() {}

    /**
     * The pool's cap is the sum of its households' caps. Where each battery takes its share of the power by capacity,
     * the one with the least power per kWh sets the pool's limit; a central battery has the sum of their powers.
     *
     * @throws BadInputException if the batteries or their strategies differ in more than size
     */
    public static Household sum(List<Household> households, Coordination coordination) {
        List<Household> withBattery = households.stream()
                .filter(household -> household.battery() != null)
                .toList();
        StrategySpec strategy =
                withBattery.isEmpty() ? Household.IDLE : withBattery.get(0).strategy();
        for (Household household : households) {
            if (household.strategy() instanceof StrategySpec.ImportedFmu) {
                throw refusal(coordination, household.name() + " is an imported FMU, which decides for itself");
            }
        }
        for (Household household : withBattery) {
            if (!household.strategy().equals(strategy)) {
                throw refusal(
                        coordination,
                        household.name() + " and " + withBattery.get(0).name() + " have different strategies");
            }
        }
        Profile demandKw = SumProfile.of(
                households.stream().map(household -> household.load().kw()));
        double capKw = households.stream()
                .filter(Household::sharesCap)
                .mapToDouble(Household::capKw)
                .sum();
        Household.Pv pv = pv(households, coordination);
        return new Household(
                NAME,
                new Household.Load(demandKw, demandKw, 0, ""),
                pv,
                battery(withBattery, coordination),
                households.stream().anyMatch(Household::sharesCap) ? capKw : Double.POSITIVE_INFINITY,
                // The pool's strategy only has to know that the sum changes.
                households.stream()
                        .flatMap(household -> Stream.ofNullable(household.changingCap()))
                        .findFirst()
                        .orElse(null),
                strategy,
                new InverterSpec.None());
    }

    /** The households without their batteries, and after them the central battery as a household without demand. */
    public static List<Household> centralised(List<Household> households, Household sum) {
        List<Household> members = new ArrayList<>();
        for (Household household : households) {
            members.add(new Household(
                    household.name(),
                    household.load(),
                    household.pv(),
                    null,
                    household.capKw(),
                    household.changingCap(),
                    household.strategy(),
                    household.inverter()));
        }
        Profile nothing = new SumProfile(List.of());
        members.add(new Household(
                CENTRAL_BATTERY,
                new Household.Load(nothing, nothing, 0, ""),
                null,
                sum.battery(),
                Double.POSITIVE_INFINITY,
                null,
                sum.strategy(),
                new InverterSpec.None()));
        return members;
    }

    private static Household.@Nullable Pv pv(List<Household> households, Coordination coordination) {
        List<Household.Pv> plants = households.stream()
                .flatMap(household -> Stream.ofNullable(household.pv()))
                .toList();
        if (plants.isEmpty()) {
            return null;
        }
        double lowestPrice = plants.get(0).curtailBelowPrice();
        if (plants.stream().anyMatch(plant -> plant.curtailBelowPrice() != lowestPrice)) {
            throw refusal(coordination, "the PV plants differ in curtail_below_price");
        }
        Profile pvKw = SumProfile.of(
                households.stream().filter(household -> household.pv() != null).map(Household::pvKw));
        double kwp = plants.stream().mapToDouble(Household.Pv::kwp).sum();
        return new Household.Pv(
                pvKw,
                1,
                kwp,
                plants.stream().mapToDouble(Household.Pv::kva).sum(),
                meanRoof(plants),
                0,
                false,
                0,
                lowestPrice,
                "");
    }

    private static Household.Roof meanRoof(List<Household.Pv> plants) {
        RoofFace mean = RoofFace.mean(plants.stream()
                .map(plant -> new RoofFace(
                        plant.kwp(), plant.roof().tiltDeg(), plant.roof().azimuthDeg()))
                .toList());
        return new Household.Roof(mean.tiltDeg(), mean.azimuthDeg());
    }

    private static Household.@Nullable Battery battery(List<Household> owners, Coordination coordination) {
        if (owners.isEmpty()) {
            return null;
        }
        Household.Battery first = Objects.requireNonNull(owners.get(0).battery());
        List<Household.Battery> batteries = new ArrayList<>();
        for (Household owner : owners) {
            Household.Battery battery = Objects.requireNonNull(owner.battery());
            if (!kind(battery).equals(kind(first))) {
                throw refusal(
                        coordination,
                        "the batteries of " + owner.name() + " and "
                                + owners.get(0).name()
                                + " differ in efficiency, coupling, initial_soc, grid_charge, grid_export or wear_per_kwh");
            }
            batteries.add(battery);
        }
        return resized(
                first,
                total(batteries, Household.Battery::kwh),
                jointKw(batteries, Household.Battery::kw, coordination),
                total(batteries, Household.Battery::standbyW),
                jointKw(batteries, Household.Battery::gridChargeKw, coordination));
    }

    /** The highest power of the pool at which no battery passes its own limit. */
    private static double jointKw(
            List<Household.Battery> batteries, ToDoubleFunction<Household.Battery> limitKw, Coordination coordination) {
        double kwh = total(batteries, Household.Battery::kwh);
        if (coordination.mode() == Coordination.Mode.CENTRAL || kwh == 0) {
            return total(batteries, limitKw);
        }
        return kwh
                * batteries.stream()
                        .filter(battery -> battery.kwh() > 0)
                        .mapToDouble(battery -> limitKw.applyAsDouble(battery) / battery.kwh())
                        .min()
                        .orElseThrow();
    }

    private static double total(List<Household.Battery> batteries, ToDoubleFunction<Household.Battery> value) {
        return batteries.stream().mapToDouble(value).reduce(0, Double::sum);
    }

    /** All but its sizes. */
    private static Household.Battery kind(Household.Battery battery) {
        return resized(battery, 1, 1, 0, Math.signum(battery.gridChargeKw()));
    }

    private static Household.Battery resized(
            Household.Battery battery, double kwh, double kw, double standbyW, double gridChargeKw) {
        return new Household.Battery(
                kwh,
                kw,
                battery.chargeEfficiency(),
                battery.dischargeEfficiency(),
                battery.initialSoc(),
                battery.coupling(),
                standbyW,
                gridChargeKw,
                battery.gridExport(),
                battery.wearPerKwh());
    }

    private static BadInputException refusal(Coordination coordination, String reason) {
        return new BadInputException(new Problem(
                coordination.location().file(),
                coordination.location().line(),
                "The batteries cannot act as one: " + reason + ".",
                "Give all households one of FeedCap's strategies and one kind of battery, or use"
                        + " 'coordination: individual'."));
    }
}
