package org.feedcap.study.internal.simulation;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.feedcap.controllers.internal.inverter.Curve;
import org.feedcap.controllers.internal.inverter.Inverter;
import org.feedcap.controllers.internal.inverter.Preset;
import org.feedcap.dss.internal.control.GridCoupling;
import org.feedcap.dss.internal.control.OuterLoop;
import org.feedcap.study.internal.casefile.InverterSpec;
import org.feedcap.study.internal.grid.Connection;
import org.feedcap.study.internal.grid.Responders;
import org.feedcap.study.internal.homes.Home;

/** The households' inverter functions: volt-var, volt-watt and a power factor that follows the output. */
public enum Inverters implements Control {
    CONTROL;

    @Override
    public GridCoupling coupling(Home home) {
        return supports(home) ? GridCoupling.WITHIN_STEP : GridCoupling.INDEPENDENT;
    }

    @Override
    public Optional<OuterLoop> outerLoop(List<Connection> connections) {
        return Responders.of(connections);
    }

    /** What has to be assumed where inverter functions meet batteries. */
    public static Optional<String> assumption(List<Home> homes) {
        return homes.stream().anyMatch(Inverters::supports)
                        && homes.stream().anyMatch(home -> home.batteryKwh() > 0 && !home.dcCoupled())
                ? Optional.of("Inverter functions never take away PV that a battery is charging with. Real ones could,"
                        + " and the battery would then charge more slowly.")
                : Optional.empty();
    }

    /** Whether the home has an inverter with functions, so that its powers are not known before the power flow. */
    public static boolean supports(Home home) {
        Home.Pv pv = home.pv();
        return pv != null && pv.kva() > 0 && !(home.inverter() instanceof InverterSpec.None);
    }

    /** The home must be one that {@link #supports}. */
    public static Inverter of(Home home, double nominalV) {
        Home.Pv pv = Objects.requireNonNull(home.pv());
        if (home.inverter() instanceof InverterSpec.Curves own) {
            return new Inverter(pv.kva(), curve(own.voltVar()), curve(own.voltWatt()), curve(own.cosPhi()));
        }
        return preset((InverterSpec.Preset) home.inverter()).inverter(pv.kva(), pv.kwp(), nominalV);
    }

    /** Changes where a preset gives a larger plant other settings. */
    public static int sizeClass(Home home) {
        Home.Pv pv = home.pv();
        return pv != null && home.inverter() instanceof InverterSpec.Preset chosen
                ? preset(chosen).sizeClass(pv.kva())
                : 0;
    }

    private static Preset preset(InverterSpec.Preset chosen) {
        return Preset.valueOf(chosen.name());
    }

    private static Curve curve(List<InverterSpec.Point> points) {
        return new Curve(
                points.stream().mapToDouble(InverterSpec.Point::x).toArray(),
                points.stream().mapToDouble(InverterSpec.Point::y).toArray());
    }
}
