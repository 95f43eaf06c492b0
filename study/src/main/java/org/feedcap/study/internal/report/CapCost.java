package org.feedcap.study.internal.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.feedcap.study.internal.hosting.Hosting;
import org.feedcap.study.internal.metrics.HomeEnergy;
import org.feedcap.study.internal.results.RunResult;
import org.feedcap.study.internal.results.ScenarioResult;

/** What one cap costs the households under each strategy, and how much of it the best one wins back. */
final class CapCost {
    /** Below this share of the PV energy, nothing shows in a percentage with two decimals. */
    private static final double NEGLIGIBLE = 5e-5;

    private final String subject;
    private final Map<String, Loss> byStrategy = new LinkedHashMap<>();
    private boolean yearly = true;
    private boolean averaged;

    /** Sums over all the households with PV that one strategy served. */
    private static final class Loss {
        final String strategy;
        double pvKwh;
        double curtailedKwh;
        int homes;

        Loss(String strategy) {
            this.strategy = strategy;
        }

        double share() {
            return pvKwh > 0 ? curtailedKwh / pvKwh : 0;
        }
    }

    private CapCost(String subject) {
        this.subject = subject;
    }

    /** Each strategy at the size that its own search found. */
    static CapCost atCapacity(List<ScenarioResult> rivals) {
        CapCost cost = new CapCost("At that size the cap");
        for (ScenarioResult rival : rivals) {
            Hosting hosting = HostingHeadline.hosting(rival);
            cost.add(rival, hosting.capacity().additional());
        }
        return cost;
    }

    /** Over all scenarios with the same cap as {@code priced}. */
    static CapCost asConfigured(ScenarioResult priced, List<ScenarioResult> all) {
        if (!Choices.capped(priced)) {
            return new CapCost("");
        }
        String cap = Choices.capWords(priced);
        CapCost cost = new CapCost(Character.toUpperCase(cap.charAt(0)) + cap.substring(1));
        for (ScenarioResult scenario : all) {
            if (Choices.CAP.of(scenario).equals(Choices.CAP.of(priced))) {
                cost.averaged |= !Choices.OTHER.of(scenario).equals(Choices.OTHER.of(priced));
                for (RunResult run : scenario.runs()) {
                    cost.add(scenario, run.homes());
                }
            }
        }
        return cost;
    }

    private void add(ScenarioResult scenario, List<HomeEnergy> homes) {
        int days = scenario.scenario().period().days();
        yearly &= days == 365 || days == 366;
        Loss loss = byStrategy.computeIfAbsent(Choices.STRATEGY.of(scenario), Loss::new);
        for (HomeEnergy home : homes) {
            if (home.energy().pvKwh() > 0) {
                loss.pvKwh += home.energy().pvKwh();
                loss.curtailedKwh += home.energy().curtailedKwh();
                loss.homes++;
            }
        }
    }

    /** Returns whether there was a cap to speak of. */
    boolean addTo(Headline headline) {
        List<Loss> losses = new ArrayList<>(byStrategy.values());
        losses.removeIf(loss -> loss.homes == 0);
        if (losses.isEmpty()) {
            return false;
        }
        Loss worst = Collections.max(losses, Comparator.comparingDouble(Loss::share));
        Loss best = Collections.min(losses, Comparator.comparingDouble(Loss::share));
        if (worst.share() < NEGLIGIBLE) {
            headline.say(subject + " costs the households no energy.");
            return true;
        }
        double wonBack = 1 - best.share() / worst.share();
        boolean helps = wonBack >= 0.005;
        String under = helps ? " " + Choices.withStrategy(worst.strategy) : "";
        double perHomeKwh = worst.curtailedKwh / worst.homes;
        String sentence = subject + " costs the households " + Say.percent(worst.share()) + " of their PV energy"
                + under
                + " (" + Say.amount(perHomeKwh, perHomeKwh < 10 ? 1 : 0, "kWh") + " each" + (yearly ? " a year" : "")
                + (averaged ? ", on average over the other settings)" : ")");
        headline.show(100 * worst.share(), worst.share() < 0.001 ? 2 : 1, "%", "of the PV energy is curtailed" + under);
        if (helps) {
            // Rounded down, so that "all" is never claimed for "nearly all".
            double wonBackPct = Math.max(1, Math.floor(100 * wonBack));
            sentence += "; the best strategy, " + best.strategy + ", wins back " + Say.amount(wonBackPct, 0, "%")
                    + " of that";
            headline.show(wonBackPct, 0, "%", "of that is won back by " + best.strategy);
        } else if (losses.size() > 1) {
            sentence += ", whichever strategy they use";
        }
        headline.say(sentence + ".");
        return true;
    }
}
