package org.feedcap.simulation.internal.hosting;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import java.util.function.DoubleConsumer;
import java.util.function.IntToDoubleFunction;
import org.feedcap.powerflow.internal.model.Customer;
import org.feedcap.powerflow.internal.model.Feeder;
import org.feedcap.powerflow.internal.model.Port;
import org.feedcap.scenario.internal.model.ConnectionRequest;
import org.feedcap.scenario.internal.model.HostingSpec;
import org.feedcap.scenario.internal.model.InverterSpec;
import org.feedcap.scenario.internal.model.SupplyRegion;
import org.feedcap.simulation.internal.grid.EngineCheck;
import org.feedcap.simulation.internal.parallel.Workers;
import org.feedcap.simulation.internal.population.Household;
import org.feedcap.simulation.internal.population.PlantExtension;
import org.feedcap.simulation.internal.population.Population;
import org.feedcap.simulation.internal.results.AssessedPlant;
import org.feedcap.simulation.internal.results.ConnectionAnswer;
import org.feedcap.simulation.internal.results.ConnectionAnswer.ConditionKind;
import org.feedcap.simulation.internal.results.HouseholdResult;
import org.feedcap.simulation.internal.results.LimitValue;
import org.jspecify.annotations.Nullable;

/** Answers requests to connect PV in turn. An accepted plant stays on the feeder for those that follow. */
public final class ConnectionStudy {
    private final Workers workers;
    private final Feeder feeder;
    private HostingProblem real;
    private @Nullable EngineCheck check;

    /**
     * One way to build the plant, as a search over levels.
     *
     * @param extension by level, of the population that it is given
     * @param kwp by level
     */
    private record Variant(
            ConditionKind kind,
            int top,
            BiFunction<Population, Integer, PlantExtension> extension,
            IntToDoubleFunction kwp) {
        List<Household> households(CandidateEvaluator evaluator, int level) {
            PlantExtension plant = extension.apply(evaluator.problem().population(), level);
            return evaluator.baselineWith(plant.place(), plant.household(kwp.applyAsDouble(level)));
        }
    }

    /** The problem's population must have been built for headroom. Its hints are not used. */
    public ConnectionStudy(HostingProblem problem, Workers workers) {
        this.workers = workers;
        feeder = problem.grid().feeder();
        real = problem.with(problem.population().allExisting(), problem.hints());
    }

    /** Of the last request's plant as it was asked for; null unless the reduced engine solved the period. */
    public @Nullable EngineCheck check() {
        return check;
    }

    public ConnectionAnswer answer(ConnectionRequest request, PlantPlace place, DoubleConsumer progress) {
        HostingProblem judged = real.isNameplate() ? real.nameplate() : real;
        Variant asked = onPhase(ConditionKind.SIZE, request, place, request.phase());
        CandidateEvaluator plain = new CandidateEvaluator(judged, ExistingBreaches.NONE, workers, progress);
        Attempt attempt = Attempt.whole(asked.households(plain, 1), Attempt.Metered.CHANGED);
        List<CandidateOutcome> first =
                plain.exactly(List.of(Attempt.whole(plain.baselineHouseholds(), Attempt.Metered.NONE), attempt));
        CandidateOutcome before = first.get(0);
        CandidateOutcome after = first.get(1);
        CandidateOutcome verdict =
                before.passes() || after.passes() ? after : allowingFor(before, judged, attempt, after, progress);
        check = real.isNameplate() ? null : after.check();
        PlantExtension extension = asked.extension().apply(real.population(), 1);
        if (verdict.passes() && !real.isNameplate()) {
            // A small plant's worst hours are not a large one's.
            verdict.critical().rank("full sun", extension.household(1).pvKw());
        }
        CandidateEvaluator evaluator = new CandidateEvaluator(
                judged.with(judged.population(), verdict.critical()), ExistingBreaches.of(before), workers, progress);
        List<Variant> variants = variants(request, place, asked, verdict.passes());
        List<Bisection.Reached> reached = Bisection.search(variants.stream()
                .map(variant -> Bisection.screened(
                        evaluator,
                        variant.top(),
                        level -> variant.households(evaluator, level),
                        Attempt.Metered.CHANGED))
                .toList());
        List<ConnectionAnswer.Condition> conditions = verdict.passes() ? List.of() : conditions(variants, reached);
        LimitValue violation = verdict.passes() ? null : verdict.binding();
        Bisection.Reached headroom = reached.get(0);
        Customer customer = feeder.customers().get(place.household().orElse(extension.place()));
        ConnectionAnswer answer = new ConnectionAnswer(
                request,
                place.household().isPresent() ? customer.name() : null,
                customer.bus(),
                place.household().equals(OptionalInt.of(extension.place()))
                        ? null
                        : feeder.customers().get(extension.place()).name(),
                assessed(asked, 1, after),
                violation,
                real.spec().kwp(headroom.level()),
                verdict.passes() && headroom.binding() != null && real.spec().kwp(headroom.level() + 1) < request.kwp(),
                headroom.binding() == null ? violation : headroom.binding(),
                before.worst(),
                after.worst(),
                before.breaches().stream()
                        .filter(judged.rulesFor(attempt.households())::judges)
                        .toList(),
                conditions,
                variants.stream()
                        .map(Variant::kind)
                        .distinct()
                        .filter(kind ->
                                violation != null && conditions.stream().noneMatch(found -> found.kind() == kind))
                        .toList());
        if (answer.accepted()) {
            real = real.with(extension.built(request.kwp()), real.hints());
        }
        return answer;
    }

