package org.feedcap.study.internal.output;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.feedcap.study.internal.casefile.Scenario;
import org.feedcap.study.internal.limits.Limit;
import org.feedcap.study.internal.limits.Reading;
import org.feedcap.study.internal.results.GridResult;
import org.feedcap.study.internal.results.Qualification;
import org.feedcap.study.internal.results.RunResult;
import org.feedcap.study.internal.results.StudyResult;

/** The rows of the CSV files. Each begins with its scenario's id. */
final class Tables {
    static final List<String> VIOLATION_COLUMNS = List.of(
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
    static final List<String> HOSTING_COLUMNS = List.of("scenario");

    private Tables() {}

    static List<ObjectNode> scenarios(StudyResult result) {
        return result.scenarios().stream()
                .map(scenario -> {
                    ObjectNode row = withSettings(scenario.scenario()).setAll(Fields.energy(scenario.energy()));
                    Optional.ofNullable(scenario.grid()).ifPresent(grid -> row.<ObjectNode>setAll(Fields.grid(grid))
                            .put("qualifications", keys(scenario.verdictQualifications())));
                    Optional.ofNullable(scenario.hosting()).ifPresent(hosting -> row.put("hosting_kwp", hosting.kwp())
                            .put("hosting_at_least", hosting.capacity().atLeast()));
                    return row;
                })
                .toList();
    }

    static List<ObjectNode> households(StudyResult result) {
        return byRun(result, (start, run) -> {
            GridResult grid = run.grid();
            Map<String, Double> highestPu = grid == null ? Map.of() : voltages(grid, Limit.OVERVOLTAGE, Math::max);
            Map<String, Double> lowestPu = grid == null ? Map.of() : voltages(grid, Limit.UNDERVOLTAGE, Math::min);
            return run.homes().stream().map(home -> {
                ObjectNode row = start.get().setAll(Fields.home(home));
                String name = home.home().name();
                return grid == null
                        ? row
                        : row.put("v_max_pu", Fields.solved(highestPu.getOrDefault(name, Double.NaN)))
                                .put("v_min_pu", Fields.solved(lowestPu.getOrDefault(name, Double.NaN)));
            });
        });
    }

    private static Map<String, Double> voltages(GridResult grid, Limit limit, BinaryOperator<Double> worse) {
        return grid.judgement().verdicts().stream()
                .filter(verdict -> verdict.limit() == limit)
                .flatMap(verdict -> verdict.places().stream())
                .flatMap(place -> Stream.ofNullable(place.worst()))
                .collect(Collectors.toMap(reading -> reading.place().name(), Reading::value, worse));
    }

    static List<ObjectNode> violations(StudyResult result) {
        return byRun(result, (start, run) -> Stream.ofNullable(run.grid())
                .flatMap(grid -> grid.judgement().violations().stream())
                .map(violation -> start.get()
                        .put("limit", violation.limit().key())
                        .put("where", violation.place().name())
                        .put("phase", violation.place().phase())
                        .put("start", Fields.time(violation.start()))
                        .put("duration_min", violation.durationMin())
                        .put("beyond_min", violation.minutesBeyond())
                        .put("worst_value", Fields.solved(violation.limit().inUnit(violation.worstValue())))
                        .put("bound", Fields.solved(violation.limit().inUnit(violation.bound())))
                        .put("unit", violation.limit().unit())
                        .put("worst_at", Fields.time(violation.worstAt()))
                        .put("merged_events", violation.mergedEvents())));
    }

    static List<ObjectNode> hosting(StudyResult result) {
        return result.scenarios().stream()
                .flatMap(scenario -> Stream.ofNullable(scenario.hosting())
                        .map(hosting -> withSettings(scenario.scenario())
                                .<ObjectNode>setAll(Fields.hosting(hosting))
                                .put("qualifications", keys(scenario.qualifications()))))
                .toList();
    }

    /** Who pays at the size found. */
    static List<ObjectNode> hostingHouseholds(StudyResult result) {
        return byRun(result, (start, run) -> Stream.ofNullable(run.hosting())
                .flatMap(hosting -> hosting.capacity().homes().stream().map(home -> start.get()
                        .<ObjectNode>setAll(Fields.home(home))
                        .put("above_budget", hosting.aboveBudget(home)))));
    }

    private static String keys(List<Qualification> qualifications) {
        return qualifications.stream().map(each -> each.kind().key()).distinct().collect(Collectors.joining(" "));
    }

    private static ObjectNode withSettings(Scenario scenario) {
        ObjectNode row = Fields.object().put("scenario", scenario.id());
        scenario.settings().forEach(setting -> row.put(setting.key(), setting.text()));
        return row;
    }

    private static List<ObjectNode> byRun(
            StudyResult result, BiFunction<Supplier<ObjectNode>, RunResult, Stream<ObjectNode>> rows) {
        return result.scenarios().stream()
                .flatMap(scenario -> scenario.runs().stream()
                        .flatMap(run -> rows.apply(
                                () -> Fields.object()
                                        .put("scenario", scenario.scenario().id())
                                        .put("run", run.run()),
                                run)))
                .toList();
    }
}
