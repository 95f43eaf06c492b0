package org.feedcap.study.internal.check;

import static org.feedcap.input.internal.NumberText.count;
import static org.feedcap.input.internal.NumberText.rounded;
import static org.feedcap.study.internal.check.CheckText.listed;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.feedcap.powerflow.internal.model.Customer;
import org.feedcap.powerflow.internal.model.Feeder;
import org.feedcap.powerflow.internal.model.MonitoredElement;
import org.feedcap.simulation.internal.results.FeederFacts;

/** Finds what OpenDSS accepts in a feeder but an engineer would not. */
final class FeederWarnings {
    /** Operators set up to about 5 % above nominal. Beyond 6 %, over half of the band is gone before any PV. */
    private static final double MOST_NO_LOAD_OFFSET = 0.06;

    private static final double MOST_LOADED_OFFSET = 0.1;

    /** The thinnest service cable carries some 25 A, and the thickest bundles some 2000 A. */
    private static final double LEAST_LINE_A = 15;

    private static final double MOST_LINE_A = 3000;

    /** Half of a neutral's voltage adds to the other phases, so this is about 1 ohm: 1 km of a thin conductor. */
    private static final double MOST_RISE_V_PER_A = 0.4;

    private static final double PROBE_A = 10;

    private final Feeder feeder;
    private final ScriptSnapshot snapshot;
    private final List<String> warnings = new ArrayList<>();

    FeederWarnings(Feeder feeder, ScriptSnapshot snapshot) {
        this.feeder = feeder;
        this.snapshot = snapshot;
    }

    List<String> all() {
        if (!feeder.unsupplied().isEmpty()) {
            warnings.add("No voltage reaches " + listed(feeder.unsupplied())
                    + ". Check their buses and the switches above them, unless they are out of service.");
        }
        ofVolts(
                "Without load",
                customer -> FeederCheck.noLoadVolts(List.of(customer)),
                MOST_NO_LOAD_OFFSET,
                "Check the source's pu, the transformer's kV and tap, and feeder.nominal_v; feeder.source_pu replaces"
                        + " the pu.");
        ofRatings();
        ofNeutral();
        if (snapshot.converged()) {
            ofVolts(
                    "At the script's own loads",
                    customer -> snapshot.volts(List.of(customer)),
                    MOST_LOADED_OFFSET,
                    "Check the source's voltage, the loads' kW, and the units of the lines' lengths.");
            ofOverloads();
        } else if (!feeder.unsettledControls().isEmpty()) {
            feeder.unsettledControls().forEach(control -> warnings.add(FeederFacts.unsettled(control)));
        } else {
            warnings.add("At the script's own loads the power flow has no solution. Check that the loads are in kW, and"
                    + " the units of the lines' lengths.");
        }
        return warnings;
    }

    private void ofVolts(String when, Function<Customer, DoubleSummaryStatistics> volts, double most, String remedy) {
        record Offset(Customer customer, double volts) {
            double share() {
                return Math.abs(volts / customer.nominalV() - 1);
            }
        }
        List<Offset> far = new ArrayList<>();
        for (Customer customer : feeder.customers().stream()
                .flatMap(each -> each.loads().stream())
                .toList()) {
            DoubleSummaryStatistics seen = volts.apply(customer);
            boolean high = seen.getMax() + seen.getMin() > 2 * customer.nominalV();
            far.add(new Offset(customer, high ? seen.getMax() : seen.getMin()));
        }
        far.removeIf(offset -> offset.share() <= most);
        far.stream()
                .max(Comparator.comparingDouble(Offset::share))
                .ifPresent(worst -> warnings.add(when + ", the voltage is over " + rounded(100 * most, 0)
                        + " % from nominal at " + count(far.size(), "household") + ": "
                        + worst.customer().name() + " gets " + rounded(worst.volts(), 1) + " V for "
                        + rounded(worst.customer().nominalV(), 1) + " V. " + remedy));
    }

    /** Equal loads on all phases hide a loose neutral, and the unequal ones of a study then find it. */
    private void ofNeutral() {
        Customer first = feeder.customers().get(0);
        // Generation and controls would move the voltages too.
        if (feeder.coupling().keepsGridState() || first.nominalV() > LoadSizing.MOST_LOW_VOLTAGE_V) {
            return;
        }
        ScriptSnapshot probe = ScriptSnapshot.of(feeder, first.ports().get(0), PROBE_A);
        double riseV = feeder.ports().stream()
                .mapToDouble(port -> probe.readings().volts[port.index()][0] - port.noLoadV())
                .max()
                .orElse(0);
        if (riseV > MOST_RISE_V_PER_A * PROBE_A) {
            warnings.add("A load of " + rounded(PROBE_A, 0) + " A on one phase of " + first.name()
                    + " raises another phase by "
                    + rounded(riseV, 1) + " V. Check that the neutral is joined to the star point of the transformer or"
                    + " source, and not only through an earthing resistance.");
        }
    }

    private void ofRatings() {
        List<String> odd = elements(line -> line.kind() == MonitoredElement.Kind.LINE
                        && line.rated()
                        && (line.ratingA() < LEAST_LINE_A || line.ratingA() > MOST_LINE_A))
                .stream()
                .map(line -> line.name() + " (" + rounded(line.ratingA(), 3) + " A)")
                .toList();
        if (!odd.isEmpty()) {
            warnings.add("No usual line has the rating of " + listed(odd)
                    + ". normamps is in amperes; feeder.ratings_a replaces it by line code.");
        }
        if (elements(each -> each.kind() == MonitoredElement.Kind.TRANSFORMER).isEmpty()) {
            warnings.add("The feeder has no transformer, so its loading is not assessed, and the voltage across it is"
                    + " missing unless the source's impedance stands for it.");
        }
    }

    private void ofOverloads() {
        List<MonitoredElement> elements = feeder.elements();
        List<String> overloaded = IntStream.range(0, elements.size())
                .filter(element -> elements.get(element).rated() && snapshot.loading(element) > 1)
                .boxed()
                .sorted(Comparator.comparingDouble(element -> -snapshot.loading(element)))
                .map(element ->
                        elements.get(element).name() + " (" + rounded(100 * snapshot.loading(element), 0) + " %)")
                .toList();
        if (!overloaded.isEmpty()) {
            warnings.add("The script's own loads overload " + listed(overloaded)
                    + ". Check the ratings (kVA, normamps) and the loads' kW."
                    + (feeder.estimatedLines() > 0 ? " Some ratings are only estimates." : ""));
        }
    }

    private List<MonitoredElement> elements(Predicate<MonitoredElement> wanted) {
        return feeder.elements().stream().filter(wanted).toList();
    }
}
