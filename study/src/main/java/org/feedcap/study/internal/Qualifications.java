package org.feedcap.study.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.feedcap.dss.internal.Customer;
import org.feedcap.dss.internal.Feeder;
import org.feedcap.study.internal.casefile.FeederSpec;
import org.feedcap.study.internal.casefile.HostingSpec;
import org.feedcap.study.internal.casefile.Limits;
import org.feedcap.study.internal.casefile.Scenario;
import org.feedcap.study.internal.homes.Home;
import org.feedcap.study.internal.hosting.Hosting;
import org.feedcap.study.internal.intervals.Beats;
import org.feedcap.study.internal.profiles.Profile;
import org.feedcap.study.internal.results.Qualification;
import org.feedcap.study.internal.results.Qualification.Kind;
import org.jspecify.annotations.Nullable;

/** Finds what the verdict and the hosting capacity of one run on a feeder rest on. */
final class Qualifications {
    private static final int WEEK_DAYS = 7;

    private final Variant variant;
    private final Limits limits;
    private final Feeder feeder;
    private final List<String> coarseInput = new ArrayList<>();

    Qualifications(Variant variant) {
        List<Home> homes = variant.settlement().asConfigured();
        this.variant = variant;
        Scenario scenario = variant.scenario();
        limits = scenario.limits();
        feeder = Objects.requireNonNull(variant.setup().grid()).feeder();
        boolean weekly = limits.voltage() instanceof Limits.Voltage.En50160
                || limits.unbalance().isPresent();
        if (weekly && scenario.period().days() < WEEK_DAYS) {
            coarseInput.add("the period is under seven days");
        }
        if (scenario.period().stepS() > Beats.INTERVAL_S) {
            coarseInput.add("the step of " + scenario.period().stepS() / 60 + " min is coarser than 10 min");
        }
        addIfCoarse("a demand series", homes.stream().map(home -> home.load().kw()));
        addIfCoarse("a PV series", homes.stream().map(Home::pvKw));
        addIfCoarse("the source voltage", Stream.ofNullable(variant.setup().sourcePu()));
    }

    private void addIfCoarse(String what, Stream<Profile> profiles) {
        int resolutionS = profiles.mapToInt(Profile::resolutionS).max().orElse(0);
        if (resolutionS > Beats.INTERVAL_S) {
            coarseInput.add(what + " has steps of " + resolutionS / 60 + " min, coarser than 10 min");
        }
    }

    /** Clauses; none if every limit was assessed in full. */
    List<String> whyIndicative() {
        return Stream.concat(coarseInput.stream(), unratedLines()).toList();
    }

    /** The gravest first. */
    List<Qualification> all(@Nullable Hosting hosting) {
        List<Qualification> all = new ArrayList<>();
        if (!coarseInput.isEmpty()) {
            all.add(indicative(Kind.COARSE_INPUT, String.join("; ", coarseInput)));
        }
        unratedLines().forEach(clause -> all.add(indicative(Kind.UNRATED_LINES, clause)));
        if (limits.lines().isPresent() && feeder.estimatedLines() > 0) {
            all.add(new Qualification(
                    Kind.ESTIMATED_RATINGS,
                    "The loading of " + lines(feeder.estimatedLines()) + " is judged against an estimated rating."));
        }
        if (judgesVoltageAtConstantSource()) {
            all.add(new Qualification(
                    Kind.CONSTANT_SOURCE,
                    "Voltage is judged at one constant source voltage. A real one varies, which leaves less room."));
        }
        if (hosting != null && needsAllToBuild(hosting)) {
            all.add(new Qualification(
                    Kind.ALL_BUILD,
                    "The hosting capacity holds only if all homes build, as their single-phase plants balance each"
                            + " other. While only some have built, a limit can break sooner."));
        }
        return all;
    }

    private static Qualification indicative(Kind kind, String why) {
        return new Qualification(kind, "The verdict is only indicative: " + why + ".");
    }

    private Stream<String> unratedLines() {
        return limits.lines().isPresent() && feeder.unratedLines() > 0
                ? Stream.of("heat was not assessed for " + lines(feeder.unratedLines()) + " without a rating")
                : Stream.empty();
    }

    private static String lines(int count) {
        return count + (count == 1 ? " line" : " lines");
    }

    /** A limit on the rise alone does not depend on the source. */
    private boolean judgesVoltageAtConstantSource() {
        FeederSpec.Source source =
                Objects.requireNonNull(variant.feeder()).spec().source();
        boolean varies = source instanceof FeederSpec.Source.Measured
                || (source instanceof FeederSpec.Source.Range range && range.minPu() < range.maxPu());
        return !varies
                && (limits.voltage().minPu() > 0
                        || Double.isFinite(limits.voltage().maxPu()));
    }

    /** Every search but {@code adoption} gives all homes their plants at once. */
    private boolean needsAllToBuild(Hosting hosting) {
        if (hosting.spec().method() == HostingSpec.Method.ADOPTION
                || hosting.capacity().additionalKwp() == 0) {
            return false;
        }
        List<Home> homes = variant.settlement().asConfigured();
        return variant.settlement().underTrial().stream()
                        .filter(place -> isSinglePhase(
                                homes.get(place), feeder.customers().get(place)))
                        .count()
                > 1;
    }

    private static boolean isSinglePhase(Home home, Customer customer) {
        Home.Pv pv = home.pv();
        return customer.ports().size() == 1 || (pv != null && pv.phase() > 0);
    }
}
