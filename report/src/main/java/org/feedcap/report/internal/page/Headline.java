package org.feedcap.report.internal.page;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.feedcap.scenario.internal.model.Period;
import org.feedcap.simulation.internal.results.Energy;
import org.feedcap.simulation.internal.results.GridResult;
import org.feedcap.simulation.internal.results.HouseholdResult;
import org.feedcap.simulation.internal.results.Limit;
import org.feedcap.simulation.internal.results.LimitValue;
import org.feedcap.simulation.internal.results.Qualification;
import org.feedcap.simulation.internal.results.ResultSentences;
import org.feedcap.simulation.internal.results.RunResult;
import org.feedcap.simulation.internal.results.ScenarioResult;
import org.feedcap.simulation.internal.results.StudyResult;

/**
 * The study's answer in a few sentences and figures.
 *
 * @param focus the scenario that the sentences are about, which the page opens on
 */
public record Headline(ScenarioResult focus, List<String> sentences, List<Figure> figures) {
    /** A number that is shown large, with what it means. */
    record Figure(String value, String unit, String label) {}

    public Headline(ScenarioResult focus) {
        this(focus, new ArrayList<>(), new ArrayList<>());
    }

    void addSentence(String sentence) {
        sentences.add(sentence);
    }

    void addFigure(double value, int decimals, String unit, String label) {
        if (Double.isFinite(value)) {
            figures.add(new Figure(HeadlineNumbers.number(value, decimals), unit, label));
        }
    }

    /** A bound is never the answer, unless the study holds nothing else. */
    public static Headline of(StudyResult result) {
        List<ScenarioResult> reachable =
                result.scenarios().stream().filter(each -> !each.isBound()).toList();
        List<ScenarioResult> shown = reachable.isEmpty() ? result.scenarios() : reachable;
        Headline headline = RemedyHeadline.of(shown).orElseGet(() -> withoutRemedies(shown));
        if (reachable.isEmpty()) {
            headline.addSentence(ScenarioResult.BOUND);
        }
        return headline;
    }

    private static Headline withoutRemedies(List<ScenarioResult> all) {
        List<ScenarioResult> searched =
                all.stream().filter(scenario -> scenario.hosting() != null).toList();
        if (!searched.isEmpty()) {
            List<ScenarioResult> capacities = searched.stream()
                    .filter(scenario -> HostingHeadline.hosting(scenario).headroom() == null)
                    .toList();
            return capacities.isEmpty() ? HeadroomHeadline.of(searched) : HostingHeadline.of(capacities);
        }
        List<ScenarioResult> onFeeder =
                all.stream().filter(scenario -> scenario.grid() != null).toList();
        return onFeeder.isEmpty() ? ofEnergy(all) : ofVerdicts(onFeeder);
    }

    /** What was studied, in one line. */
    static String scope(StudyResult result) {
        ScenarioResult first = result.scenarios().get(0);
        Period period = first.scenario().period();
        GridResult grid = first.grid();
        int households = grid == null
                ? first.scenario().households().size()
                : grid.feeder().customers();
        List<String> parts = new ArrayList<>(List.of(
                HeadlineNumbers.count(households, "household") + (grid == null ? ", no feeder" : ""),
                HeadlineNumbers.count(period.days(), "day") + " from " + period.startDate(),
                "steps of " + (period.stepS() % 60 == 0 ? period.stepS() / 60 + " min" : period.stepS() + " s")));
        if (first.runs().size() > 1) {
            parts.add(HeadlineNumbers.count(first.runs().size(), "run"));
        }
        boolean varied = result.studied().comparedKeys().stream()
                .anyMatch(key -> key.matches("(.*\\.)?count|(period|feeder|runs).*"));
        return String.join(" · ", parts)
                + (result.scenarios().size() == 1
                        ? ""
                        : (varied ? " in the first of " : " · ")
                                + HeadlineNumbers.count(result.scenarios().size(), "scenario"));
    }

    static double pvKwp(RunResult run) {
        double kwp = 0;
        for (HouseholdResult household : run.households()) {
            kwp += household.household().pvKwp();
        }
        return kwp;
    }

    /** It is about the loosest cap that keeps the limits or, if none does, the tightest. */
    private static Headline ofVerdicts(List<ScenarioResult> all) {
        List<ScenarioResult> compliantScenarios =
                all.stream().filter(scenario -> grid(scenario).compliant()).toList();
        Comparator<ScenarioResult> byCap = Comparator.comparingDouble(ScenarioChoices::capShare);
        Comparator<ScenarioResult> byLoss =
                Comparator.comparingDouble(scenario -> scenario.energy().curtailedKwh());
        ScenarioResult focus = compliantScenarios.isEmpty()
                ? Collections.min(all, byCap.thenComparing(byLoss))
                : Collections.min(compliantScenarios, byCap.reversed().thenComparing(byLoss));
        Headline headline = new Headline(focus);
        headline.addSentence(verdict(focus));
        double kwp = pvKwp(focus.runs().get(0));
        headline.addFigure(
                kwp,
                1,
                "kWp",
                grid(focus).compliant()
                        ? "of PV keep " + limits(List.of(focus), "all limits")
                        : "of PV, with limits broken");
        if (all.size() > 1) {
            headline.addSentence(violationCount(all, compliantScenarios.size()));
            headline.addFigure(
                    compliantScenarios.size(),
                    0,
                    "of " + all.size(),
                    "scenarios keep " + limits(compliantScenarios, "all limits"));
        } else {
            GridResult grid = grid(focus);
            grid.compliance()
                    .worst(Limit.OVERVOLTAGE)
                    .ifPresent(worst -> headline.addFigure(
                            worst.value() * worst.place().base(), 1, "V", "highest voltage at a customer"));
        }
        ScenarioResult priced = ScenarioChoices.capped(focus) ? focus : Collections.min(all, byCap);
        CapCost.asConfigured(priced, all).addTo(headline);
        return headline;
    }

