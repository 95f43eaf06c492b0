package org.feedcap.report.internal.page;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.feedcap.simulation.internal.results.Compliance;
import org.feedcap.simulation.internal.results.Limit;
import org.feedcap.simulation.internal.results.LimitValue;
import org.feedcap.simulation.internal.results.ResultSentences;
import org.feedcap.simulation.internal.results.Verdict;
import org.feedcap.simulation.internal.results.Violation;

/**
 * What the page shows of a run's compliance beyond the summary: its weeks, its worst customers and its worst events.
 */
final class ViolationData {
    private static final int MOST_CUSTOMERS = 5;
    private static final int MOST_EVENTS = 10;
    private static final int MOST_WEEK_CELLS = 106;

    private record Ranked(LimitValue worst, int intervalsBeyond) {}

    private ViolationData() {}

    static ObjectNode of(Compliance compliance) {
        ObjectNode node = CompactRows.object();
        ObjectNode limits = node.putObject("limits");
        ArrayNode customers = node.putArray("customers");
        for (Verdict verdict : compliance.verdicts()) {
            limits.set(verdict.limit().key(), limit(verdict));
            if (verdict.limit() == Limit.OVERVOLTAGE || verdict.limit() == Limit.UNDERVOLTAGE) {
                addCustomers(verdict, customers);
            }
        }
        addEvents(compliance.violations(), node.putArray("events"));
        return node;
    }

    /** In a long period, a cell stands for several weeks and fails if one of them does. */
    private static ObjectNode limit(Verdict verdict) {
        ObjectNode node = CompactRows.object();
        LimitValue worst = verdict.worst();
        node.put("base", worst == null ? null : worst.place().base());
        List<Verdict.Week> weeks = verdict.weeks();
        int perCell = Math.max(1, (weeks.size() + MOST_WEEK_CELLS - 1) / MOST_WEEK_CELLS);
        ArrayNode cells = node.putArray("weeks");
        for (int first = 0; first < weeks.size(); first += perCell) {
            boolean passed = true;
            for (Verdict.Week week : weeks.subList(first, Math.min(first + perCell, weeks.size()))) {
                passed &= week.passed();
            }
            cells.addArray()
                    .add(weeks.get(first).start().toLocalDate().toString())
                    .add(passed);
        }
        return node;
    }

    /** Each customer once, with its worst phase. */
    private static void addCustomers(Verdict verdict, ArrayNode into) {
        List<Ranked> ranked = new ArrayList<>();
        for (Verdict.AtPlace place : verdict.places()) {
            LimitValue worst = place.worst();
            if (worst != null) {
                ranked.add(new Ranked(worst, place.intervalsBeyond()));
            }
        }
        int sign = verdict.limit() == Limit.OVERVOLTAGE ? -1 : 1;
        ranked.sort(Comparator.comparingDouble(place -> sign * place.worst().value()));
        Set<String> listed = new HashSet<>();
        for (Ranked place : ranked) {
            LimitValue worst = place.worst();
            if (listed.size() < MOST_CUSTOMERS && listed.add(worst.place().name())) {
                into.addObject()
                        .put("limit", verdict.limit().key())
                        .put("where", worst.place().name())
                        .put("phase", worst.place().phase())
                        .put("value", ResultSentences.value(worst))
                        .put("when", worst.when().toString())
                        .put("beyond_min", 10L * place.intervalsBeyond());
            }
        }
    }

    /** The furthest beyond its bound first. */
    private static void addEvents(List<Violation> violations, ArrayNode into) {
        List<Violation> worst = new ArrayList<>();
        for (Violation event : violations) {
            int place = worst.size();
            while (place > 0 && excess(event) > excess(worst.get(place - 1))) {
                place--;
            }
            if (place < MOST_EVENTS) {
                worst.add(place, event);
                worst.subList(Math.min(MOST_EVENTS, worst.size()), worst.size()).clear();
            }
        }
        for (Violation event : worst) {
            LimitValue limitValue = new LimitValue(
                    event.limit(), event.place(), 0, event.worstAt(), event.worstValue(), event.bound(), 0);
            into.addObject()
                    .put("limit", event.limit().key())
                    .put("where", event.place().name())
                    .put("phase", event.place().phase())
                    .put("start", event.start().toString())
                    .put("beyond_min", event.minutesBeyond())
                    .put("value", ResultSentences.value(limitValue));
        }
    }

    private static double excess(Violation event) {
        return Math.abs(event.worstValue() - event.bound()) / Math.max(1, event.bound());
    }
}
