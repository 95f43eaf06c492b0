package org.feedcap.simulation.internal.qsts;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.feedcap.controllers.internal.inverter.Curve;
import org.feedcap.controllers.internal.inverter.Inverter;
import org.feedcap.controllers.internal.inverter.Preset;
import org.feedcap.powerflow.internal.control.OuterLoop;
import org.feedcap.powerflow.internal.model.GridCoupling;
import org.feedcap.scenario.internal.model.InverterSpec;
import org.feedcap.simulation.internal.grid.Connection;
import org.feedcap.simulation.internal.inverters.InverterLoop;
import org.feedcap.simulation.internal.population.Household;

/** The households' inverter functions: volt-var, volt-watt and a power factor that follows the output. */
public enum InverterControl implements Control {
    CONTROL;

    @Override
    public GridCoupling coupling(Household household) {
        return hasFunctions(household) ? GridCoupling.WITHIN_STEP : GridCoupling.INDEPENDENT;
    }

    @Override
    public Optional<OuterLoop> outerLoop(List<Connection> connections) {
        return InverterLoop.of(connections);
    }

    /** What has to be assumed where inverter functions meet batteries. */
    public static Optional<String> assumption(List<Household> households) {
        return households.stream().anyMatch(InverterControl::hasFunctions)
                        && households.stream()
                                .anyMatch(household -> household.batteryKwh() > 0 && !household.dcCoupled())
                ? Optional.of("Inverter functions never take away PV that a battery is charging with. Real ones could,"
                        + " and the battery would then charge more slowly.")
                : Optional.empty();
    }

    /** Whether the household has an inverter with functions, so that its powers are not known before the power flow. */
    public static boolean hasFunctions(Household household) {
        Household.Pv pv = household.pv();
        return pv != null && pv.kva() > 0 && !(household.inverter() instanceof InverterSpec.None);
    }

    /** The household must be one that {@link #hasFunctions}. */
    public static Inverter of(Household household, double nominalV) {
        Household.Pv pv = Objects.requireNonNull(household.pv());
        if (household.inverter() instanceof InverterSpec.Curves own) {
            return new Inverter(pv.kva(), curve(own.voltVar()), curve(own.voltWatt()), curve(own.cosPhi()));
        }
        return preset((InverterSpec.Preset) household.inverter()).inverter(pv.kva(), pv.kwp(), nominalV);
    }

    /** Changes where a preset gives a larger plant other settings. */
    public static int sizeClass(Household household) {
        Household.Pv pv = household.pv();
        return pv != null && household.inverter() instanceof InverterSpec.Preset chosen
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
