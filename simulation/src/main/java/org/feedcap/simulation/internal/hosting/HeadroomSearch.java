package org.feedcap.simulation.internal.hosting;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.feedcap.powerflow.internal.model.Customer;
import org.feedcap.powerflow.internal.model.Feeder;
import org.feedcap.powerflow.internal.model.Topology;
import org.feedcap.scenario.internal.model.HostingSpec;
import org.feedcap.simulation.internal.population.PlantExtension;
import org.feedcap.simulation.internal.results.Headroom;
import org.feedcap.simulation.internal.results.HouseholdResult;
import org.feedcap.simulation.internal.results.SearchResult;

/** One bisection for each household, over the PV that it alone adds. All go through the same time loops. */
final class HeadroomSearch {
    private final CandidateEvaluator evaluator;
    private final CandidateOutcome baseline;
    private final HostingProblem problem;

    /** What was found: {@code least} describes the feeder once the household with the least headroom has used it. */
    record Outcome(SearchResult least, List<Headroom> households) {}

    /** All PV of the evaluator's population must count as existing. */
    HeadroomSearch(CandidateEvaluator evaluator, CandidateOutcome baseline) {
        this.evaluator = evaluator;
        this.baseline = baseline;
        problem = evaluator.problem();
    }

    Outcome run() {
        Feeder feeder = problem.grid().feeder();
        List<PlantExtension> extensions = IntStream.range(
                        0, problem.population().size())
                .filter(place -> feeder.customers().get(place).household())
                .mapToObj(place -> new PlantExtension(problem.population(), place))
                .toList();
        problem.hints().rank("full sun", extensions.get(0).household(1).pvKw());
        Map<String, Topology.Point> onGlobe = onGlobe(feeder.topology());
        List<Headroom> households = new ArrayList<>();
        Headroom least = null;
        SearchResult atLeastHeadroom = null;
        // An outcome holds the energies of all households, so a large feeder is searched in parts.
        int together = Math.max(1, evaluator.maxSimulations() / 2);
        for (int from = 0; from < extensions.size(); from += together) {
            List<PlantExtension> part = extensions.subList(from, Math.min(from + together, extensions.size()));
            List<Bisection.Reached> reached = Bisection.search(part.stream()
                    .map(extension -> sizes(evaluator, extension, problem.spec().highestLevel()))
                    .toList());
            for (int i = 0; i < part.size(); i++) {
                int place = part.get(i).place();
                List<HouseholdResult> energies = Objects.requireNonNullElse(
                                reached.get(i).passed(), baseline)
                        .energies();
                Customer customer = feeder.customers().get(place);
                Headroom found = new Headroom(
                        customer.name(),
                        customer.bus(),
                        onGlobe.get(customer.bus()),
                        problem.spec().kwp(reached.get(i).level()),
                        reached.get(i).binding(),
                        problem.isNameplate()
                                ? Double.NaN
                                : HouseholdResult.curtailedShare(List.of(energies.get(place))));
                households.add(found);
                if (least == null || Headroom.LEAST_FIRST.compare(found, least) < 0) {
                    least = found;
                    atLeastHeadroom = SearchResult.of(energies, found.binding(), OptionalDouble.empty());
                }
            }
        }
        return new Outcome(Objects.requireNonNull(atLeastHeadroom), households);
    }

    /** Over the PV that is added, up to this level. */
    static Bisection sizes(CandidateEvaluator evaluator, PlantExtension extension, int top) {
        HostingSpec spec = evaluator.problem().spec();
        return Bisection.screened(
                evaluator,
                top,
                level -> evaluator.baselineWith(extension.place(), extension.household(spec.kwp(level))),
                Attempt.Metered.ALL);
    }

    private static Map<String, Topology.Point> onGlobe(Topology topology) {
        Map<String, Topology.Point> points = new HashMap<>();
        for (Topology.Bus bus : topology.buses()) {
            if (topology.geographic() && bus.at() != null) {
                points.put(bus.name(), bus.at());
            }
        }
        return points;
    }
}