    static String verdict(ScenarioResult focus) {
        double kwp = pvKwp(focus.runs().get(0));
        String chosen = String.join(
                ", ",
                List.of(ScenarioChoices.STRATEGY.of(focus), ScenarioChoices.OTHER.of(focus)).stream()
                        .filter(part -> !part.isEmpty())
                        .toList());
        String with = kwp == 0
                ? "Without household PV"
                : "With " + HeadlineNumbers.kwp(kwp) + " of PV and "
                        + (ScenarioChoices.capped(focus) ? ScenarioChoices.capWords(focus) : "no cap");
        return with
                + (chosen.isEmpty() ? "" : " (" + chosen + ")")
                + grid(focus)
                        .compliance()
                        .worstBreach()
                        .map(worst ->
                                " the feeder breaks its limits; the worst is " + ResultSentences.breach(worst) + ".")
                        .orElse(" the feeder keeps " + limits(List.of(focus), "all its limits") + ".");
    }

    private static String limits(List<ScenarioResult> keeping, String ifAllAssessed) {
        boolean unrated = keeping.stream()
                .flatMap(scenario -> scenario.qualifications().stream())
                .anyMatch(each -> each.kind() == Qualification.Kind.UNRATED_LINES);
        return unrated ? "the limits that could be assessed" : ifAllAssessed;
    }

    private static String violationCount(List<ScenarioResult> all, int compliantScenarios) {
        if (compliantScenarios == all.size() || compliantScenarios == 0) {
            return "It " + (compliantScenarios == 0 ? "breaks" : "keeps") + " them in "
                    + (all.size() == 2 ? "both" : "all " + all.size()) + " scenarios.";
        }
        ScenarioResult worst = Collections.max(all, Comparator.comparingDouble(scenario -> grid(scenario)
                .compliance()
                .worstBreach()
                .map(LimitValue::excess)
                .orElse(Double.NEGATIVE_INFINITY)));
        return "It breaks them in " + (all.size() - compliantScenarios) + " of " + all.size() + " scenarios, most with "
                + ScenarioChoices.label(worst) + ": "
                + ResultSentences.breach(grid(worst).compliance().worstBreach().orElseThrow()) + ".";
    }

    private static GridResult grid(ScenarioResult scenario) {
        return Objects.requireNonNull(scenario.grid());
    }

    /** Of several caps it is about the one nearest to 50 %, the tightest that the rules have asked for. */
    private static Headline ofEnergy(List<ScenarioResult> all) {
        Comparator<ScenarioResult> byCap =
                Comparator.comparingDouble(scenario -> Math.abs(ScenarioChoices.capShare(scenario) - 0.5));
        ScenarioResult focus = Collections.min(
                all,
                byCap.thenComparingDouble(scenario ->
                        scenario.energy().importKwh() + scenario.energy().curtailedKwh()));
        Headline headline = new Headline(focus);
        List<ScenarioResult> withDemand = all.stream()
                .filter(scenario -> Double.isFinite(scenario.energy().selfSufficiency()))
                .toList();
        if (!withDemand.isEmpty()) {
            selfSufficiency(withDemand, headline);
        }
        if (!CapCost.asConfigured(focus, all).addTo(headline)) {
            peaks(all, headline);
        }
        return headline;
    }

    private static void selfSufficiency(List<ScenarioResult> all, Headline headline) {
        Comparator<ScenarioResult> order =
                Comparator.comparingDouble(scenario -> scenario.energy().selfSufficiency());
        ScenarioResult low = Collections.min(all, order);
        ScenarioResult high = Collections.max(all, order);
        String least = HeadlineNumbers.percent(low.energy().selfSufficiency());
        String most = HeadlineNumbers.percent(high.energy().selfSufficiency());
        boolean alike = least.equals(most);
        headline.addSentence("The households cover "
                + (alike
                        ? most + " of their demand themselves."
                        : "between " + least + " and " + most + " of their demand themselves, most with "
                                + ScenarioChoices.label(high) + "."));
        headline.addFigure(
                100 * high.energy().selfSufficiency(), 1, "%", alike ? "self-sufficiency" : "self-sufficiency at best");
    }

    private static void peaks(List<ScenarioResult> all, Headline headline) {
        Comparator<ScenarioResult> order =
                Comparator.comparingDouble(scenario -> scenario.energy().peakImportKw());
        ScenarioResult low = Collections.min(all, order);
        ScenarioResult high = Collections.max(all, order);
        Energy best = low.energy();
        String least = HeadlineNumbers.amount(best.peakImportKw(), 1, "kW");
        String most = HeadlineNumbers.amount(high.energy().peakImportKw(), 1, "kW");
        boolean alike = least.equals(most);
        headline.addSentence("Together they draw at most " + least
                + (alike
                        ? " from the grid."
                        : " from the grid with " + ScenarioChoices.label(low) + ", against " + most + " with "
                                + ScenarioChoices.label(high) + "."));
        headline.addFigure(best.peakImportKw(), 1, "kW", alike ? "peak import" : "peak import at best");
    }
}
