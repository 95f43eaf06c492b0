package org.feedcap.simulation.internal.compliance;

import static org.feedcap.simulation.internal.compliance.LimitRule.Side.lower;
import static org.feedcap.simulation.internal.compliance.LimitRule.Side.upper;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.feedcap.powerflow.internal.model.Customer;
import org.feedcap.powerflow.internal.model.Feeder;
import org.feedcap.powerflow.internal.model.MonitoredElement;
import org.feedcap.powerflow.internal.model.Port;
import org.feedcap.scenario.internal.model.LimitsSpec;
import org.feedcap.simulation.internal.results.Limit;
import org.feedcap.simulation.internal.results.LimitLocation;
import org.feedcap.simulation.internal.results.LimitValue;

/** Turns a case's limits into rules for one feeder. */
public final class LimitRules {
    private static final double NONE = Double.POSITIVE_INFINITY;
    private static final Function<LimitRule.Sample, float[][]> HIGH_V = sample -> sample.intervals().highV;
    private static final Function<LimitRule.Sample, float[][]> LOW_V = sample -> sample.intervals().lowV;

    private final LimitsSpec limits;
    private final Places places;
    private final List<LimitRule> all = new ArrayList<>();

    /** The places of a feeder at which a limit is checked. */
    public record Places(
            List<LimitLocation> ports,
            List<LimitLocation> threePhaseBuses,
            List<LimitLocation> transformers,
            List<LimitLocation> lines) {
        public static Places of(Feeder feeder) {
            List<LimitLocation> ports = new ArrayList<>();
            for (Port port : feeder.ports()) {
                Customer customer = feeder.customers().get(port.customer());
                ports.add(
                        new LimitLocation(customer.name(), port.phase(), port.index(), customer.nominalV(port), true));
            }
            List<LimitLocation> buses = new ArrayList<>();
            for (String bus : feeder.threePhaseBuses()) {
                buses.add(new LimitLocation(bus, "", buses.size(), 1, true));
            }
            return new Places(
                    ports,
                    buses,
                    elements(feeder, MonitoredElement.Kind.TRANSFORMER),
                    elements(feeder, MonitoredElement.Kind.LINE));
        }

        private static List<LimitLocation> elements(Feeder feeder, MonitoredElement.Kind kind) {
            List<LimitLocation> found = new ArrayList<>();
            for (int row = 0; row < feeder.elements().size(); row++) {
                MonitoredElement element = feeder.elements().get(row);
                if (element.kind() == kind) {
                    found.add(new LimitLocation(element.name(), "", row, 1, element.rated()));
                }
            }
            return found;
        }
    }

    public LimitRules(LimitsSpec limits, Places places) {
        this.limits = limits;
        this.places = places;
        addVoltage(limits.voltage());
        limits.voltageRise()
                .ifPresent(rise -> add(Limit.VOLTAGE_RISE, places.ports(), 1, upper(s -> s.intervals().riseV, rise)));
        add(
                Limit.UNBALANCE,
                places.threePhaseBuses(),
                limits.unbalanceWeeklyShare(),
                upper(s -> s.intervals().unbalance, limits.unbalance().orElse(NONE)));
        add(
                Limit.TRANSFORMER,
                places.transformers(),
                1,
                upper(s -> s.intervals().loading, limits.transformer().orElse(NONE)));
        add(
                Limit.LINES,
                places.lines(),
                1,
                upper(s -> s.intervals().loading, limits.lines().orElse(NONE)));
        add(
                Limit.HOT_SPOT,
                places.transformers(),
                1,
                upper(LimitRule.Sample::hotSpotC, limits.hotSpotC().orElse(NONE)));
        add(
                Limit.CONVERGENCE,
                List.of(new LimitLocation("feeder", "", 0, 1, true)),
                1,
                upper(s -> new float[][] {s.intervals().unconvergedSteps}, 0));
    }

    private void addVoltage(LimitsSpec.Voltage voltage) {
        double minPu = voltage.minPu() > 0 ? voltage.minPu() : -NONE;
        add(Limit.OVERVOLTAGE, places.ports(), 1, upper(HIGH_V, voltage.maxPu()));
        add(Limit.UNDERVOLTAGE, places.ports(), 1, lower(LOW_V, minPu));
        if (voltage instanceof LimitsSpec.Voltage.En50160 en) {
            add(
                    Limit.WEEKLY_VOLTAGE,
                    places.ports(),
                    en.weeklyShare(),
                    upper(HIGH_V, en.weeklyMaxPu()),
                    lower(LOW_V, en.weeklyMinPu()));
        } else if (voltage instanceof LimitsSpec.Voltage.AnsiC841 ansi) {
            add(
                    Limit.VOLTAGE_RANGE_B,
                    places.ports(),
                    1,
                    upper(HIGH_V, ansi.rangeBMaxPu()),
                    lower(LOW_V, ansi.rangeBMinPu()));
        }
    }

    private void add(Limit limit, List<LimitLocation> where, double weeklyShare, LimitRule.Side... sides) {
        if (!where.isEmpty()) {
            double scale = limit == Limit.HOT_SPOT ? limits.hotSpotC().orElse(1) : 1;
            all.add(new LimitRule(limit, where, List.of(sides), weeklyShare, limits.existingTolerance() * scale));
        }
    }

    /** The same limits, not judged at these ports and buses. */
    public LimitRules without(Set<Integer> ports, Set<String> buses) {
        return new LimitRules(
                limits,
                new Places(
                        places.ports().stream()
                                .filter(port -> !ports.contains(port.row()))
                                .toList(),
                        places.threePhaseBuses().stream()
                                .filter(bus -> !buses.contains(bus.name()))
                                .toList(),
                        places.transformers(),
                        places.lines()));
    }

    /** Whether the value is of a place at which its limit is judged. */
    public boolean judges(LimitValue value) {
        return all.stream()
                .anyMatch(rule -> rule.limit() == value.limit() && rule.places().contains(value.place()));
    }

    List<LimitRule> all() {
        return all;
    }

    List<LimitLocation> transformers() {
        return places.transformers();
    }

    public LimitsSpec limits() {
        return limits;
    }
}
