package org.feedcap.study.internal.homes;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.feedcap.controllers.internal.sun.Direction;
import org.feedcap.input.BadInputException;
import org.feedcap.input.Problem;
import org.feedcap.study.internal.casefile.Coordination;
import org.feedcap.study.internal.casefile.InverterSpec;
import org.feedcap.study.internal.casefile.StrategySpec;
import org.feedcap.study.internal.profiles.Profile;
import org.jspecify.annotations.Nullable;

/** Adds homes up to the one household that a pool's strategy sees. */
public final class Pools {
    /** The central battery's name in results, and among the feeder's customers. */
    public static final String CENTRAL_BATTERY = "central-battery";

    private static final String NAME = "pool";

    private Pools() {}

    /**
     * The pool's cap is the sum of its PV owners' caps. Where each battery takes its share of the power by capacity, the
     * one with the least power per kWh sets the pool's limit; a central battery has the sum of their powers.
     *
     * @throws BadInputException if the batteries or their strategies differ in more than size
     */
    public static Home sum(List<Home> homes, Coordination coordination) {
        List<Home> withBattery =
                homes.stream().filter(home -> home.battery() != null).toList();
        StrategySpec strategy =
                withBattery.isEmpty() ? Home.IDLE : withBattery.get(0).strategy();
        for (Home home : homes) {
            if (home.strategy() instanceof StrategySpec.ForeignFmu) {
                throw refusal(coordination, home.name() + " is a foreign FMU, which decides for itself");
            }
        }
        for (Home home : withBattery) {
            if (!home.strategy().equals(strategy)) {
                throw refusal(
                        coordination, home.name() + " and " + withBattery.get(0).name() + " have different strategies");
            }
        }
        Profile demandKw = SumProfile.of(homes.stream().map(home -> home.load().kw()));
        double capKw = homes.stream()
                .filter(home -> home.pv() != null)
                .mapToDouble(Home::capKw)
                .sum();
        Home.Pv pv = pv(homes);
        return new Home(
                NAME,
                new Home.Load(demandKw, demandKw, 0, ""),
                pv,
                battery(withBattery, coordination),
                pv == null ? Double.POSITIVE_INFINITY : capKw,
                strategy,
                new InverterSpec.None());
    }

    /** The homes without their batteries, and after them the central battery as a home without demand. */
    public static List<Home> centralised(List<Home> homes, Home sum) {
        List<Home> members = new ArrayList<>();
        for (Home home : homes) {
            members.add(new Home(
                    home.name(), home.load(), home.pv(), null, home.capKw(), home.strategy(), home.inverter()));
        }
        Profile nothing = new SumProfile(List.of());
        members.add(new Home(
                CENTRAL_BATTERY,
                new Home.Load(nothing, nothing, 0, ""),
                null,
                sum.battery(),
                Double.POSITIVE_INFINITY,
                sum.strategy(),
                new InverterSpec.None()));
        return members;
    }

    private static Home.@Nullable Pv pv(List<Home> homes) {
        List<Home.Pv> plants =
                homes.stream().flatMap(home -> Stream.ofNullable(home.pv())).toList();
        if (plants.isEmpty()) {
            return null;
        }
        Profile pvKw =
                SumProfile.of(homes.stream().filter(home -> home.pv() != null).map(Home::pvKw));
        double kwp = plants.stream().mapToDouble(Home.Pv::kwp).sum();
        return new Home.Pv(
                pvKw, 1, kwp, plants.stream().mapToDouble(Home.Pv::kva).sum(), meanRoof(plants), 0, false, "");
    }

    /** The mean of the modules' directions by kWp: an east and a west roof make a flat one. */
    private static Home.Roof meanRoof(List<Home.Pv> plants) {
        if (plants.stream().map(Home.Pv::roof).distinct().count() == 1) {
            return plants.get(0).roof();
        }
        double east = 0;
        double north = 0;
        double up = 0;
        for (Home.Pv plant : plants) {
            Direction facing =
                    Direction.facing(plant.roof().tiltDeg(), plant.roof().azimuthDeg());
            east += plant.kwp() * facing.east();
            north += plant.kwp() * facing.north();
            up += plant.kwp() * facing.up();
        }
        return new Home.Roof(
                Math.toDegrees(Math.atan2(Math.hypot(east, north), up)),
                (Math.toDegrees(Math.atan2(east, north)) + 360) % 360);
    }

    private static Home.@Nullable Battery battery(List<Home> owners, Coordination coordination) {
        if (owners.isEmpty()) {
            return null;
        }
        Home.Battery first = Objects.requireNonNull(owners.get(0).battery());
        double kwh = 0;
        double kw = 0;
        double kwPerKwh = Double.POSITIVE_INFINITY;
        for (Home owner : owners) {
            Home.Battery battery = Objects.requireNonNull(owner.battery());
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

    private static Home.Battery resized(Home.Battery battery, double kwh, double kw) {
        return new Home.Battery(
                kwh,
                kw,
                battery.chargeEfficiency(),
                battery.dischargeEfficiency(),
                battery.initialSoc(),
                battery.coupling());
    }

    private static BadInputException refusal(Coordination coordination, String reason) {
        return new BadInputException(
                new Problem(
                        coordination.location().file(),
                        coordination.location().line(),
                        "The batteries cannot act as one: " + reason + ".",
                        "Give all households one of FeedCap's strategies and one kind of battery, or use 'coordination: individual'."));
    }
}
