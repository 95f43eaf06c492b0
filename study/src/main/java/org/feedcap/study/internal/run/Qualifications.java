package org.feedcap.study.internal.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.feedcap.input.internal.NumberText;
import org.feedcap.powerflow.internal.model.ControlledElement;
import org.feedcap.powerflow.internal.model.Customer;
import org.feedcap.powerflow.internal.model.Feeder;
import org.feedcap.profiles.internal.supply.Profile;
import org.feedcap.scenario.internal.model.FeederSpec;
import org.feedcap.scenario.internal.model.HostingSpec;
import org.feedcap.scenario.internal.model.LimitsSpec;
import org.feedcap.scenario.internal.model.Scenario;
import org.feedcap.simulation.internal.intervals.Windows;
import org.feedcap.simulation.internal.population.Household;
import org.feedcap.simulation.internal.results.HostingResult;
import org.feedcap.simulation.internal.results.Qualification;
import org.feedcap.simulation.internal.results.Qualification.Kind;
import org.jspecify.annotations.Nullable;

/** Finds what the verdict and the hosting capacity of one run on a feeder rest on. */
final class Qualifications {
    private static final int WEEK_DAYS = 7;

    private final ScenarioRun scenarioRun;
    private final LimitsSpec limits;
    private final Feeder feeder;
    private final List<String> coarseInput = new ArrayList<>();

    Qualifications(ScenarioRun scenarioRun) {
        List<Household> households = scenarioRun.population().asConfigured();
        this.scenarioRun = scenarioRun;
        Scenario scenario = scenarioRun.scenario();
        limits = scenario.limits();
        feeder = Objects.requireNonNull(scenarioRun.setup().grid()).feeder();
        boolean weekly = limits.voltage() instanceof LimitsSpec.Voltage.En50160
                || limits.unbalance().isPresent();
        if (weekly && scenario.period().days() < WEEK_DAYS) {
            coarseInput.add("the period is under seven days");
        }
        if (scenario.period().stepS() > Windows.INTERVAL_S) {
            coarseInput.add("the step of " + scenario.period().stepS() / 60 + " min is coarser than 10 min");
        }
        addIfCoarse(
                "a demand series",
                households.stream().map(household -> household.load().kw()));
        addIfCoarse("a PV series", households.stream().map(Household::pvKw));
        addIfCoarse("the source voltage", Stream.ofNullable(scenarioRun.setup().sourcePu()));
    }

    private void addIfCoarse(String what, Stream<Profile> profiles) {
        int resolutionS = profiles.mapToInt(Profile::resolutionS).max().orElse(0);
        if (resolutionS > Windows.INTERVAL_S) {
            coarseInput.add(what + " has steps of " + resolutionS / 60 + " min, coarser than 10 min");
        }
    }

    /** Clauses; none if every limit was assessed in full. */
    List<String> whyIndicative() {
        return Stream.concat(coarseInput.stream(), unratedLines()).toList();
    }

    /** The gravest first. */
    List<Qualification> all(@Nullable HostingResult hosting) {
        List<Qualification> all = new ArrayList<>();
        if (!coarseInput.isEmpty()) {
            all.add(indicative(Kind.COARSE_INPUT, String.join("; ", coarseInput)));
        }
        unratedLines().forEach(clause -> all.add(indicative(Kind.UNRATED_LINES, clause)));
        if (limits.lines().isPresent() && feeder.estimatedLines() > 0) {
            all.add(new Qualification(
                    Kind.ESTIMATED_RATINGS,
                    "The loading of " + NumberText.count(feeder.estimatedLines(), "line")
                            + " is judged against an estimated rating."));
        }
        if (checksVoltageAtConstantSource()) {
            all.add(new Qualification(
                    Kind.CONSTANT_SOURCE,
                    "Voltage is judged at one constant source voltage. A real one varies, which leaves less room."));
        }
        if (limits.voltageRise().isPresent()
                && feeder.controlledElements().stream().anyMatch(ControlledElement::hasTap)) {
            all.add(Qualification.RISE_WITH_TAPS);
        }
        if (hosting != null
                && hosting.headroom() == null
                && !feeder.controlledElements().isEmpty()) {
            all.add(new Qualification(
                    Kind.SIZES_WITH_SWITCHING,
                    "The hosting capacity keeps the limits, but less PV may not: a tap or a capacitor may switch only at"
                            + " the larger size."));
        }
        if (hosting != null && needsAllToBuild(hosting)) {
            all.add(new Qualification(
                    Kind.ALL_BUILD,
                    "The hosting capacity holds only if all homes build, as their single-phase plants balance each"
                            + " other. While only some have built, a limit can break sooner."));
        }
        if (hosting != null && hosting.headroom() != null) {
            all.add(new Qualification(
                    Kind.ONE_AT_A_TIME,
                    "Each headroom holds for that household alone. What one adds leaves less for the others."
                            + (feeder.controlledElements().isEmpty()
                                    ? ""
                                    : " A tap or a capacitor that switches only at a larger size can hide a smaller one"
                                            + " that breaks a limit, so try each request at its own size.")));
        }
        return all;
    }

    private static Qualification indicative(Kind kind, String why) {
        return new Qualification(kind, "The verdict is only indicative: " + why + ".");
    }

    private Stream<String> unratedLines() {
        return limits.lines().isPresent() && feeder.unratedLines() > 0
                ? Stream.of("heat was not assessed for " + NumberText.count(feeder.unratedLines(), "line")
                        + " without a rating")
                : Stream.empty();
    }

    /** A limit on the rise alone does not depend on the source. */
    private boolean checksVoltageAtConstantSource() {
        FeederSpec.Source source =
                Objects.requireNonNull(scenarioRun.feeder()).spec().source();
        boolean varies = source instanceof FeederSpec.Source.Measured
                || (source instanceof FeederSpec.Source.Range range && range.minPu() < range.maxPu());
        return !varies
                && (limits.voltage().minPu() > 0
                        || Double.isFinite(limits.voltage().maxPu()));
    }

    /** Every search but {@code adoption} and {@code headroom} gives all households their plants at once. */
    private boolean needsAllToBuild(HostingResult hosting) {
        if (hosting.spec().method() == HostingSpec.Method.ADOPTION
                || hosting.headroom() != null
                || hosting.capacity().additionalKwp() == 0) {
            return false;
        }
        List<Household> households = scenarioRun.population().asConfigured();
        return scenarioRun.population().newPvOwners().stream()
                        .filter(place -> isSinglePhase(
                                households.get(place), feeder.customers().get(place)))
                        .count()
                > 1;
    }

    private static boolean isSinglePhase(Household household, Customer customer) {
        Household.Pv pv = household.pv();
        return customer.plantPorts().size() == 1 || (pv != null && pv.phase() > 0);
    }
}