    /** Judges the plant again, now that it is known which violations exist without it. Only heat has a memory. */
    private CandidateOutcome allowingFor(
            CandidateOutcome before,
            HostingProblem judged,
            Attempt whole,
            CandidateOutcome after,
            DoubleConsumer progress) {
        return new CandidateEvaluator(judged, ExistingBreaches.of(before), workers, progress)
                .exactly(
                        judged.rules().limits().hotSpotC().isPresent()
                                ? whole
                                : Attempt.within(
                                        whole.households(), after.critical().beyond()));
    }

    /** The first is the search for the headroom. Of a refused plant, that lies below its size. */
    private List<Variant> variants(ConnectionRequest request, PlantPlace place, Variant asked, boolean accepted) {
        HostingSpec spec = real.spec();
        int levelsToRequest =
                (int) Math.min(Integer.MAX_VALUE / 4.0, Math.ceil(request.kwp() / spec.resolutionKwp() - 1e-9));
        int top = accepted ? Math.max(spec.highestLevel(), levelsToRequest) : levelsToRequest - 1;
        List<Variant> variants =
                new ArrayList<>(List.of(new Variant(ConditionKind.SIZE, top, asked.extension(), spec::kwp)));
        if (accepted) {
            return variants;
        }
        // Level 1 is a cap of 0 %.
        variants.add(new Variant(
                ConditionKind.CAP,
                HostingSearch.PERCENT,
                (population, level) -> asked.extension().apply(population, 1).withCap(HostingSearch.cap(level - 1)),
                asked.kwp()));
        PlantExtension extension = asked.extension().apply(real.population(), 1);
        List<String> used = PlantPlace.phases(extension, feeder);
        List<Port> ports = place.portsOfBus(feeder);
        List<String> offered = ports.stream().map(Port::phase).toList();
        if (used.size() < 3 && offered.size() == 3) {
            variants.add(
                    onPhase(ConditionKind.THREE_PHASES, request, place, OptionalInt.of(ConnectionRequest.ALL_PHASES)));
        }
        for (Port port : ports) {
            if (used.size() == 1 && offered.containsAll(used) && !used.contains(port.phase())) {
                variants.add(onPhase(ConditionKind.PHASE, request, place, OptionalInt.of(port.phaseNumber())));
            }
        }
        Household household = extension.household(request.kwp());
        InverterSpec present = household.inverter();
        if (!household.followsOptimum()
                && (present instanceof InverterSpec.None || present == InverterSpec.Preset.VDE4105_COSPHI)) {
            InverterSpec voltVar =
                    SupplyRegion.of(real.setup().scenario().site()).voltVarPreset();
            variants.add(new Variant(
                    ConditionKind.VOLT_VAR,
                    1,
                    (population, level) ->
                            asked.extension().apply(population, 1).withInverter(voltVar),
                    asked.kwp()));
        }
        return variants;
    }

    private Variant onPhase(ConditionKind kind, ConnectionRequest request, PlantPlace place, OptionalInt phase) {
        return new Variant(
                kind, 1, (population, level) -> place.extension(population, feeder, phase), level -> request.kwp());
    }

    private List<ConnectionAnswer.Condition> conditions(List<Variant> variants, List<Bisection.Reached> reached) {
        List<ConnectionAnswer.Condition> conditions = new ArrayList<>();
        for (int i = 0; i < variants.size(); i++) {
            CandidateOutcome passed = reached.get(i).passed();
            AssessedPlant plant = passed == null
                    ? null
                    : assessed(variants.get(i), reached.get(i).level(), passed);
            // A cap of nothing at a connection without demand leaves no plant to speak of.
            if (plant != null && !(plant.metered().energy().curtailedShare() > 1 - 1e-9)) {
                conditions.add(new ConnectionAnswer.Condition(variants.get(i).kind(), plant));
            }
        }
        return conditions;
    }

    /** The nameplate case has no energies, so there the plant is run over the period too. */
    private AssessedPlant assessed(Variant variant, int level, CandidateOutcome outcome) {
        PlantExtension extension = variant.extension().apply(real.population(), level);
        double kwp = variant.kwp().applyAsDouble(level);
        HouseholdResult metered = outcome.energies().get(0);
        if (real.isNameplate()) {
            CandidateEvaluator overThePeriod =
                    new CandidateEvaluator(real, ExistingBreaches.NONE, workers, share -> {});
            metered = overThePeriod
                    .energies(variant.households(overThePeriod, level))
                    .get(extension.place());
        }
        Household household = extension.household(kwp);
        return new AssessedPlant(
                kwp,
                PlantPlace.phases(extension, feeder),
                Objects.requireNonNull(household.pv()).kva(),
                household.inverter(),
                metered);
    }
}
