package org.feedcap.report.internal.text;

import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.feedcap.simulation.internal.results.Remedy;
import org.feedcap.simulation.internal.results.RemedyComparison;
import org.feedcap.simulation.internal.results.RemedySentences;
import org.feedcap.simulation.internal.results.ScenarioResult;
import org.feedcap.simulation.internal.results.SearchResult;

/** One scenario's remedies in the terminal: the answer, the sufficient ones, and why the others are not. */
final class RemedyText {
    private RemedyText() {}

    static void print(ScenarioResult scenario, RemedyComparison comparison, PrintWriter out) {
        String settings = scenario.scenario().settings().stream()
                .map(setting -> setting.key() + " " + setting.text())
                .collect(Collectors.joining(", "));
        out.println(settings.isEmpty() ? "Remedies" : TextTable.printable("Remedies with " + settings));
        RemedySentences.answer(comparison).forEach(out::println);
        List<Remedy> rows = comparison.sufficient();
        new TextTable()
                .words("remedy", "", rows.stream().map(Remedy::name).toList())
                .words("setting", "", rows.stream().map(Remedy::setting).toList())
                .figures("investment", "", cells(rows, Remedy.Cost::investment))
                .figures("curtailed", "kWh a year", cells(rows, Remedy.Cost::curtailedKwh))
                .figures("operator", "a year", cells(rows, Remedy.Cost::operator))
                .figures("households", "a year", cells(rows, Remedy.Cost::households))
                .figures("total", "a year", cells(rows, Remedy.Cost::yearly))
                .figures(
                        "hosts about",
                        "kWp",
                        rows.stream().map(remedy -> hosts(remedy, comparison)).toList())
                .print(out);
        comparison.remedies().stream()
                .filter(remedy -> !remedy.sufficient())
                .forEach(remedy ->
                        out.println(TextTable.printable(remedy.name() + " is not sufficient. " + remedy.reason())));
        if (comparison.needed()) {
            RemedySentences.shortPeriod(scenario.scenario().period()).ifPresent(out::println);
        }
    }

    private static List<String> cells(List<Remedy> rows, ToDoubleFunction<Remedy.Cost> field) {
        return rows.stream()
                .map(remedy -> RemedySentences.money(field.applyAsDouble(remedy.cost())))
                .toList();
    }

    /** With the gain over no remedy. */
    private static String hosts(Remedy remedy, RemedyComparison comparison) {
        Remedy.HostingEstimate with = Objects.requireNonNull(remedy.effect()).hosting();
        Remedy.HostingEstimate without = comparison.hostingWithout();
        if (with == null || without == null) {
            return "";
        }
        return (with.end() == SearchResult.End.SEARCH_BOUND ? "at least " : "")
                + String.format(
                        Locale.ROOT,
                        "%d (%+d)",
                        Math.round(with.kwp()),
                        Math.round(with.kwp()) - Math.round(without.kwp()));
    }
}
