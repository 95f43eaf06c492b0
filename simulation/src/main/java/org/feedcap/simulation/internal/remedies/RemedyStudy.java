package org.feedcap.simulation.internal.remedies;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.feedcap.input.BadInputException;
import org.feedcap.powerflow.internal.model.Feeder;
import org.feedcap.scenario.internal.model.RemedySpec;
import org.feedcap.scenario.internal.model.RemedySpec.Kind;
import org.feedcap.simulation.internal.hosting.HostingProblem;
import org.feedcap.simulation.internal.hosting.VariantTrials;
import org.feedcap.simulation.internal.parallel.ProgressShare;
import org.feedcap.simulation.internal.parallel.Workers;
import org.feedcap.simulation.internal.results.Compliance;
import org.feedcap.simulation.internal.results.EngineAgreement;
import org.feedcap.simulation.internal.results.Limit;
import org.feedcap.simulation.internal.results.LimitValue;
import org.feedcap.simulation.internal.results.Qualification;
import org.feedcap.simulation.internal.results.Remedy;
import org.feedcap.simulation.internal.results.RemedyComparison;
import org.feedcap.simulation.internal.results.ResultSentences;
import org.jspecify.annotations.Nullable;

/** Finds and costs the remedies of one scenario that breaks a limit: each alone, then the pairs that may be cheaper. */
public final class RemedyStudy {
    /** About how many simulations of the period this takes, for the progress bar. */
    public static final double EXPECTED_SIMULATIONS = 8;

    private static final int MOST_PAIRS = 4;

    /** The share by which a sample of days may overstate what a pair's energy costs. */
    private static final double SAMPLE_ERROR = 0.3;

    private final HostingProblem problem;
    private final RemedySpec spec;
    private final Compliance compliance;
    private final VariantTrials.Totals asConfigured;
    private final Supplier<ScenarioVariants> variants;
    private final Workers workers;
    private final VariantTrials trials;
    private final Measures measures;

    /**
     * What was found.
     *
     * @param checks of the reduced engine, with each sufficient remedy
     */
    public record Answer(RemedyComparison comparison, List<EngineAgreement> checks) {}

    private record Checked(Remedy remedy, @Nullable EngineAgreement check) {}

    /** A pair that is likely to be sufficient, with the least that it is likely to cost. */
    private record Proposal(Measure likely, Measures.Settings settings, double likelyCost, double leastCost) {}

    /** Takes the scenario with the verdict and the totals of its own run. */
    public RemedyStudy(
            HostingProblem problem,
            Compliance compliance,
            VariantTrials.Totals asConfigured,
            Supplier<ScenarioVariants> variants,
            Workers workers,
            ProgressShare progressShare) {
        this.problem = problem;
        this.compliance = compliance;
        this.asConfigured = asConfigured;
        this.variants = variants;
        this.workers = workers;
        spec = Objects.requireNonNull(problem.setup().scenario().remedies());
        trials = new VariantTrials(problem.hints(), workers, progressShare.openEnded(EXPECTED_SIMULATIONS));
        measures = new Measures(problem, compliance, spec.costs());
    }

    public Answer answer() {
        List<Checked> all = new ArrayList<>(workers.map(spec.kinds(), this::single));
        double cheapest = all.stream()
                .filter(each -> each.remedy().sufficient())
                .mapToDouble(each -> each.remedy().cost().yearly())
                .min()
                .orElse(Double.POSITIVE_INFINITY);
        workers.map(proposals(cheapest), proposal -> pair(proposal, cheapest))
                .forEach(pair -> pair.ifPresent(all::add));
        List<Remedy> remedies = all.stream()
                .map(Checked::remedy)
                .sorted(Comparator.comparingDouble(
                        remedy -> remedy.sufficient() ? remedy.cost().yearly() : Double.POSITIVE_INFINITY))
                .toList();
        return new Answer(
                new RemedyComparison(remedies, trials.hosting(problem), caveats(remedies)),
                all.stream().flatMap(each -> Stream.ofNullable(each.check())).toList());
    }

