package org.feedcap.simulation.internal.population;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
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
     * The pool's cap is the sum of its PV owners' caps. Where each battery takes its share of the power by capacity,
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
                .filter(household -> household.pv() != null)
                .mapToDouble(Household::capKw)
                .sum();
        Household.Pv pv = pv(households);
        return new Household(
                NAME,
                new Household.Load(demandKw, demandKw, 0, ""),
                pv,
                battery(withBattery, coordination),
                pv == null ? Double.POSITIVE_INFINITY : capKw,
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

    private static Household.@Nullable Pv pv(List<Household> households) {
        List<Household.Pv> plants = households.stream()
                .flatMap(household -> Stream.ofNullable(household.pv()))
                .toList();
        if (plants.isEmpty()) {
            return null;
        }
        Profile pvKw = SumProfile.of(
                households.stream().filter(household -> household.pv() != null).map(Household::pvKw));
        double kwp = plants.stream().mapToDouble(Household.Pv::kwp).sum();
        return new Household.Pv(
                pvKw, 1, kwp, plants.stream().mapToDouble(Household.Pv::kva).sum(), meanRoof(plants), 0, false, 0, "");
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
        double kwh = 0;
        double kw = 0;
        double kwPerKwh = Double.POSITIVE_INFINITY;
        for (Household owner : owners) {
            Household.Battery battery = Objects.requireNonNull(owner.battery());
            if (!resized(battery, 1, 1).equals(resized(first, 1, 1))) {
                throw refusal(
                        coordination,
                        "the batteries of " + owner.name() + " and "
                                + owners.get(0).name() + " differ in efficiency, coupling or initial_soc");
            }
            kwh += battery.kwh();
            kw += battery.kw();
            kwPerKwh = battery.kwh() > 0 ? Math.min(kwPerKwh, battery.kw() / battery.kwh()) : kwPerKwh;
        }
        return resized(first, kwh, coordination.mode() == Coordination.Mode.CENTRAL || kwh == 0 ? kw : kwPerKwh * kwh);
    }

    private static Household.Battery resized(Household.Battery battery, double kwh, double kw) {
        return new Household.Battery(
                kwh,
                kw,
                battery.chargeEfficiency(),
                battery.dischargeEfficiency(),
                battery.initialSoc(),
                battery.coupling());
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
