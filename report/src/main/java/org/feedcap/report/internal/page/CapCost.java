package org.feedcap.report.internal.page;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.feedcap.simulation.internal.results.HostingResult;
import org.feedcap.simulation.internal.results.HouseholdResult;
import org.feedcap.simulation.internal.results.RunResult;
import org.feedcap.simulation.internal.results.ScenarioResult;

/** What one cap costs the households under each strategy, and how much of it the best one wins back. */
final class CapCost {
    /** Below this share of the PV energy, nothing shows in a percentage with two decimals. */
    private static final double NEGLIGIBLE = 5e-5;

    private final String sentenceStart;
    private final Map<String, Loss> byStrategy = new LinkedHashMap<>();
    private boolean yearly = true;
    private boolean averaged;
    private boolean byPrice;

    /** Sums over all the households with PV that one strategy served. */
    private static final class Loss {
        final String strategy;
        double pvKwh;
        double curtailedKwh;
        int households;

        Loss(String strategy) {
            this.strategy = strategy;
        }

        double share() {
            return pvKwh > 0 ? curtailedKwh / pvKwh : 0;
        }
    }

    private CapCost(String sentenceStart) {
        this.sentenceStart = sentenceStart;
    }

    /** Each strategy at the size that its own search found. */
    static CapCost atCapacity(List<ScenarioResult> alternatives) {
        CapCost cost = new CapCost("At that size the cap");
        for (ScenarioResult alternative : alternatives) {
            HostingResult hosting = HostingHeadline.hosting(alternative);
            cost.add(alternative, hosting.capacity().additional());
        }
        return cost;
    }

    /** Over all scenarios with the same cap as {@code priced}. */
    static CapCost asConfigured(ScenarioResult priced, List<ScenarioResult> all) {
        if (!ScenarioChoices.capped(priced)) {
            return new CapCost("");
        }
        String cap = ScenarioChoices.capWords(priced);
        CapCost cost = new CapCost(Character.toUpperCase(cap.charAt(0)) + cap.substring(1));
        for (ScenarioResult scenario : all) {
            if (ScenarioChoices.CAP.of(scenario).equals(ScenarioChoices.CAP.of(priced))) {
                cost.averaged |= !ScenarioChoices.OTHER.of(scenario).equals(ScenarioChoices.OTHER.of(priced));
                for (RunResult run : scenario.runs()) {
                    cost.add(scenario, run.households());
                }
            }
        }
        return cost;
    }

    private void add(ScenarioResult scenario, List<HouseholdResult> households) {
        int days = scenario.scenario().period().days();
        yearly &= days == 365 || days == 366;
        Loss loss = byStrategy.computeIfAbsent(ScenarioChoices.STRATEGY.of(scenario), Loss::new);
        for (HouseholdResult household : households) {
            if (household.energy().pvKwh() > 0) {
                loss.pvKwh += household.energy().pvKwh();
                loss.curtailedKwh += household.energy().curtailedKwh();
                loss.households++;
                byPrice |= household.household().curtailsByPrice();
            }
        }
    }

    /** Returns whether there was a cap to speak of. */
    boolean addTo(Headline headline) {
        List<Loss> losses = new ArrayList<>(byStrategy.values());
        losses.removeIf(loss -> loss.households == 0);
        if (losses.isEmpty()) {
            return false;
        }
        Loss worst = Collections.max(losses, Comparator.comparingDouble(Loss::share));
        Loss best = Collections.min(losses, Comparator.comparingDouble(Loss::share));
        if (worst.share() < NEGLIGIBLE) {
            headline.addSentence(sentenceStart + " costs the households no energy.");
            return true;
        }
        double wonBack = 1 - best.share() / worst.share();
        boolean helps = wonBack >= 0.005;
        String under = helps ? " " + ScenarioChoices.withStrategy(worst.strategy) : "";
        double perHouseholdKwh = worst.curtailedKwh / worst.households;
        String sentence = sentenceStart + (byPrice ? ", together with curtailing at low prices," : "")
                + " costs the households " + HeadlineNumbers.percent(worst.share())
                + " of their PV energy"
                + under
                + " (" + HeadlineNumbers.amount(perHouseholdKwh, perHouseholdKwh < 10 ? 1 : 0, "kWh") + " each"
                + (yearly ? " a year" : "")
                + (averaged ? ", on average over the other settings)" : ")");
        headline.addFigure(
                100 * worst.share(), worst.share() < 0.001 ? 2 : 1, "%", "of the PV energy is curtailed" + under);
        if (helps) {
            // Rounded down, so that "all" is never claimed for "nearly all".
            double wonBackPct = Math.max(1, Math.floor(100 * wonBack));
            sentence += "; the best strategy, " + best.strategy + ", wins back "
                    + HeadlineNumbers.amount(wonBackPct, 0, "%") + " of that";
            headline.addFigure(wonBackPct, 0, "%", "of that is won back by " + best.strategy);
        } else if (losses.size() > 1) {
            sentence += ", whichever strategy they use";
        }
        headline.addSentence(sentence + ".");
        return true;
    }
}
