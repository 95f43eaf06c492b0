package org.feedcap.study.internal.limits;

import static org.feedcap.study.internal.limits.Rule.Side.lower;
import static org.feedcap.study.internal.limits.Rule.Side.upper;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.feedcap.dss.internal.Customer;
import org.feedcap.dss.internal.Feeder;
import org.feedcap.dss.internal.Port;
import org.feedcap.dss.internal.WatchedElement;
import org.feedcap.study.internal.casefile.Limits;

/** Turns a case's limits into rules for one feeder. */
public final class Rules {
    private static final double NONE = Double.POSITIVE_INFINITY;
    private static final Function<Rule.Sample, float[][]> HIGH_V = sample -> sample.intervals().highV;
    private static final Function<Rule.Sample, float[][]> LOW_V = sample -> sample.intervals().lowV;

    private final Limits limits;
    private final Places places;
    private final List<Rule> all = new ArrayList<>();

    /** The places of a feeder at which something is judged. */
    public record Places(List<Place> ports, List<Place> threePhaseBuses, List<Place> transformers, List<Place> lines) {
        public static Places of(Feeder feeder) {
            List<Place> ports = new ArrayList<>();
            for (Port port : feeder.ports()) {
                Customer customer = feeder.customers().get(port.customer());
                ports.add(new Place(customer.name(), port.phase(), port.index(), customer.nominalV(), true));
            }
            List<Place> buses = new ArrayList<>();
            for (String bus : feeder.threePhaseBuses()) {
                buses.add(new Place(bus, "", buses.size(), 1, true));
            }
            return new Places(
                    ports,
                    buses,
                    elements(feeder, WatchedElement.Kind.TRANSFORMER),
                    elements(feeder, WatchedElement.Kind.LINE));
        }

        private static List<Place> elements(Feeder feeder, WatchedElement.Kind kind) {
            List<Place> found = new ArrayList<>();
            for (int row = 0; row < feeder.elements().size(); row++) {
                WatchedElement element = feeder.elements().get(row);
                if (element.kind() == kind) {
                    found.add(new Place(element.name(), "", row, 1, element.rated()));
                }
            }
            return found;
        }
    }

    public Rules(Limits limits, Places places) {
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
                upper(Rule.Sample::hotSpotC, limits.hotSpotC().orElse(NONE)));
        add(
                Limit.CONVERGENCE,
                List.of(new Place("feeder", "", 0, 1, true)),
                1,
                upper(s -> new float[][] {s.intervals().unconvergedSteps}, 0));
    }

    private void addVoltage(Limits.Voltage voltage) {
        double minPu = voltage.minPu() > 0 ? voltage.minPu() : -NONE;
        add(Limit.OVERVOLTAGE, places.ports(), 1, upper(HIGH_V, voltage.maxPu()));
        add(Limit.UNDERVOLTAGE, places.ports(), 1, lower(LOW_V, minPu));
        if (voltage instanceof Limits.Voltage.En50160 en) {
            add(
                    Limit.WEEKLY_VOLTAGE,
                    places.ports(),
                    en.weeklyShare(),
                    upper(HIGH_V, en.weeklyMaxPu()),
                    lower(LOW_V, en.weeklyMinPu()));
        } else if (voltage instanceof Limits.Voltage.AnsiC841 ansi) {
            add(
                    Limit.VOLTAGE_RANGE_B,
                    places.ports(),
                    1,
                    upper(HIGH_V, ansi.rangeBMaxPu()),
                    lower(LOW_V, ansi.rangeBMinPu()));
        }
    }

    private void add(Limit limit, List<Place> where, double weeklyShare, Rule.Side... sides) {
        if (!where.isEmpty()) {
            double scale = limit == Limit.HOT_SPOT ? limits.hotSpotC().orElse(1) : 1;
            all.add(new Rule(limit, where, List.of(sides), weeklyShare, limits.existingTolerance() * scale));
        }
    }

    List<Rule> all() {
        return all;
    }

    List<Place> transformers() {
        return places.transformers();
    }

    Limits limits() {
        return limits;
    }
}
