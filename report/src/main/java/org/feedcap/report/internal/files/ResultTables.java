package org.feedcap.report.internal.files;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.feedcap.scenario.internal.model.Scenario;
import org.feedcap.simulation.internal.results.GridResult;
import org.feedcap.simulation.internal.results.HouseholdResult;
import org.feedcap.simulation.internal.results.Limit;
import org.feedcap.simulation.internal.results.LimitValue;
import org.feedcap.simulation.internal.results.Qualification;
import org.feedcap.simulation.internal.results.RunResult;
import org.feedcap.simulation.internal.results.StudyResult;

/** The rows of the CSV files. Each begins with its scenario's id. */
public final class ResultTables {
    public static final List<String> VIOLATION_COLUMNS = List.of(
            "scenario",
            "run",
            "limit",
            "where",
            "phase",
            "start",
            "duration_min",
            "beyond_min",
            "worst_value",
            "bound",
            "unit",
            "worst_at",
            "merged_events");
    public static final List<String> HOSTING_COLUMNS = List.of("scenario");

    private ResultTables() {}

    public static List<ObjectNode> scenarios(StudyResult result) {
        return result.scenarios().stream()
                .map(scenario -> {
                    ObjectNode row = withSettings(scenario.scenario()).setAll(ResultFields.energy(scenario.energy()));
                    Optional.ofNullable(scenario.grid())
                            .ifPresent(grid -> row.<ObjectNode>setAll(ResultFields.grid(grid))
                                    .put("qualifications", keys(scenario.verdictQualifications())));
                    Optional.ofNullable(scenario.hosting()).ifPresent(hosting -> row.put("hosting_kwp", hosting.kwp())
                            .put("hosting_at_least", hosting.capacity().atLeast()));
                    return row;
                })
                .toList();
    }

    public static List<ObjectNode> households(StudyResult result) {
        return byRun(result, (start, run) -> {
            GridResult grid = run.grid();
            Map<String, Double> highestPu = grid == null ? Map.of() : voltages(grid, Limit.OVERVOLTAGE, Math::max);
            Map<String, Double> lowestPu = grid == null ? Map.of() : voltages(grid, Limit.UNDERVOLTAGE, Math::min);
            return run.households().stream().map(household -> {
                ObjectNode row = start.get().setAll(ResultFields.household(household));
                String name = household.household().name();
                if (grid != null) {
                    row.put("v_max_pu", ResultFields.solved(highestPu.getOrDefault(name, Double.NaN)))
                            .put("v_min_pu", ResultFields.solved(lowestPu.getOrDefault(name, Double.NaN)));
                }
                return row.put(
                        "hours_at_cap", ResultFields.known(household.capHours().atCapH()));
            });
        });
    }

    private static Map<String, Double> voltages(GridResult grid, Limit limit, BinaryOperator<Double> worse) {
        return grid.compliance().verdicts().stream()
                .filter(verdict -> verdict.limit() == limit)
                .flatMap(verdict -> verdict.places().stream())
                .flatMap(place -> Stream.ofNullable(place.worst()))
                .collect(Collectors.toMap(limitValue -> limitValue.place().name(), LimitValue::value, worse));
    }

    public static List<ObjectNode> violations(StudyResult result) {
        return byRun(result, (start, run) -> Stream.ofNullable(run.grid())
                .flatMap(grid -> grid.compliance().violations().stream())
                .map(violation -> start.get()
                        .put("limit", violation.limit().key())
                        .put("where", violation.place().name())
                        .put("phase", violation.place().phase())
                        .put("start", ResultFields.time(violation.start()))
                        .put("duration_min", violation.durationMin())
                        .put("beyond_min", violation.minutesBeyond())
                        .put(
                                "worst_value",
                                ResultFields.solved(violation.limit().inUnit(violation.worstValue())))
                        .put("bound", ResultFields.solved(violation.limit().inUnit(violation.bound())))
                        .put("unit", violation.limit().unit())
                        .put("worst_at", ResultFields.time(violation.worstAt()))
                        .put("merged_events", violation.mergedEvents())));
    }

    public static List<ObjectNode> hosting(StudyResult result) {
        return result.scenarios().stream()
                .flatMap(scenario -> Stream.ofNullable(scenario.hosting())
                        .map(hosting -> withSettings(scenario.scenario())
                                .<ObjectNode>setAll(ResultFields.hosting(hosting))
                                .put("qualifications", keys(scenario.qualifications()))))
                .toList();
    }

    /** Who pays at the size found or, for headroom, each household as configured with what it can add. */
    public static List<ObjectNode> hostingHouseholds(StudyResult result) {
        return byRun(result, (start, run) -> Stream.ofNullable(run.hosting()).flatMap(hosting -> {
            Function<HouseholdResult, ObjectNode> row = household -> start.get()
                    .<ObjectNode>setAll(ResultFields.household(household))
                    .put("above_budget", hosting.aboveBudget(household))
                    .put("hours_at_cap", ResultFields.known(household.capHours().atCapH()));
            if (hosting.headroom() == null) {
                return withoutLamps(hosting.capacity().households(), run).map(row);
            }
            Map<String, ObjectNode> headroom = HeadroomFields.byHousehold(hosting.headroom());
            return run.households().stream()
                    .filter(household ->
                            headroom.containsKey(household.household().name()))
                    .map(household -> row.apply(household)
                            .<ObjectNode>setAll(
                                    headroom.get(household.household().name())));
        }));
    }

    /** A search keeps every customer in its place. */
    private static Stream<HouseholdResult> withoutLamps(List<HouseholdResult> customers, RunResult run) {
        Set<String> lamps = run.grid() == null ? Set.of() : run.grid().feeder().noHouseholds();
        return customers.stream()
                .filter(customer -> !lamps.contains(customer.household().name()));
    }

    private static String keys(List<Qualification> qualifications) {
        return qualifications.stream().map(each -> each.kind().key()).distinct().collect(Collectors.joining(" "));
    }

    private static ObjectNode withSettings(Scenario scenario) {
        ObjectNode row = ResultFields.object().put("scenario", scenario.id());
        scenario.settings().forEach(setting -> row.put(setting.key(), setting.text()));
        return row;
    }

    static List<ObjectNode> byRun(
            StudyResult result, BiFunction<Supplier<ObjectNode>, RunResult, Stream<ObjectNode>> rows) {
        return result.scenarios().stream()
                .flatMap(scenario -> scenario.runs().stream()
                        .flatMap(run -> rows.apply(
                                () -> ResultFields.object()
                                        .put("scenario", scenario.scenario().id())
                                        .put("run", run.run()),
                                run)))
                .toList();
    }
}
