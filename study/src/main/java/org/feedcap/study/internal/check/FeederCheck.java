package org.feedcap.study.internal.check;

import static org.feedcap.input.internal.NumberText.count;
import static org.feedcap.input.internal.NumberText.rounded;
import static org.feedcap.study.internal.check.CheckText.range;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.feedcap.powerflow.internal.model.Customer;
import org.feedcap.powerflow.internal.model.Feeder;
import org.feedcap.powerflow.internal.model.MonitoredElement;
import org.feedcap.powerflow.internal.model.Port;
import org.feedcap.scenario.internal.model.Scenario;
import org.feedcap.simulation.internal.results.FeederFacts;
import org.feedcap.study.internal.run.OpenDssTime;
import org.feedcap.study.internal.wiring.Grids;

/** Describes a feeder, and solves it once at the script's own loads. */
final class FeederCheck {
    private final Feeder feeder;
    private final ScriptSnapshot snapshot;
    private final Findings.Builder findings;

    private FeederCheck(Path master, Feeder feeder) {
        this.feeder = feeder;
        snapshot = ScriptSnapshot.of(feeder);
        findings = new Findings.Builder(FileKind.FEEDER, master);
    }

    static Findings of(Path master, List<String> sets) {
        Scenario scenario = SingleFileCase.in("feeder", master, sets);
        try (Grids grids = new Grids()) {
            return of(master, grids.feeder(Objects.requireNonNull(scenario.feeder()), scenario), true);
        }
    }

    /** Of a case's feeder. The case says itself how long it takes. */
    static Findings of(Path master, Feeder feeder) {
        return of(master, feeder, false);
    }

    private static Findings of(Path master, Feeder feeder, boolean alone) {
        FeederCheck check = new FeederCheck(master, feeder);
        check.describe();
        if (alone && feeder.whyNotReducible().isPresent()) {
            check.findings.understood(OpenDssTime.ofAYear(feeder));
        }
        check.giveFigures();
        check.findings.assumed(feeder.notes());
        CustomerCheck.of(feeder, check.findings);
        new FeederWarnings(feeder, check.snapshot).all().forEach(check.findings::looksWrong);
        return check.findings.build();
    }

    static DoubleSummaryStatistics noLoadVolts(List<Customer> customers) {
        return customers.stream()
                .flatMap(customer -> customer.plantPorts().stream())
                .mapToDouble(Port::noLoadV)
                .summaryStatistics();
    }

    private void describe() {
        List<Customer> customers = feeder.customers();
        long single = customers.stream()
                .filter(each -> each.household() && each.plantPorts().size() == 1)
                .count();
        findings.understood(count(FeederFacts.of(feeder).customers(), "household") + " (" + single
                + " on one phase) and "
                + count(transformers(), "transformer") + " at " + rounded(feeder.frequencyHz(), 2) + " Hz, from "
                + count(feeder.files().size(), "file") + ".");
        double kw = customers.stream().mapToDouble(each -> each.demand().kw()).sum();
        long shaped =
                customers.stream().filter(each -> each.demand().shape() != null).count();
        findings.understood("The script's loads sum to " + rounded(kw, 1) + " kW; "
                + (shaped == 0 ? "none has" : shaped + (shaped == 1 ? " has" : " have")) + " a load shape.");
        LoadSizing sizing = new LoadSizing(customers);
        long placeholders = customers.stream()
                .filter(each -> sizing.hasPlaceholderShape(each.demand()))
                .count();
        if (placeholders > 0) {
            findings.understood("At " + count(placeholders, "household") + " the shape is only a placeholder: flat,"
                    + " shorter than a day, or OpenDSS's default.");
        }
        Map<Double, List<Customer>> levels = customers.stream()
                .filter(Customer::household)
                .collect(Collectors.groupingBy(Customer::nominalV, TreeMap::new, Collectors.toList()));
        levels.forEach(this::describeLevel);
        if (feeder.unratedLines() > 0) {
            findings.understood("Heat is not assessed for " + count(feeder.unratedLines(), "line")
                    + " without a rating; feeder.ratings_a supplies ratings by line code"
                    + (feeder.estimatedLines() > 0 ? "." : ", and feeder.unrated_lines can estimate them."));
        }
        findings.understood(feeder.whyNotReducible()
                .map(why -> "OpenDSS must solve every step, which is slower, because " + why + ".")
                .orElse("The fast, reduced engine can solve it."));
    }

    private void describeLevel(double nominalV, List<Customer> customers) {
        DoubleSummaryStatistics idle = noLoadVolts(customers);
        DoubleSummaryStatistics loaded = snapshot.volts(customers);
        findings.understood(count(customers.size(), "household") + " at " + rounded(nominalV, 1) + " V nominal: "
                + range(idle.getMin(), idle.getMax(), 1, "V") + " without load"
                + (snapshot.converged()
                        ? ", " + range(loaded.getMin(), loaded.getMax(), 1, "V") + " at the script's loads."
                        : "."));
    }

    private void giveFigures() {
        ObjectNode figures = findings.figures();
        FeederFacts facts = FeederFacts.of(feeder);
        figures.put("households", facts.customers())
                .put("transformers", transformers())
                .put("frequency_hz", feeder.frequencyHz())
                .put("nominal_v", facts.nominalV());
        DoubleSummaryStatistics volts = snapshot.volts(feeder.customers());
        figures.put("v_min_v", snapshot.converged() ? Double.valueOf(rounded(volts.getMin(), 3)) : null)
                .put("v_max_v", snapshot.converged() ? Double.valueOf(rounded(volts.getMax(), 3)) : null)
                .put("unrated_lines", feeder.unratedLines())
                .put("reducible", feeder.whyNotReducible().isEmpty());
    }

    private long transformers() {
        return feeder.elements().stream()
                .filter(element -> element.kind() == MonitoredElement.Kind.TRANSFORMER)
                .count();
    }
}
