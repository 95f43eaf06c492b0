package org.feedcap.report.internal.page;

import com.samskivert.mustache.Mustache;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.feedcap.input.internal.NumberText;
import org.feedcap.scenario.internal.model.Period;
import org.feedcap.scenario.internal.model.SupplyRegion;
import org.feedcap.simulation.internal.results.ConnectionAnswer;
import org.feedcap.simulation.internal.results.ConnectionResult;
import org.feedcap.simulation.internal.results.ConnectionSentences;
import org.feedcap.simulation.internal.results.Limit;
import org.feedcap.simulation.internal.results.LimitValue;
import org.feedcap.simulation.internal.results.ResultSentences;
import org.feedcap.simulation.internal.results.Version;

/** The answer to one request, as a page without scripts that fits one sheet of paper. */
public final class ConnectionPage {
    private static final int YEAR_DAYS = 365;
    private static final int MOST_INPUTS = 3;
    private static final int HASH_DIGITS = 12;

    /** VDE-AR-N 4105 allows no more on one phase. */
    private static final double GERMAN_SINGLE_PHASE_KVA = 4.6;

    private ConnectionPage() {}

    public static String of(ConnectionResult result, int index) throws IOException {
        ConnectionAnswer answer = result.answers().get(index);
        Map<String, Object> fields = new HashMap<>();
        fields.put("style", ReportPage.string("report.css"));
        fields.put("version", Version.product());
        fields.put(
                "name",
                (answer.request().id().isEmpty() ? "" : answer.request().id() + ": ")
                        + ConnectionSentences.request(answer));
        fields.put("scope", scope(result));
        fields.put("accepted", answer.accepted());
        fields.put("verdict", ConnectionSentences.verdict(answer));
        fields.put("sentences", List.of(ConnectionSentences.reason(answer), ConnectionSentences.headroom(answer)));
        fields.put("hasConditions", !answer.conditions().isEmpty());
        fields.put(
                "conditions",
                answer.conditions().stream().map(ConnectionSentences::condition).toList());
        fields.put(
                "insufficient",
                ConnectionSentences.insufficient(answer).stream().toList());
        fields.put("assessed", assessed(result, index));
        fields.put(
                "limits",
                answer.after().stream()
                        .filter(after -> after.limit() != Limit.CONVERGENCE && after.limit() != Limit.WEEKLY_VOLTAGE)
                        .map(after -> limit(after, answer))
                        .toList());
        List<String> weaknesses = weaknesses(result, answer);
        fields.put("weakened", !weaknesses.isEmpty());
        fields.put("weaknesses", weaknesses);
        fields.put("sources", sources(result));
        return Mustache.compiler().compile(ReportPage.string("connection.html")).execute(fields);
    }

    private static String scope(ConnectionResult result) {
        Period period = result.scenario().period();
        String time = result.nameplate()
                ? "nameplate case"
                : HeadlineNumbers.count(period.days(), "day") + " from " + period.startDate() + " · steps of "
                        + (period.stepS() % 60 == 0 ? period.stepS() / 60 + " min" : period.stepS() + " s");
        return Stream.of(
                        Stream.of(result.caseName()),
                        result.scenario().settings().stream().map(ScenarioChoices::words),
                        Stream.of(time))
                .flatMap(parts -> parts)
                .collect(Collectors.joining(" · "));
    }

    private static List<String> assessed(ConnectionResult result, int index) {
        ConnectionAnswer answer = result.answers().get(index);
        List<String> sentences =
                new ArrayList<>(List.of("The plant is " + ConnectionSentences.plant(answer.plant()) + "."));
        ConnectionSentences.curtailment(answer.plant()).ifPresent(sentences::add);
        sentences.add(
                answer.ownConnection() == null
                        ? "It stands behind the meter of " + answer.household() + ", at bus " + answer.bus() + "."
                        : "It has a connection of its own at bus " + answer.bus() + ", named " + answer.ownConnection()
                                + ", with no demand.");
        List<ConnectionAnswer> earlier = result.answers().subList(0, index).stream()
                .filter(ConnectionAnswer::accepted)
                .toList();
        sentences.add("All other PV is as the case configures it"
                + (earlier.isEmpty()
                        ? "."
                        : ", with "
                                + HeadlineNumbers.amount(
                                        earlier.stream()
                                                .mapToDouble(
                                                        each -> each.request().kwp())
                                                .sum(),
                                        2,
                                        "kWp")
                                + " more from " + HeadlineNumbers.count(earlier.size(), "request")
                                + " accepted before this one."));
        if (result.nameplate()) {
            sentences.add(ResultSentences.NAMEPLATE);
        }
        return sentences;
    }

    /** Some of a week's values may lie beyond the limit on unbalance, so there the worst one proves nothing. */
    private static Map<String, Object> limit(LimitValue after, ConnectionAnswer answer) {
        LimitValue bound = new LimitValue(
                after.limit(), after.place(), after.interval(), after.when(), after.bound(), after.bound(), 0);
        return Map.of(
                "title", after.limit().title(),
                "bound", ResultSentences.value(bound),
                "before",
                        answer.before().stream()
                                .filter(before -> before.limit() == after.limit())
                                .findFirst()
                                .map(ResultSentences::value)
                                .orElse(""),
                "after", ResultSentences.value(after),
                "beyond",
                        after.excess() > 0
                                && (after.limit() != Limit.UNBALANCE
                                        || (answer.violation() != null
                                                && answer.violation().limit() == Limit.UNBALANCE)),
                "where", after.place().words(),
                "when", after.hasTime() ? ResultSentences.minute(after) : "");
    }

    private static List<String> weaknesses(ConnectionResult result, ConnectionAnswer answer) {
        List<String> sentences = new ArrayList<>();
        if (result.check() != null && result.check().failed()) {
            sentences.add(Weaknesses.FAILED_CHECK);
        }
        if (result.scenario().site().placeholder()) {
            sentences.add(Weaknesses.PLACEHOLDER_SITE);
        }
        if (!answer.existingViolations().isEmpty()) {
            LimitValue worst =
                    Collections.max(answer.existingViolations(), Comparator.comparingDouble(LimitValue::excess));
            sentences.add("The feeder breaks limits without this plant; the worst is " + ResultSentences.breach(worst)
                    + ". There, the plant counts as the cause only where it makes matters worse.");
        }
        if (SupplyRegion.of(result.scenario().site()) == SupplyRegion.GERMANY
                && answer.plant().phases().size() == 1
                && answer.plant().kva() > GERMAN_SINGLE_PHASE_KVA) {
            sentences.add("VDE-AR-N 4105 allows at most 4.6 kVA on one phase. This answer does not apply that rule.");
        }
        result.qualifications().forEach(each -> sentences.add(each.text()));
        int days = result.scenario().period().days();
        if (!result.nameplate() && days < YEAR_DAYS) {
            sentences.add("The answer holds for " + HeadlineNumbers.count(days, "day") + ", not for a whole year.");
        }
        sentences.addAll(result.nameplate() ? List.of() : result.generatedInput());
        return sentences;
    }

    private static String sources(ConnectionResult result) {
        List<String> files = result.inputs().stream()
                .map(input -> input.path() + " ("
                        + input.sha256()
                                .substring(
                                        0, Math.min(HASH_DIGITS, input.sha256().length())) + ")")
                .toList();
        return "Input, with the start of each file's SHA-256: " + NumberText.listed(files, MOST_INPUTS, ", ") + "."
                + (result.sets().isEmpty() ? "" : " Changed by " + String.join(", ", result.sets()) + ".");
    }
}