    private List<String> caveats(List<Remedy> remedies) {
        List<String> caveats = new ArrayList<>();
        Feeder feeder = Objects.requireNonNull(problem.setup().grid()).feeder();
        if (feeder.topology().lengthsAssumed()
                && remedies.stream().anyMatch(remedy -> !remedy.cabledLines().isEmpty())) {
            caveats.add("Some lengths have no unit in the script, and are read as km. The new cable's length, effect"
                    + " and cost rest on that, so give the lines their real lengths with units.");
        }
        if (problem.setup().scenario().limits().voltageRise().isPresent()
                && remedies.stream()
                        .anyMatch(remedy -> remedy.kinds().contains(Kind.TAP_CHANGER) && remedy.files() != null)) {
            caveats.add("For the tap changer: " + Qualification.RISE_WITH_TAPS.withRemedy());
        }
        return caveats;
    }

    private Checked single(Kind kind) {
        try (RemedySearch search = newSearch()) {
            Measures.Settings settings = measures.of(kind, compliance.breaches(), search::likelyBreaches);
            return settings.measures().isEmpty()
                    ? ruledOut(kind, settings.whyNone())
                    : described(search.least(settings), search);
        } catch (BadInputException e) {
            return ruledOut(kind, e.problems().get(0).cause());
        }
    }

    private static Checked ruledOut(Kind kind, String reason) {
        return new Checked(new Remedy(List.of(kind), "", "", reason, null, null, List.of()), null);
    }

    private Checked described(RemedySearch.Found found, RemedySearch search) {
        Measure measure = found.measure();
        HostingProblem variant = search.problem(measure);
        VariantTrials.Totals totals = found.outcome().totals();
        Remedy.Effect effect = totals == null
                ? null
                : new Remedy.Effect(
                        cost(measure, totals, asConfigured),
                        totals.curtailedKwh(),
                        totals.lossesKwh(),
                        trials.hosting(variant));
        Remedy remedy = new Remedy(
                measure.kinds(),
                measure.setting(),
                measure.description(),
                effect == null ? reason(found) : "",
                effect,
                new Remedy.Repetition(
                        spec.variants().text(measure.changes()),
                        measure.changesGrid()
                                ? Objects.requireNonNull(variant.setup().grid())
                                        .feeder()
                                        .changes()
                                : List.of()),
                measure.cabledLines());
        return new Checked(remedy, search.check(found));
    }

    /** A limit that the remedy leaves broken is named before one that it breaks itself. */
    private String reason(RemedySearch.Found found) {
        Predicate<LimitValue> wasBroken = breach -> compliance.breaches().stream()
                .anyMatch(before -> before.limit() == breach.limit()
                        && (before.value() > before.bound()) == (breach.value() > breach.bound()));
        List<LimitValue> left = found.outcome().breaches().stream()
                .collect(Collectors.toMap(
                        LimitValue::limit,
                        breach -> breach,
                        BinaryOperator.maxBy(Comparator.comparingDouble(LimitValue::excess)),
                        TreeMap::new))
                .values()
                .stream()
                .toList();
        LimitValue named = Collections.max(
                left,
                Comparator.comparing((LimitValue breach) -> breach.limit() != Limit.CONVERGENCE)
                        .thenComparing(wasBroken::test)
                        .thenComparingDouble(LimitValue::excess));
        return "With " + found.measure().description() + ", "
                + (wasBroken.test(named) ? "a limit is still broken: " : "another limit is broken: ")
                + ResultSentences.breach(named) + ".";
    }

    private Remedy.Cost cost(Measure measure, VariantTrials.Totals with, VariantTrials.Totals without) {
        double perYear = periodsPerYear();
        return new Remedy.Cost(
                measure.investment(),
                measure.annuity(spec.costs()),
                measure.controlPerYear(),
                perYear
                        * (with.lossesKwh() - without.lossesKwh())
                        * spec.costs().lossesPerKwh(),
                perYear * (with.bill() - without.bill()),
                perYear * (with.curtailedKwh() - without.curtailedKwh()));
    }

    private double periodsPerYear() {
        return 365.0 / problem.setup().scenario().period().days();
    }

    /** What the grid's losses cost a year, which is the most that reinforcement can earn back. */
    private double allLosses() {
        return periodsPerYear() * asConfigured.lossesKwh() * spec.costs().lossesPerKwh();
    }

    /** The likeliest of each two kinds, the cheapest first. */
    private List<Proposal> proposals(double toBeat) {
        List<Kind> firsts =
                spec.kinds().stream().filter(kind -> !seconds(kind).isEmpty()).toList();
        if (firsts.isEmpty()) {
            return List.of();
        }
        VariantTrials.Totals sampled = trials.sampled(problem);
        Set<List<Kind>> seen = new HashSet<>();
        return workers.map(firsts, first -> proposals(first, sampled, toBeat)).stream()
                .flatMap(List::stream)
                .filter(proposal -> proposal.leastCost() < toBeat)
                .sorted(Comparator.comparingDouble(Proposal::likelyCost))
                .filter(proposal -> seen.add(proposal.likely().kinds()))
                .limit(MOST_PAIRS)
                .toList();
    }

    /** Those that may cure what this kind leaves. Two taps, or two caps, are no pair. */
    private List<Kind> seconds(Kind first) {
        List<Kind> kinds =
                switch (first) {
                    case TAP, TAP_CHANGER ->
                        List.of(Kind.CAP, Kind.FLEXIBLE_CAP, Kind.VOLT_VAR, Kind.TRANSFORMER, Kind.CABLE);
                    case VOLT_VAR -> List.of(Kind.CAP, Kind.FLEXIBLE_CAP, Kind.TRANSFORMER, Kind.CABLE);
                    case TRANSFORMER -> List.of(Kind.CAP, Kind.FLEXIBLE_CAP, Kind.CABLE);
                    case CABLE -> List.of(Kind.CAP, Kind.FLEXIBLE_CAP);
                    case CAP, FLEXIBLE_CAP -> List.of();
                };
        return kinds.stream().filter(spec.kinds()::contains).toList();
    }

    private List<Proposal> proposals(Kind kind, VariantTrials.Totals sampled, double toBeat) {
        List<Proposal> proposals = new ArrayList<>();
        try (RemedySearch search = newSearch()) {
            for (Measure first : measures.partial(kind, compliance.breaches(), search::likelyBreaches)) {
                List<LimitValue> left = first.fixedPerYear(spec.costs()) - allLosses() < toBeat
                        ? search.likelyBreaches(first)
                        : List.of();
                for (Kind second : left.isEmpty() ? List.<Kind>of() : seconds(kind)) {
                    proposal(search, first, second, left, sampled, toBeat).ifPresent(proposals::add);
                }
            }
        } catch (BadInputException e) {
            // The remedy alone has given this as its reason.
            return List.of();
        }
        return proposals;
    }

    private Optional<Proposal> proposal(
            RemedySearch search,
            Measure first,
            Kind second,
            List<LimitValue> left,
            VariantTrials.Totals sampled,
            double toBeat) {
        try {
            Predicate<Measure> affordable =
                    measure -> measure.fixedPerYear(spec.costs()) - (measure.reinforces() ? allLosses() : 0) < toBeat;
            // Without trials, the order of a plan's steps may differ, but its first is as cheap.
            if (measures.of(second, left, measure -> List.of()).after(first).measures().stream()
                    .noneMatch(affordable)) {
                return Optional.empty();
            }
            Measures.Settings all = measures.of(second, left, measure -> search.likelyBreaches(first.and(measure)))
                    .after(first);
            Measures.Settings settings = new Measures.Settings(
                    all.measures().stream().takeWhile(affordable).toList(), all.rising(), "");
            return search.likelyLeast(settings).map(pair -> {
                Remedy.Cost cost = cost(pair, trials.sampled(search.problem(pair)), sampled);
                double error = SAMPLE_ERROR * (Math.abs(cost.households()) + Math.abs(cost.losses()));
                return new Proposal(pair, settings, cost.yearly(), cost.yearly() - error);
            });
        } catch (BadInputException e) {
            return Optional.empty();
        }
    }

    private Optional<Checked> pair(Proposal proposal, double toBeat) {
        try (RemedySearch search = newSearch()) {
            RemedySearch.Found found = search.leastNear(proposal.likely(), proposal.settings());
            VariantTrials.Totals totals = found.outcome().totals();
            return totals != null && cost(found.measure(), totals, asConfigured).yearly() < toBeat
                    ? Optional.of(described(found, search))
                    : Optional.empty();
        }
    }

    private RemedySearch newSearch() {
        return new RemedySearch(variants.get(), trials);
    }
}
